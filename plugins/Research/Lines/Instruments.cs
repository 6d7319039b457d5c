using System.Globalization;
using System.Text.RegularExpressions;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Records.Described;

namespace Marine.Plugins.Research.Lines;

/// <summary>The instruments that <c>text</c> knows without being told.</summary>
internal static partial class Instruments
{
    public const string Winch = "LCI90I";

    public static IEnumerable<LineLayout> All =>
    [
        new(
            Line("BGM3", "{interval}:{counts} {status}", Whole("interval", 2), Whole("counts", 6), Whole("status", 2) with
            {
                Codes = new Dictionary<string, string> { ["0"] = "ok", ["1"] = "platform not valid", ["2"] = "sensor not valid", ["3"] = "platform and sensor not valid" },
            }),
            Gravimeter()),
        new(
            Line(Winch, "\u0001{winch}RD,{clock},{name},{tension},{speed},{payout},", Whole("winch", 2), Words("clock"), Words("name"), Number("tension", 7), Number("speed", 8), Number("payout", 6, 1)),
            WinchMonitor())
        {
            Finish = line => Seal(NoName().Replace(line, "")),
        },
        new(
            Line(
                "SEASPY",
                "*{year}.{day}/{time} F:{field} S:{signal} D:{depth}m L{leak} {duration}ms Q:{signal_quality}{data_quality} {warnings}",
                Whole("year", 2), Whole("day", 3), Words("time"), Number("field", 6, 3), Whole("signal", 3), Number("depth", 3, 1), Whole("leak", 1),
                Words("duration"), Whole("signal_quality", 1), Whole("data_quality", 1), Words("warnings")),
            Magnetometer())
        {
            Derived =
            [
                ("signal_text", f => f["signal"].Number switch { > 130 => "excellent", > 80 => "acceptable", _ => "weak" }),
                ("is_leaking", f => f["leak"].Number > 0),
                ("warnings_text", f => (f["warnings"].Text ?? "").Select(Warning).OfType<string>().Select(name => (Value)name).ToList()),
            ],
            Finish = line => UnsignedDepth().Replace(line, "+").Replace(" D:m", "", StringComparison.Ordinal).Replace(" L ", " ", StringComparison.Ordinal).TrimEnd(),
        },
        new(
            Line("VALEPORT", " {sound_speed} {temperature}", Number("sound_speed", 4) with { Reading = "environment.water.soundSpeed", Missing = "0000.00" }, Number("temperature", 3, 2) with { Missing = "000.00" }),
            SoundSpeed())
        {
            Finish = line => ShortFraction().Replace(line, speed => double.Parse(speed.ValueSpan, CultureInfo.InvariantCulture).ToString("0000.00", CultureInfo.InvariantCulture)),
        },
    ];

    public static bool HasWrongSum(string line) =>
        WinchMonitor().Match(line.Trim()) is { Success: true } match
        && int.Parse(match.Groups["sum"].ValueSpan, CultureInfo.InvariantCulture) != SumOf(match.Groups["summed"].Value);

    // The sum adds up the characters after the SOH, as far as the last comma.
    private static int SumOf(string text) => text.Sum(character => character) % 10_000;

    private static string Seal(string line) => $"{line}{SumOf(line[1..]):D4}";

    private static string? Warning(char letter) =>
        letter switch { 'W' => "weak signal", 'G' => "gradient", 'P' => "poor reading", 'M' => "mistuned", _ => null };

    private static LayoutDescription Line(string type, string format, params FieldDescription[] fields) => new() { Line = type, Format = format, Fields = fields };

    private static FieldDescription Whole(string name, int digits) => new() { Name = name, Type = FieldType.Whole, Digits = digits };

    private static FieldDescription Number(string name, int digits, int? decimals = null) => new() { Name = name, Digits = digits, Decimals = decimals };

    private static FieldDescription Words(string name) => new() { Name = name, Type = FieldType.Text };

    [GeneratedRegex(@"^(?<interval>\d\d):(?<counts>\d{6}) +(?<status>\d\d)$")]
    private static partial Regex Gravimeter();

    [GeneratedRegex(@"^[\x01\x1E]*A?(?<summed>(?<winch>\d\d)RDR?,(?<clock>[^,]*),(?:(?<name>[^,]*),)?(?<tension>[^,]*),(?<speed>[^,]*),(?<payout>[^,]*),)(?<sum>[0-9]{4})$")]
    private static partial Regex WinchMonitor();

    [GeneratedRegex(@"(?<=RD,[^,]*),(?=,)")]
    private static partial Regex NoName();

    [GeneratedRegex(@"^\*(?<year>\d\d)\.(?<day>\d{3})/(?<time>[\d:.]+) +F: *(?<field>[\d.]+) +S: *(?<signal>\d+)(?: +D: *\+?(?<depth>-?[\d.]+)m)?(?: +L(?<leak>\d))? +(?<duration>[\dG]+)(?: *ms)?[ _]+Q:(?<signal_quality>\d)(?<data_quality>\d)(?<warnings>[ _!A-Z]*)$")]
    private static partial Regex Magnetometer();

    [GeneratedRegex(@"(?<= D:)(?=\d)")]
    private static partial Regex UnsignedDepth();

    // Out of the water it sends zeros.
    [GeneratedRegex(@"^(?<sound_speed>(?:1[3-9]\d\d|0000)\.\d{2,3})\s+(?<temperature>000\.00)$")]
    private static partial Regex SoundSpeed();

    [GeneratedRegex(@"(?<=^ )[0-9]{4}(?:\.[0-9])?(?= )")]
    private static partial Regex ShortFraction();
}
