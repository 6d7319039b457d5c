using Marine.Nmea.Layouts;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;

namespace Marine.Plugins.Autonomy.RobotX;

/// <summary>The reports of the 2018 Maritime RobotX Challenge. Their dates and times are Hawaii's.</summary>
[Extension("robotx-sentences", For = "HRB GAT COD DOK DEL")]
internal sealed class RobotXSentences : ISentenceLayouts
{
    /// <summary>Hawaii keeps no summer time.</summary>
    public static readonly TimeSpan Hawaii = TimeSpan.FromHours(-10);

    public static SentenceLayout Heartbeat { get; } = new(
        "HRB",
        Date(),
        Time(),
        Sided("lat", 'N', 'S', 90),
        Sided("lon", 'E', 'W', 180),
        Text("team"),
        Whole("mode", max: 9),
        NameOf("mode", ("1", "remote"), ("2", "autonomous")),
        Whole("auv", max: 9),
        NameOf("auv", ("1", "stowed"), ("2", "deployed"), ("3", "recovered"), ("4", "fault"), ("5", "killed")))
    {
        Talker = "RX",
        Role = Role.Report,
        Read = (f, r) => (r[Reading.Position], r[Reading.DateTime]) = (f.Position(), Readings.Time(f.Date() + f.TimeOfDay() - Hawaii)),
    };

    public IEnumerable<SentenceLayout> Layouts =>
    [
        Heartbeat,

        // Later years leave out the light buoy.
        Report("GAT", Whole("entrance_gate", 1, 3), Whole("exit_gate", 1, 3), Newer(Letter("light_buoy", "YN")), NameOf("light_buoy", ("Y", "on"), ("N", "off")), Newer(new Pattern())),
        Report("COD", new Pattern()),
        Report("DOK", ColouredShape()),
        Report("DEL", ColouredShape()),
    ];

    private static SentenceLayout Report(string type, params Field[] fields) => new(type, [Date(), Time(), Text("team"), .. fields]) { Talker = "RX" };

    // The cruciform is spelt one way for docking and another for delivery.
    private static Field[] ColouredShape() =>
    [
        Letter("color", "RGB"),
        NameOf("color", ("R", "red"), ("G", "green"), ("B", "blue")),
        Text("shape"),
        NameOf("shape", ("CRUC", "cruciform"), ("CRUCI", "cruciform"), ("TRIAN", "triangle"), ("CIRCL", "circle")),
    ];

    /// <summary>Colours in the order that they were shown, each as R, G or B.</summary>
    private sealed class Pattern() : CodedField("pattern")
    {
        protected override Value Parse(string text) => Format(text);

        protected override string? Format(Value value) => value.Text?.ToUpperInvariant() is { } colours && !colours.AsSpan().ContainsAnyExcept("RGB") ? colours : null;
    }
}
