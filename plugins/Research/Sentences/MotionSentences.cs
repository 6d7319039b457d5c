using System.Globalization;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;

namespace Marine.Plugins.Research.Sentences;

/// <summary>Heading and attitude from Trimble receivers, inertial units and the Seapath.</summary>
internal static class MotionSentences
{
    private const int PdopField = 12;
    private const int Invalid = 2;

    public static IEnumerable<SentenceLayout> All =>
    [
        Vector(isJoined: false, Measure("pdop", 'M')),
        Vector(isJoined: true, new JoinedDilution()),
        new("PASHR",
            Time(),
            Bearing("heading", decimals: 2, 'T'),
            Number("roll", -180, 180, decimals: 2),
            Number("pitch", -90, 90, decimals: 2),
            Number("heave", decimals: 2),
            Number("roll_deviation", 0, decimals: 3),
            Number("pitch_deviation", 0, decimals: 3),
            Number("heading_deviation", 0, decimals: 3),
            Whole("aiding_status"),
            Whole("imu_status"))
        {
            Dialect = "motion-sensor",
            When = count => count == 11,
            Shape = sentence => sentence[1] is [] or [>= (byte)'0' and <= (byte)'9', ..],
            Role = Role.Report,
            Subject = Subjects.Heading,
            Read = ReadAttitude,
            Amend = (f, reading, value) => AmendHeading(f, "heading", reading, value),
        },
        new("PSXN", [Keyword("subtype", "20"), .. Quality("horizontal_quality"), .. Quality("height_quality"), .. Quality("heading_quality"), .. Quality("attitude_quality")])
        {
            Role = Role.Report,
            Voids = VoidedBy,
        },
        new("PSXN", Keyword("subtype", "22"), Number("gyro_calibration", decimals: 2), Number("gyro_offset", decimals: 2)) { Role = Role.Report },
        new("PSXN",
            Keyword("subtype", "23"),
            Number("roll", -180, 180, decimals: 2),
            Number("pitch", -90, 90, decimals: 2),
            Bearing("heading", decimals: 2),
            Number("heave", decimals: 2))
        {
            Role = Role.Report,
            Subject = Subjects.Heading,
            Read = ReadAttitude,
            Amend = (f, reading, value) => AmendHeading(f, "heading", reading, value),
        },
        new("PSXN",
            Keyword("subtype", "26"),
            Whole("point"),
            Number("forward", decimals: 4),
            Number("starboard", decimals: 4),
            Number("down", decimals: 4),
            Text("name"))
        {
            Role = Role.Report,
            VariantField = 2,
        },
    ];

    // The last letter is written with a comma before it, and without.
    private static SentenceLayout Vector(bool isJoined, Field pdop) => new("PTNL",
        Keyword("subtype", "VHD"),
        Time(),
        MonthFirstDate(),
        Bearing("azimuth", decimals: 3),
        Number("azimuth_rate", decimals: 3),
        Number("vertical_angle", -90, 90, decimals: 3),
        Number("vertical_rate", decimals: 3),
        Number("range", 0, decimals: 3),
        Number("range_rate", decimals: 3),
        Whole("quality", max: 99),
        NameOf(
            "quality", ("0", "no fix"), ("1", "autonomous"), ("2", "RTK float"), ("3", "RTK fixed"), ("4", "DGPS"), ("5", "SBAS"),
            ("6", "RTK float, 3D network"), ("7", "RTK fixed, 3D network"), ("8", "RTK float, 2D network"), ("9", "RTK fixed, 2D network"),
            ("10", "OmniSTAR HP/XP"), ("11", "OmniSTAR VBS"), ("12", "location RTK"), ("13", "beacon DGPS")),
        Whole("satellites", max: 255, digits: 2),
        pdop)
    {
        Shape = sentence => isJoined == sentence[PdopField] is [_, .., (byte)'M'],
        Role = Role.Report,
        Subject = Subjects.Heading,
        Read = (f, r) => r[Reading.HeadingTrue] = IsRtkFixed(f.Number("quality")) ? f.Radians("azimuth") : null,
        Amend = (f, reading, value) => AmendHeading(f, "azimuth", reading, value),
    };

    private static bool IsRtkFixed(double? quality) => quality is 3 or 7 or 9;

    private static Field[] Quality(string name) => [Whole(name, max: 9), NameOf(name, ("0", "normal"), ("1", "reduced"), ("2", "invalid"))];

    private static List<Reading> VoidedBy(Fields fields)
    {
        List<Reading> voided = fields.Number("attitude_quality") >= Invalid ? [Reading.Roll, Reading.Pitch] : [];
        return fields.Number("heading_quality") >= Invalid ? [.. voided, Reading.HeadingTrue] : voided;
    }

    // Roll is positive with the port side up, which is the reading's sense too.
    private static void ReadAttitude(Fields fields, Readings readings) =>
        (readings[Reading.HeadingTrue], readings[Reading.Roll], readings[Reading.Pitch]) = (fields.Radians("heading"), fields.Radians("roll"), fields.Radians("pitch"));

    private static bool AmendHeading(Fields fields, string name, Reading reading, double value)
    {
        var isHeading = reading.Equals(Reading.HeadingTrue);
        fields[name] = isHeading ? Math.Round(value / Units.Degree, 3) : fields[name];
        return isHeading;
    }

    private sealed class JoinedDilution() : CodedField("pdop")
    {
        protected override Value Parse(string text) =>
            double.TryParse(text.AsSpan(..^1), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var pdop) && double.IsFinite(pdop) ? pdop : default(Value);

        protected override string? Format(Value value) => value.Number?.ToString("0.0#'M'", CultureInfo.InvariantCulture);
    }
}
