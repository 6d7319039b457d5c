using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Plugins.Nmea2000.Pgns.Field;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>Position, time and the state of the receiver.</summary>
internal static class GnssPgns
{
    public const int RapidPosition = 129025;
    public const int RapidCourse = 129026;
    public const int Fix = 129029;
    public const int Satellites = 129540;

    private static readonly string[] Systems = ["gps", "glonass", "gps+glonass", "gps+sbas", "gps+sbas+glonass", "chayka", "integrated", "surveyed", "galileo"];
    private static readonly string[] Modes = ["1d", "2d", "3d", "auto"];

    /// <summary>Signal K's names for the methods, from 0. Those after them are dead reckoning, typed in and simulated, and none of those is a fix.</summary>
    public static string[] Qualities { get; } = [Reading.NoFix, FixKinds.Single, FixKinds.Differential, FixKinds.Precise, FixKinds.RtkFixed, FixKinds.RtkFloat];

    public static Layout[] All { get; } =
    [
        new(126992, priority: 3, Sid, Code("source", 4, "gps", "glonass", "radio", "caesium", "rubidium", "crystal"), Reserved(4), Date(), Time()) { Read = ReadTime },
        new(129033, priority: 3, Date(), Time(), Signed("local_offset", 16, scale: 60)) { Read = ReadTime },
        new(RapidPosition, priority: 2, Latitude(), Longitude())
        {
            Subject = Subjects.Position,
            Essentials = [Reading.Position],
            Read = (f, r) => r[Reading.Position] = f.Position(),
        },
        new(RapidCourse, priority: 2, Sid, Values.North("reference"), Reserved(6), Bearing("course"), Number("speed", 16, scale: 0.01), Reserved(16))
        {
            Subject = Subjects.Position,
            Read = (f, r) =>
            {
                f.ReadBearing("course", r, Reading.CourseTrue, Reading.CourseMagnetic);
                r[Reading.SpeedOverGround] = f["speed"];
            },
        },
        new(Fix, priority: 3,
            Sid, Date(), Time(), Signed("lat", 64, scale: 1e-16, max: 90), Signed("lon", 64, scale: 1e-16, max: 180), Signed("altitude", 64, scale: 1e-6),
            Code("system", 4, Systems),
            Code("method", 4, "none", "single", "differential", "precise", "rtk-fixed", "rtk-float", "dead-reckoning", "manual", "simulated"),
            Code("integrity", 2, "unchecked", "safe", "caution", "unsafe"), Reserved(6),
            Number("satellites", 8), Signed("hdop", 16, scale: 0.01), Signed("pdop", 16, scale: 0.01), Signed("geoid_separation", 32, scale: 0.01),
            List("stations", itemBits: 32, Code("system", 4, Systems), Number("id", 12), Number("correction_age", 16, scale: 0.01)))
        {
            Shortest = 42,
            Subject = Subjects.Position,
            Essentials = [Reading.Position],
            Read = ReadFix,
        },
        new(129539, priority: 6,
            Sid, Code("desired_mode", 3, Modes), Code("actual_mode", 3, Modes), Reserved(2),
            Signed("hdop", 16, scale: 0.01), Signed("vdop", 16, scale: 0.01), Signed("tdop", 16, scale: 0.01))
        {
            Subject = Subjects.Position,
            Read = (f, r) => r[Reading.HorizontalDilution] = f.Positive("hdop"),
        },
        new(Satellites, priority: 6,
            Sid, Code("residuals", 2, "used", "computed-afterwards"), Reserved(6),
            List(
                "satellites",
                itemBits: 96,
                Number("id", 8), Angle("elevation"), Bearing("azimuth"), Signed("snr", 16, scale: 0.01), Signed("range_residual", 32, scale: 1e-5),
                Code("status", 4, "not-tracked", "tracked", "used", "not-tracked+differential", "tracked+differential", "used+differential"),
                Code("system", 4, "gps", "glonass", "galileo", "beidou", "qzss")))
        {
            Shortest = 3,
            Subject = Subjects.Position,
        },
    ];

    // A receiver that has yet to learn the date counts from day 0.
    private static void ReadTime(Fields f, Readings r) =>
        r[Reading.DateTime] = Readings.Time(f["date"].Number > 0 ? Values.DateAndTime(f["date"].Number, f["time"].Number) : null);

    private static void ReadFix(Fields f, Readings r)
    {
        var position = f.Position();
        if (position.IsNull || f["method"].Number is 0 or > 5 || f["integrity_text"].Text == "unsafe")
        {
            r[Reading.FixQuality] = Reading.NoFix;
            return;
        }

        r[Reading.Position] = position;
        r[Reading.FixQuality] = f["method"].Number is { } method ? Qualities[(int)method] : null;
        r[Reading.Satellites] = f["satellites"];
        r[Reading.HorizontalDilution] = f.Positive("hdop");
        r[Reading.PositionDilution] = f.Positive("pdop");
        r[Reading.AntennaAltitude] = f["altitude"];
        r[Reading.GeoidalSeparation] = f["geoid_separation"];
        r[Reading.TimeOfDay] = f["time"];
        ReadTime(f, r);
    }
}
