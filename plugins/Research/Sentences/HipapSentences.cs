using System.Globalization;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;

namespace Marine.Plugins.Research.Sentences;

/// <summary>Kongsberg's acoustic positioning sentences, from HiPAP and HPR systems.</summary>
internal static class HipapSentences
{
    private static readonly Reading Depth = new("navigation.depth");

    public static IEnumerable<SentenceLayout> All =>
    [
        Transponder(isGeographic: false, Number("x", decimals: 2), Number("y", decimals: 2)),
        Transponder(isGeographic: true, Latitude(), Longitude()),
        Sensors(count => count < 13),
        Sensors(count => count >= 13, Text("tag")),
        new("PSIMLBP",
            Time(),
            Text("array"),
            Text("item"),
            Text("status"),
            NameOf(
                "status", ("A", "ok"), ("RES", "residuals too large"), ("NVC", "no vertical convergence"), ("NOC", "no horizontal convergence"),
                ("FER", "too few replies"), ("CER", "calculation error"), ("NG1", "no geographic position")),
            Text("coordinates"),
            NameOf("coordinates", ("C", "Cartesian north, east"), ("L", "Cartesian east, north"), ("U", "UTM north, east"), ("E", "UTM east, north")),
            Number("x", decimals: 2),
            Number("y", decimals: 2),
            Number("depth", decimals: 2),
            Number("major_axis"),
            Number("minor_axis"),
            Number("major_direction"),
            Number("residual"))
        {
            Role = Role.Report,
            VariantField = 3,
        },
    ];

    private static SentenceLayout Transponder(bool isGeographic, params Field[] place) => new("PSIMSSB",
    [
        Time(),
        Text("transponder"),
        Letter("status", "AV"),
        Text("error"),
        NameOf(
            "error", ("NRy", "no reply"), ("AmX", "ambiguous in X"), ("AmY", "ambiguous in Y"), ("Rej", "rejected by the filter"),
            ("Mi2", "second pulse missing"), ("Mi3", "third pulse missing"), ("Pre", "predicted, not measured"), ("VRU", "VRU error"),
            ("GYR", "gyro error"), ("ATT", "attitude sensor error"), ("ExD", "external depth used"), ("ExM", "external depth missing"), ("???", "unknown error")),
        Text("coordinates"),
        NameOf("coordinates", ("C", "Cartesian"), ("P", "polar"), ("U", "UTM"), ("R", "radians"), ("D", "degrees and minutes")),
        Text("orientation"),
        NameOf("orientation", ("H", "head up"), ("N", "north"), ("E", "east")),
        Text("filter"),
        NameOf("filter", ("M", "measured"), ("F", "filtered"), ("P", "predicted")),
        .. place,
        Number("depth", decimals: 2),
        Number("accuracy"),
        Text("extra"),
        NameOf("extra", ("N", "none"), ("C", "compass"), ("I", "inclinometer"), ("D", "depth"), ("T", "travel time"), ("V", "velocity")),
        Number("extra_1"),
        Number("extra_2"),
    ])
    {
        Shape = sentence => sentence[8] is [] ? !isGeographic : isGeographic == sentence[9] is [(byte)'N' or (byte)'S'],
        Role = Role.Report,
        VariantField = 2,
        Read = ReadTransponder,
    };

    // These are copies of the ship's sensors at a past ping, so they give no readings to steer by.
    private static SentenceLayout Sensors(Predicate<int> when, params Field[] tag) => new("PSIMSNS",
    [
        Time(),
        Text("item"),
        Whole("transceiver"),
        Whole("transducer"),
        Number("roll", -180, 180, decimals: 2),
        Number("pitch", -90, 90, decimals: 2),
        Number("heave", decimals: 2),
        Bearing("heading", decimals: 2),
        .. tag,
        Text("parameters"),
        Derived("positioning", f => (Parameters(f) & 3) switch { 0 => "none", 1 => "SSBL", 2 => "LBL", 3 => "special", _ => null }),
        Derived("deskew", f => ((Parameters(f) >> 2) & 3) switch { 0 => "off", 1 => "vessel", 2 => "transponder", _ => null }),
        Bit("is_mobile", 4),
        Bit("is_utc", 5),
        Bit("uses_sound_profile", 6),
        Bit("is_synchronised", 7),
        Number("age", decimals: 2),
        Text("spare"),
        Text("station"),
    ])
    {
        When = when,
        Role = Role.Report,
        VariantField = 2,
    };

    private static Field Bit(string name, int bit) => Derived(name, f => Parameters(f) is { } bits ? ((bits >> bit) & 1) == 1 : default(Value));

    private static int? Parameters(Fields fields) =>
        int.TryParse(fields.Text("parameters"), NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var bits) ? bits : null;

    private static void ReadTransponder(Fields fields, Readings readings)
    {
        if (fields.Text("status") != "A" || fields.Text("transponder") is not { } code)
        {
            return;
        }

        readings.Context = $"transponders.{string.Concat(code.Where(char.IsAsciiLetterOrDigit))}";
        readings[Depth] = fields["depth"];
        readings[Reading.Position] = (fields.Text("coordinates"), fields.Text("orientation"), fields.Number("x") / Units.Degree, fields.Number("y") / Units.Degree)
            is ("R", "N", >= -90 and <= 90 and var north, >= -180 and <= 180 and var east)
            ? Readings.Position(north, east)
            : fields.Position();
    }
}
