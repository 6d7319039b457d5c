using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Protocols;
using static Marine.Nmea.Layouts.Field;
using static Marine.Plugins.Gnss.Solution;

namespace Marine.Plugins.Gnss.Sentences;

/// <summary>The direction between a receiver's two antennas. Makers reuse these types with other fields, so each layout checks the shape.</summary>
internal static class HeadingSentences
{
    public static SentenceLayout[] All { get; } =
    [
        new("ATR",
            Time(),
            Whole("quality", max: 9),
            Number("baseline", 0, decimals: 3),
            Number("north", decimals: 3),
            Number("east", decimals: 3),
            Number("up", decimals: 3),
            Whole("heading_quality", max: 9),
            Bearing("heading", decimals: 2),
            Number("pitch", -90, 90, decimals: 2),
            Text("reserved"))
        {
            When = count => count is 9 or 10,
            IsLong = true,
            Role = Role.Report,
            Subject = Subjects.Heading,
            Read = (f, r) => ReadAttitude(f, r, f.Number("heading_quality") == 4),
            Amend = AmendAttitude,
        },
        new("ORI",
            Time(),
            Whole("heading_quality", max: 9),
            Number("baseline", 0, decimals: 8),
            Bearing("heading", decimals: 6),
            Number("pitch", -90, 90, decimals: 6),
            Number("baseline_x"),
            Number("baseline_y"),
            Number("baseline_z"))
        {
            When = count => count is >= 5 and <= 8,
            IsLong = true,
            Role = Role.Report,
            Subject = Subjects.Heading,
            Read = (f, r) => ReadAttitude(f, r, f.Number("heading_quality") == 4),
            Amend = AmendAttitude,
        },
        new("TRA",
            Time(),
            Bearing("heading", decimals: 2),
            Number("pitch", -90, 90, decimals: 2),
            Number("roll", -180, 180, decimals: 2),
            Whole("heading_quality", max: 9),
            Whole("satellites", max: 255, digits: 2),
            Number("correction_age", 0, decimals: 2),
            Text("station"))
        {
            When = count => count == 8,
            Role = Role.Report,
            Subject = Subjects.Heading,
            Read = (f, r) => ReadAttitude(f, r, f.Number("heading_quality") == 4),
            Amend = AmendAttitude,
        },
        new("PASHR",
            Time(),
            Bearing("heading", decimals: 3, 'T'),
            Number("roll", -180, 180, decimals: 3),
            Number("pitch", -90, 90, decimals: 3),
            Number("heave", decimals: 3),
            Number("roll_deviation", 0, decimals: 3),
            Number("pitch_deviation", 0, decimals: 3),
            Number("heading_deviation", 0, decimals: 3),
            Whole("heading_quality", max: 9))
        {
            // A motion sensor's has an eleventh field and other status codes. Ashtech's start with a word, such as POS.
            Dialect = "gnss-receiver",
            When = count => count == 10,
            Shape = sentence => sentence[1] is [] or [>= (byte)'0' and <= (byte)'9', ..],
            Role = Role.Report,
            Subject = Subjects.Heading,
            Read = (f, r) => ReadAttitude(f, r, f.Number("heading_quality") == 2),
            Amend = AmendAttitude,
        },
        new("PTNL",
            Keyword("subtype", "AVR"),
            Time(),
            Signed("heading", decimals: 4, max: 360, label: "Yaw"),
            Signed("pitch", decimals: 4, max: 90, label: "Tilt"),
            Signed("roll", decimals: 4, max: 180, label: "Roll"),
            Number("baseline", 0, decimals: 3),
            Whole("heading_quality", max: 9),
            Number("pdop", 0),
            Whole("satellites", max: 255))
        {
            Role = Role.Report,
            Subject = Subjects.Heading,

            // Antennas that measure roll and not tilt stand across the boat, so their yaw may not be the bow's.
            Read = (f, r) => ReadAttitude(f, r, f.Number("heading_quality") == 3 && (f["roll"].IsNull || !f["pitch"].IsNull)),
            Amend = AmendAttitude,
        },
    ];
}
