using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;
using static Marine.Plugins.Gnss.Solution;

namespace Marine.Plugins.Gnss.Sentences;

/// <summary>An RTK receiver's position, with its heading where one sentence has both.</summary>
internal static class PositionSentences
{
    public static SentenceLayout[] All { get; } =
    [
        new("DOP",
            Time(),
            Number("pdop", 0, decimals: 2),
            Number("hdop", 0, decimals: 2),
            Number("vdop", 0, decimals: 2),
            Number("tdop", 0, decimals: 2),
            Number("gdop", 0, decimals: 2))
        {
            When = count => count == 6,
            Role = Role.Report,
            Subject = Subjects.Position,

            // No geometry has a dilution of zero, so that is a receiver with no fix.
            Read = (f, r) => (r[Reading.PositionDilution], r[Reading.HorizontalDilution]) = f.Number("pdop") is not 0
                ? (f["pdop"], f["hdop"])
                : default,
        },
        new("FPD",
            GpsTime.Week(),
            GpsTime.Seconds(decimals: 2),
            Bearing("heading", decimals: 3),
            Number("pitch", -90, 90, decimals: 3),
            Number("roll", -180, 180, decimals: 3),
            Number("lat", -90, 90, decimals: 9),
            Number("lon", -180, 180, decimals: 9),
            Number("height", decimals: 3),
            Number("velocity_east", decimals: 3),
            Number("velocity_north", decimals: 3),
            Number("velocity_up", decimals: 3),
            Number("baseline", 0, decimals: 3),
            Whole("satellites", max: 255),
            Whole("second_satellites", max: 255),
            Whole("status", max: 12))
        {
            // A status such as 01 or 4B is from some other table of codes.
            When = count => count == 15,
            Shape = sentence => sentence[15] is [] or [>= (byte)'0' and <= (byte)'9'] or [(byte)'1', (byte)'1' or (byte)'2'],
            IsLong = true,
            Role = Role.Report,
            Subject = Subjects.Position,
            Read = ReadFpd,
            Amend = AmendAttitude,
        },
        new("GSI",
            Time(),
            Latitude(),
            Longitude(),
            Number("northing", decimals: 6),
            Number("easting", decimals: 6),
            Whole("quality", max: 9),
            Whole("satellites", max: 255, digits: 2),
            Number("hdop", 0, decimals: 2),
            Measure("altitude", 'M', min: -1e6, decimals: 2),
            Measure("geoid_separation", 'M', min: -1000, decimals: 2),
            Whole("correction_age"),
            Text("station"),
            Number("vdop", 0, decimals: 2))
        {
            When = count => count == 17,
            IsLong = true,
            Role = Role.Report,
            Subject = Subjects.Position,
            Read = (f, r) => r[Reading.TimeOfDay] = ReadFix(f, r, KindOf(f.Number("quality"))) ? f.TimeOfDay()?.TotalSeconds : null,
        },
        new("HPD",
            GpsTime.Week(),
            GpsTime.Seconds(decimals: 2),
            Bearing("heading", decimals: 3),
            Number("pitch", -90, 90, decimals: 3),
            Bearing("course_true", decimals: 3),
            Number("lat", -90, 90, decimals: 9),
            Number("lon", -180, 180, decimals: 9),
            Number("height", decimals: 3),
            Number("east", decimals: 3),
            Number("north", decimals: 3),
            Number("up", decimals: 3),
            Number("velocity_east", decimals: 3),
            Number("velocity_north", decimals: 3),
            Number("velocity_up", decimals: 3),
            Number("velocity_change_east", decimals: 3),
            Number("velocity_change_north", decimals: 3),
            Number("velocity_change_up", decimals: 3),
            Number("baseline", 0, decimals: 3),
            Whole("front_satellites", max: 255),
            Whole("satellites", max: 255),
            Whole("quality", max: 9))
        {
            // Unicore's has 17 fields, in another order and with no status.
            When = count => count == 21,
            IsLong = true,
            Role = Role.Report,
            Subject = Subjects.Position,
            Read = ReadHpd,
            Amend = AmendAttitude,
        },
        new("NTR",
            Time(),
            Whole("quality", max: 9),
            Number("distance", 0, decimals: 3),
            Signed("north", decimals: 3),
            Signed("east", decimals: 3),
            Signed("up", decimals: 3),
            Text("station"))
        {
            When = count => count == 7,
            Role = Role.Report,
        },
        new("KSXT",
            new DateAndTime("time"),
            Number("lon", -180, 180, decimals: 8),
            Number("lat", -90, 90, decimals: 8),
            Number("height", decimals: 4),
            Bearing("heading", decimals: 2),
            Number("pitch", -90, 90, decimals: 2),
            Bearing("course_true", decimals: 2),
            Number("speed_kmh", 0, decimals: 3),
            Number("roll", -180, 180, decimals: 2),
            Whole("quality", max: 9),
            Whole("heading_quality", max: 9),
            Whole("front_satellites", max: 255),
            Whole("satellites", max: 255),
            Number("east", decimals: 3),
            Number("north", decimals: 3),
            Number("up", decimals: 3),
            Number("velocity_east_kmh", decimals: 3),
            Number("velocity_north_kmh", decimals: 3),
            Number("velocity_up_kmh", decimals: 3),
            Text("reserved_1"),
            Text("reserved_2"))
        {
            When = count => count >= 19,
            Role = Role.Report,
            Subject = Subjects.Position,
            Read = ReadKsxt,
            Amend = AmendAttitude,
        },
        new("PTNL",
            Keyword("subtype", "PJK"),
            Time(),
            MonthFirstDate(),
            Signed("northing", decimals: 3, label: "N"),
            Signed("easting", decimals: 3, label: "E"),
            Whole("quality", max: 99),
            Whole("satellites", max: 255, digits: 2),
            Number("hdop", 0),
            new ReferencedHeight("height"),
            Keyword("height_unit", "M"))
        {
            Role = Role.Report,
            Read = Grid.Read,
        },
    ];

    private static string? KindOf(double? quality) =>
        quality switch { 1 => FixKinds.Single, 2 => FixKinds.Differential, 4 => FixKinds.RtkFixed, 5 => FixKinds.RtkFloat, _ => null };

    private static void ReadFpd(Fields f, Readings r)
    {
        var status = f.Number("status");
        if (ReadFix(f, r, status switch { 1 or 2 => FixKinds.Single, 11 or 12 => FixKinds.Differential, _ => null }))
        {
            r[Reading.DateTime] = GpsTime.UtcOf(f);
            ReadAttitude(f, r, status is 1 or 11);
            if (status != 12)
            {
                ReadVelocity(f, r);
            }
        }
    }

    private static void ReadHpd(Fields f, Readings r)
    {
        if (ReadFix(f, r, KindOf(f.Number("quality"))))
        {
            r[Reading.DateTime] = GpsTime.UtcOf(f);
            ReadVelocity(f, r);
            ReadAttitude(f, r, f.Number("quality") == 4 && f.Number("front_satellites") > 0 && f.Number("baseline") > 0);
        }
    }

    private static void ReadKsxt(Fields f, Readings r)
    {
        if (ReadFix(f, r, f.Number("quality") switch { 1 => FixKinds.Single, 2 => FixKinds.RtkFloat, 3 => FixKinds.RtkFixed, _ => null }))
        {
            r[Reading.DateTime] = Readings.Time(Readings.TimeIn(f["time"]));
            r[Reading.SpeedOverGround] = f.Number("speed_kmh") * Units.KilometrePerHour;
            r[Reading.CourseTrue] = f.Radians("course_true");
        }

        ReadAttitude(f, r, f.Number("heading_quality") == 3);
    }
}
