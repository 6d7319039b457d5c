using System.Collections.Frozen;
using System.Text;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;
using static Marine.Plugins.Gnss.Solution;

namespace Marine.Plugins.Gnss.NovAtel;

/// <summary>The logs that have named fields. But for its semicolon and its sum a log is a sentence, so they are sentences' layouts.</summary>
internal static class LogLayouts
{
    public const int HeaderFields = 9;

    private static readonly SentenceLayout[] All =
    [
        new("BESTPOSA",
        [
            .. Header(),
            new Word("status"),
            new Word("solution"),
            Number("lat", -90, 90, decimals: 11),
            Number("lon", -180, 180, decimals: 11),
            Number("altitude", decimals: 4),
            Number("geoid_separation", decimals: 4),
            new Word("datum"),
            Number("lat_deviation", 0, decimals: 4),
            Number("lon_deviation", 0, decimals: 4),
            Number("altitude_deviation", 0, decimals: 4),
            new Quoted("station"),
            Number("correction_age", decimals: 3),
            Number("solution_age", decimals: 3),
            Whole("tracked_satellites", max: 255),
            Whole("satellites", max: 255),
            Whole("l1_satellites", max: 255),
            Whole("multi_frequency_satellites", max: 255),
            new Word("reserved"),
            new Word("extended_status"),
            new Word("galileo_beidou_signals"),
            new Word("gps_glonass_signals"),
        ])
        {
            Role = Role.Report,
            Subject = Subjects.Position,
            Read = ReadPosition,
        },
        new("HEADINGA",
        [
            .. Header(),
            new Word("status"),
            new Word("solution"),
            Number("baseline", decimals: 9),
            Bearing("heading", decimals: 9),
            Number("pitch", -90, 90, decimals: 9),
            new Word("reserved"),
            Number("heading_deviation", 0, decimals: 3),
            Number("pitch_deviation", 0, decimals: 3),
            new Quoted("station"),
            Whole("tracked_satellites", max: 255),
            Whole("satellites", max: 255),
            Whole("satellites_above_mask", max: 255),
            Whole("l2_satellites_above_mask", max: 255),
            new Word("solution_source"),
            new Word("extended_status"),
            new Word("galileo_beidou_signals"),
            new Word("gps_glonass_signals"),
        ])
        {
            Role = Role.Steering,
            Subject = Subjects.Heading,
            Read = (f, r) => ReadAttitude(f, r, KindOf(f) == FixKinds.RtkFixed),
            Amend = AmendAttitude,
        },
        new("PSRVELA",
        [
            .. Header(),
            new Word("status"),
            new Word("solution"),
            Number("latency", decimals: 3),
            Number("correction_age", decimals: 3),
            Number("speed_ms", 0, decimals: 4),
            Bearing("course_true", decimals: 6),
            Number("velocity_up", decimals: 4),
            new Word("reserved"),
        ])
        {
            Role = Role.Report,
            Subject = Subjects.Position,
            Read = ReadTrack,
        },
    ];

    private static readonly FrozenDictionary<Label, SentenceLayout> ByName = All.ToFrozenDictionary(layout => LabelOf(layout.Type));

    public static SentenceLayout? Find(Label name) => ByName.GetValueOrDefault(name);

    public static SentenceLayout? Find(string name) => Find(LabelOf(name));

    private static Label LabelOf(string name) => Label.Of(Encoding.ASCII.GetBytes(name));

    private static Field[] Header() =>
    [
        new Word("port"),
        Whole("sequence"),
        Number("idle_percent"),
        new Word("time_status"),
        GpsTime.Week(),
        GpsTime.Seconds(decimals: 3),
        new Word("receiver_status"),
        new Word("header_reserved"),
        new Word("software"),
    ];

    /// <summary>The kind of a computed solution. One that is typed in (FIXEDPOS), carried forward (PROPAGATED) or unknown has none.</summary>
    private static string? KindOf(Fields f) => (IsComputed(f) ? f.Text("solution") : null) switch
    {
        "SINGLE" or "INS_PSRSP" => FixKinds.Single,
        "PSRDIFF" or "WAAS" or "SBAS" or "INS_PSRDIFF" or "INS_SBAS" => FixKinds.Differential,
        "PPP" or "PPP_CONVERGING" or "INS_PPP" or "INS_PPP_CONVERGING" => FixKinds.Precise,
        "L1_FLOAT" or "IONOFREE_FLOAT" or "NARROW_FLOAT" or "INS_RTKFLOAT" => FixKinds.RtkFloat,
        "L1_INT" or "WIDE_INT" or "NARROW_INT" or "INS_RTKFIXED" => FixKinds.RtkFixed,
        _ => null,
    };

    private static bool IsComputed(Fields f) => f.Text("status") == "SOL_COMPUTED";

    private static void ReadPosition(Fields f, Readings r)
    {
        // A fix in another datum is still a fix, so it is not reported as lost.
        var kind = KindOf(f);
        if ((kind is null || f.Text("datum") == "WGS84") && ReadFix(f, r, kind))
        {
            r[Reading.DateTime] = f.Text("time_status") is ['F', 'I', 'N', 'E', ..] ? GpsTime.UtcOf(f) : default;
        }
    }

    private static void ReadTrack(Fields f, Readings r)
    {
        if (KindOf(f) is not null || (IsComputed(f) && f.Text("solution") == "DOPPLER_VELOCITY"))
        {
            r[Reading.SpeedOverGround] = f["speed_ms"];
            r[Reading.CourseTrue] = f.Radians("course_true");
        }
    }
}
