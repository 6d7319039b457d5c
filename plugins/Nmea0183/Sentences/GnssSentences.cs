using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;
using static Marine.Plugins.Nmea0183.Sentences.Values;

namespace Marine.Plugins.Nmea0183.Sentences;

/// <summary>Position, time and the state of the receiver.</summary>
internal static class GnssSentences
{
    /// <summary>The kinds of fix, best first: GNS's letter, GGA's number and Signal K's name. Some receivers send 9 for SBAS.</summary>
    private static readonly (char Mode, int Quality, string Name)[] Qualities =
    [
        ('R', 4, FixKinds.RtkFixed), ('F', 5, FixKinds.RtkFloat), ('P', 3, FixKinds.Precise),
        ('D', 2, FixKinds.Differential), ('D', 9, FixKinds.Differential), ('A', 1, FixKinds.Single),
    ];

    public static SentenceLayout[] All { get; } =
    [
        new("DTM",
            Text("datum"),
            Text("subdivision"),
            Sided("lat_offset", 'N', 'S', 5400),
            Sided("lon_offset", 'E', 'W', 10800),
            Number("altitude_offset"),
            Text("reference_datum"))
        {
            NamesOtherDatum = f => f.Text("datum") is not (null or "W84"),
        },
        new("GBS",
            Time(),
            Number("lat_error", 0),
            Number("lon_error", 0),
            Number("altitude_error", 0),
            Whole("failed_satellite", digits: 2),
            Number("probability", 0),
            Number("bias"),
            Number("bias_deviation", 0),
            Newer(Text("system_id")),
            Newer(Text("signal_id"))),
        new("GGA",
            Time(),
            Latitude(),
            Longitude(),
            Whole("quality", max: 9),
            Whole("satellites", max: 255, digits: 2),
            Number("hdop", 0),
            Measure("altitude", 'M', min: -1e6),
            Measure("geoid_separation", 'M', min: -1000),
            Number("correction_age", 0),
            Text("station"))
        {
            Read = (f, r) => ReadFix(f, r, QualityOf(f.Number("quality"))),
        },
        new("GLL", Latitude(), Longitude(), Time(), Status(), Mode())
        {
            // The oldest form has no status, and is only sent with a fix.
            Read = (f, r) => ReadPosition(f, r, f.Text("status") != "V" && IsFix(f.Text("mode"))),
        },
        new("GNS",
            Time(),
            Latitude(),
            Longitude(),
            Text("mode"),
            Whole("satellites", max: 255, digits: 2),
            Number("hdop", 0),
            Number("altitude"),
            Number("geoid_separation"),
            Number("correction_age", 0),
            Text("station"),
            Newer(Letter("nav_status", "SCUV")))
        {
            // Most receivers send the status V, meaning only that they do not monitor integrity.
            Read = (f, r) => ReadFix(f, r, BestQualityIn(f.Text("mode") ?? "")),
        },
        new("GSA",
            Letter("selection", "AM"),
            Whole("fix", max: 9),
            Repeated("satellites", left => left == 16 ? 4 : 3, slots: 12, Whole("id", digits: 2)),
            Number("pdop", 0),
            Number("hdop", 0),
            Number("vdop", 0),
            Newer(Text("system_id")))
        {
            Read = (f, r) => (r[Reading.PositionDilution], r[Reading.HorizontalDilution]) = f.Number("fix") >= 2
                ? (f["pdop"], f["hdop"])
                : default,
        },
        new("GST",
            Time(),
            Number("range_rms", 0),
            Number("semi_major", 0),
            Number("semi_minor", 0),
            Number("orientation", -360, 360),
            Number("lat_error", 0),
            Number("lon_error", 0),
            Number("altitude_error", 0)),
        new("GSV",
            Whole("sentences", max: 99),
            Whole("sentence", max: 99),
            Whole("in_view", max: 999, digits: 2),
            Repeated(
                "satellites",
                left => left % 4 == 1 ? 1 : 0,
                slots: 0,
                Whole("id", digits: 2),
                Whole("elevation", -90, 90, digits: 2),
                Whole("azimuth", max: 360, digits: 3),
                Whole("snr", max: 99, digits: 2)),
            Newer(Text("signal_id"))),
        new("RMC",
            Time(),
            Letter("status", "AVD"),
            Latitude(),
            Longitude(),
            Number("speed_knots", 0),
            Bearing("course_true"),
            Date(),
            Sided("variation", 'E', 'W', 180),
            Mode(),
            Newer(Letter("nav_status", "ACDEMNSUV")))
        {
            Read = (f, r) =>
            {
                if (ReadPosition(f, r, f.Text("status") is "A" or "D" && IsFix(f.Text("mode"))))
                {
                    r[Reading.SpeedOverGround] = f.Number("speed_knots") * Units.Knot;
                    r[Reading.CourseTrue] = f.Radians("course_true");
                    r[Reading.Variation] = f.Radians("variation");
                    r[Reading.DateTime] = Readings.Time(f.Date() + f.TimeOfDay());
                }
            },
        },
        new("VTG",
            Bearing("course_true", 'T'),
            Bearing("course_magnetic", 'M'),
            Measure("speed_knots", 'N'),
            Measure("speed_kmh", 'K'),
            Mode())
        {
            When = count => count != 4,
            Read = ReadTrack,
        },
        new("VTG", Bearing("course_true"), Bearing("course_magnetic"), Number("speed_knots", 0), Number("speed_kmh", 0))
        {
            Read = ReadTrack,
        },
        new("ZDA",
            Time(),
            Whole("day", max: 31, digits: 2),
            Whole("month", max: 12, digits: 2),
            Whole("year", max: 9999, digits: 4),
            Whole("zone_hours", -14, 14, digits: 2),
            Whole("zone_minutes", -59, 59, digits: 2))
        {
            Rule = f => f.Number("day") is null or 0 || f.Number("month") is null || f.Number("year") is null || DateOf(f) is not null,
            Read = (f, r) =>
            {
                r[Reading.TimeOfDay] = f.TimeOfDay()?.TotalSeconds;
                r[Reading.DateTime] = Readings.Time(DateOf(f) + f.TimeOfDay());
            },
        },
    ];

    /// <summary>GGA's number for a kind of fix.</summary>
    public static int? NumberOf(string? quality) => Array.Find(Qualities, known => known.Name == quality) is { Name: not null } found ? found.Quality : null;

    // 6 is dead reckoning, 7 typed in and 8 simulated, and none of those is a fix.
    private static string QualityOf(double? quality) => Array.Find(Qualities, known => known.Quality == quality).Name ?? Reading.NoFix;

    // The mode has a letter for each constellation.
    private static string BestQualityIn(string mode) => Array.Find(Qualities, known => mode.Contains(known.Mode)).Name ?? Reading.NoFix;

    private static bool ReadPosition(Fields f, Readings r, bool isValid)
    {
        var position = isValid && f.Text("nav_status") != "U" ? f.Position() : default;
        r[position.IsNull ? Reading.FixQuality : Reading.Position] = position.IsNull ? Reading.NoFix : position;
        r[Reading.TimeOfDay] = position.IsNull ? null : f.TimeOfDay()?.TotalSeconds;
        return !position.IsNull;
    }

    private static void ReadFix(Fields f, Readings r, string quality)
    {
        if (ReadPosition(f, r, quality != Reading.NoFix))
        {
            r[Reading.FixQuality] = quality;
            r[Reading.Satellites] = f["satellites"];
            r[Reading.HorizontalDilution] = f["hdop"];
            r[Reading.AntennaAltitude] = f["altitude"];
            r[Reading.GeoidalSeparation] = f["geoid_separation"];
        }
    }

    private static void ReadTrack(Fields f, Readings r)
    {
        if (IsFix(f.Text("mode")))
        {
            r[Reading.CourseTrue] = f.Radians("course_true");
            r[Reading.CourseMagnetic] = f.Radians("course_magnetic");
            r[Reading.SpeedOverGround] = f.Speed();
        }
    }

    private static DateTime? DateOf(Fields f)
    {
        if ((int?)f.Number("year") is not { } year || (int?)f.Number("month") is not (>= 1 and var month)
            || (int?)f.Number("day") is not (>= 1 and var day))
        {
            return null;
        }

        // Old receivers send the year in two digits.
        year = year < 100 ? 1980 + ((year + 20) % 100) : year;
        return day <= DateTime.DaysInMonth(year, month) ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc) : null;
    }
}
