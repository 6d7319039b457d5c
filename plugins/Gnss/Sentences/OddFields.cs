using System.Globalization;
using System.Text.RegularExpressions;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Gnss.Sentences;

/// <summary><c>yyyymmddhhmmss.ss</c>, with or without its point, as the text <c>yyyy-mm-ddThh:mm:ss.ss</c>.</summary>
internal sealed partial class DateAndTime(string name) : CodedField(name)
{
    [GeneratedRegex(@"^([0-9]{4})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{2})(?:\.?([0-9]{1,7}))?\z")]
    private static partial Regex OnTheWire { get; }

    protected override Value Parse(string text) =>
        OnTheWire.Match(text) is { Success: true } match ? match.Result("$1-$2-${3}T$4:$5:$6.$7").TrimEnd('.') : null;

    protected override string? Format(Value value) =>
        value.Text is { } time && string.Concat(time.Split('-', 'T', ':')) is var text && Parse(text).Text == time ? text : null;
}

/// <summary><c>EHT+63.147</c>, as metres and their reference: EHT above the ellipsoid, or GHT above the geoid.</summary>
internal sealed class ReferencedHeight(string name) : CodedField(name)
{
    protected override Value Parse(string text) =>
        text is ['E' or 'G', 'H', 'T', .. var number]
        && double.TryParse(number, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var metres)
        && double.IsFinite(metres)
            ? new Fields { { "reference", text[..3] }, { "metres", metres } }
            : null;

    protected override string? Format(Value value) =>
        value["reference"].Text is ("EHT" or "GHT") and var reference && value["metres"].Number is > -1e9 and < 1e9 and var metres
            ? reference + metres.ToString("+0.000###;-0.000###", CultureInfo.InvariantCulture)
            : null;
}

/// <summary><c>hhmm</c>, perhaps after a minus, as minutes.</summary>
internal sealed class Zone(string name) : CodedField(name)
{
    private const int MostMinutes = 14 * 60;

    protected override Value Parse(string text) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var digits)
        && Math.DivRem(digits, 100) is (var hours, > -60 and < 60 and var minutes) && (hours * 60) + minutes is >= -MostMinutes and <= MostMinutes and var all
            ? all
            : default(Value);

    protected override string? Format(Value value) =>
        value.Number is >= -MostMinutes and <= MostMinutes and var minutes && double.IsInteger(minutes)
            ? (((int)minutes / 60 * 100) + ((int)minutes % 60)).ToString("D4", CultureInfo.InvariantCulture)
            : null;
}

/// <summary>Bits as hex digits, or <c>-1</c> for all of them. A record always has every digit.</summary>
internal sealed class Mask(string name, int digits) : CodedField(name)
{
    protected override Value Parse(string text) =>
        text == "-1" ? new string('F', digits)
        : text.Length > 0 && text.Length <= digits && text.All(char.IsAsciiHexDigit) ? text.ToUpperInvariant().PadLeft(digits, '0')
        : null;

    protected override string? Format(Value value) => value.Text is { } text ? Parse(text).Text : null;
}
