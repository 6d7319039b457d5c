using Marine.Nmea.Layouts;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;

namespace Marine.Plugins.Deck.Lopolight;

/// <summary>A Lopolight navigation light controller's sentences. Its ACK and DDC are the standard's.</summary>
[Extension("lopolight-sentences", For = "PLPL ALR NLQ")]
internal sealed class LopolightSentences : ISentenceLayouts
{
    public const int Lamps = 32;

    public IEnumerable<SentenceLayout> Layouts =>
    [
        new("PLPL",
        [
            Keyword("kind", "S"),
            Panel(),
            Keyword("system", "NL"),
            new FaultField("communication_fault"),
            new FaultField("power_fault"),
            .. EveryLamp(isStatus: true),
        ])
        {
            Role = Role.Report,
            VariantField = 2,
            Read = ReadStatus,
        },

        // The controller disregards the two fields that are faults in a status.
        new("PLPL", [Keyword("kind", "K"), Panel(), Keyword("system", "NL"), Text("spare_1"), Text("spare_2"), .. EveryLamp(isStatus: false)])
        {
            Role = Role.Command,
            VariantField = 2,
            Rule = f => f.Number("panel") is not null,
        },

        // It has no time, and where the standard's A says "acknowledged" this one says "sounding".
        new("ALR",
            Text("alarm"),
            Derived("panel", f => AlarmOf(f) is [>= '1' and <= '2' and var panel, _, ..] ? panel - '0' : default(Value)),
            Derived("cause", f => AlarmOf(f) switch { [_, 'P'] => "power", [_, 'C'] => "communication", _ => LampOf(f) is null ? null : "lamp" }),
            Derived("lamp", f => LampOf(f)),
            Letter("condition", "AV"),
            NameOf("condition", ("A", "active"), ("V", "cleared")),
            Letter("buzzer", "AV"),
            NameOf("buzzer", ("A", "sounding"), ("V", "silenced")),
            Text("text"))
        {
            Talker = "NL",
            When = count => count == 4,
        },
        new("NLQ", Text("sentence")) { Role = Role.Command },
    ];

    private static Field Panel() => Whole("panel", 1, 2);

    private static IEnumerable<Field> EveryLamp(bool isStatus) => Enumerable.Range(1, Lamps).Select(lamp => new LampField($"lamp_{lamp}", isStatus));

    private static string AlarmOf(Fields fields) => fields.Text("alarm")?.ToUpperInvariant() ?? "";

    private static int? LampOf(Fields fields) =>
        AlarmOf(fields) is [_, >= '0' and <= '9' and var tens, >= '0' and <= '9' and var ones] && ((tens - '0') * 10) + ones - '0' is >= 1 and <= Lamps and var lamp ? lamp : null;

    private static void ReadStatus(Fields fields, Readings readings)
    {
        if (fields.Number("panel") is not { } panel)
        {
            return;
        }

        var lights = PanelReadings.Of((int)panel);
        (readings[lights.CommunicationFault], readings[lights.PowerFault]) = (fields["communication_fault"], fields["power_fault"]);

        // A controller that cannot reach its lamps knows nothing of them, whatever it says.
        for (var lamp = 1; lamp <= Lamps && fields["communication_fault"].Flag == false; lamp++)
        {
            readings[lights.Lamps[lamp - 1]] = fields[$"lamp_{lamp}"];
        }
    }

    private sealed class FaultField(string name) : CodedField(name)
    {
        // The specification gives a fault as C in its table, and as W beneath it.
        protected override Value Parse(string text) => text switch { "B" or "b" => false, "C" or "c" or "W" or "w" => true, _ => default(Value) };

        protected override string? Format(Value value) => value.Flag switch { false => "B", true => "C", null => null };
    }

    /// <summary>A lamp's state in words. One that is not fitted has none.</summary>
    private sealed class LampField(string name, bool isStatus) : CodedField(name)
    {
        private const string Fault = "fault";

        // The colon follows 9 in ASCII, and is the tenth and full brightness.
        private static readonly (string Code, string State)[] States =
        [
            ("0", "off"), .. Enumerable.Range(1, 9).Select(level => ($"{level}", $"dimmed-{level}")), (":", "on"), ("C", Fault), ("D", "heated"), ("G", "group-on"),
        ];

        protected override Value Parse(string text) => Array.Find(States, known => known.Code.Equals(text, StringComparison.OrdinalIgnoreCase)).State;

        protected override string? Format(Value value) =>
            Array.Find(States, known => known.State.Equals(value.Text, StringComparison.OrdinalIgnoreCase) && (isStatus || known.State != Fault)).Code;
    }

    private sealed record PanelReadings(Reading CommunicationFault, Reading PowerFault, Reading[] Lamps)
    {
        private static readonly PanelReadings[] Both = [Create(1), Create(2)];

        public static PanelReadings Of(int panel) => Both[panel - 1];

        private static PanelReadings Create(int panel)
        {
            Reading At(string path) => new($"electrical.navigationLights.{panel}.{path}", lifetimeInSeconds: 3);
            return new(At("communicationFault"), At("powerFault"), [.. Enumerable.Range(1, LopolightSentences.Lamps).Select(lamp => At($"lamps.{lamp}.state"))]);
        }
    }
}
