using System.Globalization;
using System.Text;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;

namespace Marine.Plugins.Research.Sentences;

/// <summary>The Knudsen sounder, the thermosalinograph, and the housekeeping of a Furuno AIS receiver.</summary>
internal static class SurveySentences
{
    private static readonly Reading Salinity = new("environment.water.salinity", Quantity.Amount, 30);

    // Both AIcmd and AICmd are written.
    private static readonly string[] FurunoSubtypes = ["LBK", "AIcmd", "idatr", "ident", "idfnc", "pidat", "pireq"];

    private static readonly Field[] Sounding =
    [
        Text("record"),
        Text("fix"),
        new LongDate(),
        Time(),
        Text("units"),
        Text("frequency"),
        Number("depth", decimals: 2),
        Whole("valid", max: 9),
        Number("draft", decimals: 2),
        Number("heave", decimals: 2),
        Text("signal"),
        Text("envelope"),
        Text("power"),
        Number("gain"),
        Number("pulse_length", decimals: 5),
        Number("blanking"),
        Number("start_depth"),
        Number("end_depth"),
        Rest("rest"),
    ];

    public static IEnumerable<SentenceLayout> All =>
    [
        .. Enumerable.Range(0, 100).Select(Knudsen),
        new("PFEC", Text("subtype"), Rest("data"))
        {
            Shape = sentence => FurunoSubtypes.Contains(Encoding.ASCII.GetString(sentence[1]), StringComparer.OrdinalIgnoreCase),
            VariantField = 1,
        },
        new("UWFO",
        [
            Number("temperature", decimals: 4),
            Number("conductivity", decimals: 5),
            Number("salinity", decimals: 4),
            .. Enumerable.Range(1, 8).Select(channel => Number($"analogue_{channel}", decimals: 3)),
            Number("flow_1_counts", decimals: 2),
            Number("flow_2_counts", decimals: 2),
            Number("flow_1", decimals: 3),
            Number("flow_2", decimals: 3),
        ])
        {
            Role = Role.Report,
            Read = (f, r) =>
            {
                r[Reading.WaterTemperature] = f.Number("temperature") is >= -5 and <= 50 and var celsius ? celsius + Units.ZeroCelsius : default(Value);
                r[Salinity] = f.Number("salinity") is >= 0 and var psu ? psu / 1000 : default(Value);
            },
        },
    ];

    // The address ends in two digits. The operator picks the fields, so another choice is left undecoded.
    private static SentenceLayout Knudsen(int number) => new($"PKEL{number:D2}", Sounding)
    {
        Shape = sentence => sentence[5] is [>= (byte)'A', ..] && sentence[6].EndsWith("kHz"u8),
        Role = Role.Report,
        VariantField = 6,
        Read = (f, r) => r[Reading.DepthBelowTransducer] = f.Number("valid") == 1 && f.Number("depth") > 0 ? f.Number("depth") * MetresIn(f.Text("units")) : null,
    };

    private static double? MetresIn(string? units) => units?.Trim().ToUpperInvariant() switch
    {
        "M" or "METRES" or "METERS" => 1,
        "FT" or "FEET" => Units.Foot,
        "FM" or "FATHOMS" => Units.Fathom,
        _ => null,
    };

    private sealed class LongDate() : CodedField("date")
    {
        protected override Value Parse(string text) => Rewrite(text, "ddMMyyyy", "O");

        protected override string? Format(Value value) => Rewrite(value.Text, "O", "ddMMyyyy");

        private static string? Rewrite(string? text, string from, string to) =>
            DateOnly.TryParseExact(text, from, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date.ToString(to, CultureInfo.InvariantCulture) : null;
    }
}
