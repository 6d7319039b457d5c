using System.Globalization;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;

namespace Marine.Plugins.Deck.AutoAnchor;

/// <summary>An AutoAnchor 601 chain counter's sentences.</summary>
[Extension("autoanchor-sentences", For = "PAAN")]
internal sealed class AutoAnchorSentences : ISentenceLayouts
{
    private const string Demo = "DEMO";
    private const int NotInstalled = 9;

    private static readonly Reading RodeDeployed = new("navigation.anchor.rodeDeployed", Quantity.Amount);
    private static readonly Reading WindlassState = new("navigation.anchor.windlass.state");
    private static readonly Reading WindlassVoltage = new("navigation.anchor.windlass.voltage", Quantity.Amount);
    private static readonly Reading WindlassRevolutions = new("navigation.anchor.windlass.revolutions", Quantity.Amount);

    public IEnumerable<SentenceLayout> Layouts =>
    [
        // The specification's example ends at the error, its format adds the running time, and its table puts the pulses between the two.
        Status(count => count < 10, Newer(Whole("running_time"))),
        Status(count => count >= 10, Whole("pulses"), Whole("running_time")),
        new("PAAN", Kind("VERSION"), Text("software"), Date("built"), Text("hardware"), Text("serial_number")) { Role = Role.Bulk },
        new("PAAN", Kind("CONFIG"), Whole("profile"), Whole("circumference"), Whole("profiles"), Whole("max_rode")) { Role = Role.Bulk },

        // Profile 0 is a windlass of the owner's own, and must come with its gypsy.
        Command("SETCONF", f => f.Number("profile") > 0 || (f.Number("profile") == 0 && f.Number("circumference") > 0), Whole("profile"), Whole("circumference"), Whole("max_rode")),
        Command("CLR", f => f.Number("clear") is 0 or 1, Whole("clear"), NameOf("clear", ("0", "rode"), ("1", "factory defaults"))),
        Command(
            "MSG",
            f => f.Text("message") is "AASTAT" or "VERSION" or "CONFIG" && f.Number("interval") is -1 or >= 0,
            Text("message"),
            Whole("interval", min: -1),
            NameOf("interval", ("0", "never"), ("-1", "once, now"))),
        Command(Demo, f => f.Number("mode") is 0 or 1, Whole("mode"), NameOf("mode", ("0", "normal"), ("1", "demo"))),
    ];

    private static Field Kind(string word) => Keyword("kind", word);

    private static SentenceLayout Command(string word, Predicate<Fields> rule, params Field[] fields) => new("PAAN", [Kind(word), .. fields]) { Role = Role.Command, Rule = rule };

    private static SentenceLayout Status(Predicate<int> when, params Field[] last) => new(
        "PAAN",
        [
            Kind("STAT"),
            Number("rode", -1e4, 1e4),
            Letter("section", "CR"),
            NameOf("section", ("C", "chain"), ("R", "rope")),
            Whole("direction", max: 2),
            NameOf("direction", ("0", "stopped"), ("1", "down"), ("2", "up")),
            Number("voltage", 0),
            Whole("rpm"),
            Whole("load"),
            new ErrorField(),
            NameOf(
                "error",
                ("0", "none"),
                ("1", "sensor wiring"),
                ("2", "motor voltage wiring"),
                ("3", "up solenoid wiring"),
                ("4", "down solenoid wiring"),
                ("5", "motor under-voltage"),
                ("6", "sensor signal too weak"),
                ("7", "sensor signal too strong"),
                ("8", "no sensor pulses"),
                ("9", "windlass not installed"),
                (Demo, "demo mode")),
            .. last,
        ])
    {
        When = when,
        Role = Role.Report,
        Read = ReadStatus,
    };

    private static void ReadStatus(Fields fields, Readings readings)
    {
        // In demo mode the rode runs out and in by itself. Other errors stay until the next one, and may be long past.
        if (fields.Text("error") == Demo || fields.Number("error") == NotInstalled)
        {
            return;
        }

        readings[RodeDeployed] = fields.Number("rode") is >= 0 and var rode ? rode : default(Value);
        readings[WindlassState] = fields["direction_text"];
        readings[WindlassVoltage] = fields["voltage"];
        readings[WindlassRevolutions] = fields.Number("rpm") / 60;
    }

    /// <summary>A code, or the word DEMO.</summary>
    private sealed class ErrorField() : CodedField("error")
    {
        protected override Value Parse(string text) =>
            byte.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var code) ? code : (Value)(text.Equals(Demo, StringComparison.OrdinalIgnoreCase) ? Demo : null);

        protected override string? Format(Value value) =>
            value.Number is >= 0 and <= byte.MaxValue and var code && double.IsInteger(code) ? code.ToString(CultureInfo.InvariantCulture) : value.Text == Demo ? Demo : null;
    }
}
