using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Sedap.Messages;

/// <summary>One field of a message, in both directions. Neither is asked about an empty field.</summary>
/// <param name="Name">Its name in a record.</param>
/// <param name="Read">The value of its text, or none if the text is not valid.</param>
/// <param name="Write">The text of a value, or null if it cannot hold it.</param>
internal sealed record Field(string Name, Func<string, Value> Read, Func<Value, string?> Write)
{
    public const int UsualLength = 256;

    private const long LastMillisecond = 253_402_300_799_999;

    /// <summary>The most characters that it may take in a line.</summary>
    public int MaxLength { get; init; } = UsualLength;

    /// <summary>Whether a message cannot be made without it.</summary>
    public bool IsMandatory { get; init; }

    /// <summary>Whether a text that is not valid spoils the whole message.</summary>
    public bool IsCritical { get; init; }

    /// <summary>Whether the field before it says if it is in Base64.</summary>
    public bool FollowsEncoding { get; init; }

    /// <summary>Whether it runs to the end of the line, semicolons and all.</summary>
    public bool IsRest { get; init; }

    public static Field Text(string name, int maxLength = UsualLength) =>
        new(name, text => Line.TextOf(Encoding.Latin1.GetBytes(text)), value => PlainText(value) is { } text && !text.Contains(';') ? text : null) { MaxLength = maxLength };

    public static Field Word(string name, params string[] words) =>
        new(name, text => Among(words, text), value => Among(words, value.Text));

    public static Field Flag(string name) =>
        new(name, text => bool.TryParse(text, out var flag) ? flag : default(bool?), value => value.Flag?.ToString().ToUpperInvariant());

    public static Field Number(string name, double min = -1e15, double max = 1e15) => new(
        name,
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max ? number : default(double?),
        value => value.Number is { } number && number >= min && number <= max ? (Math.Round(number, 12) + 0.0).ToString("0.############", CultureInfo.InvariantCulture) : null);

    public static Field Bearing(string name) => Number(name, 0, 360);

    public static Field Latitude(string name = "lat") => Number(name, -90, 90) with { IsCritical = true };

    public static Field Longitude(string name = "lon") => Number(name, -180, 180) with { IsCritical = true };

    /// <summary>A whole number in hexadecimal, written with at least so many digits.</summary>
    public static Field Hex(string name, int digits, int max = 0xFF) => new(
        name,
        text => uint.TryParse(text, NumberStyles.AllowHexSpecifier, null, out var number) && number <= max ? number : default(double?),
        value => value.Number is >= 0 and var number && number <= max && double.IsInteger(number) ? ((int)number).ToString($"X{digits}", CultureInfo.InvariantCulture) : null);

    /// <summary>Hexadecimal digits that stay text.</summary>
    public static Field Digits(string name, int maxLength) =>
        new(name, text => text.All(char.IsAsciiHexDigit) ? text : null, value => value.Text?.All(char.IsAsciiHexDigit) == true ? value.Text : null) { MaxLength = maxLength };

    public static Field Time(string name) =>
        new(name, text => Readings.Time(TimeIn(text)), value => Readings.TimeIn(value) is { } time && time >= DateTime.UnixEpoch ? Stamp(time) : null);

    /// <summary>Bytes, which stay in Base64.</summary>
    public static Field Binary(string name, int maxBytes) =>
        new(name, text => Base64.IsValid(text) ? text : null, value => value.Text is { } text && Base64.IsValid(text) ? PlainText(text) : null)
        {
            MaxLength = Base64.GetMaxEncodedToUtf8Length(maxBytes),
        };

    /// <summary>Text in Base64. Peers also send it plain, so what does not decode to text is taken as it stands.</summary>
    public static Field Packed(string name, int maxBytes) => new(
        name,
        text => FromBase64(text) is { } bytes && Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : text,
        value => value.Text is { } text ? Convert.ToBase64String(Encoding.UTF8.GetBytes(text)) : null)
    {
        MaxLength = Base64.GetMaxEncodedToUtf8Length(maxBytes),
    };

    /// <summary>Text that is plain or in Base64, as the field before it says.</summary>
    public static Field Encoded(string name, int maxBytes) => Text(name, Base64.GetMaxEncodedToUtf8Length(maxBytes)) with { FollowsEncoding = true };

    public static Field List(string name, Field item, int maxLength = 4096, char separator = '#') => new(
        name,
        text => text.Split(separator) is var parts && parts.Select(part => part == "" ? default : item.Read(part)).ToList() is var items
            && items.Count(value => value.IsNull) == parts.Count(part => part == "") ? items : null,
        value => value.List?.Select(each => each.IsNull ? "" : item.Write(each)).ToList() is { } texts && texts.TrueForAll(text => text?.Contains(separator) == false)
            ? string.Join(separator, texts)
            : null)
    {
        MaxLength = maxLength,
    };

    /// <summary>All the fields that are left, as a list of texts.</summary>
    public static Field Remainder(string name) => List(name, Text(name), Line.MaxLength, separator: ';') with { IsRest = true };

    /// <summary>Names and percentages by turns.</summary>
    public static Field Levels(string name)
    {
        var (items, percent) = (List(name, Text(name)), Number("percent", 0, 100));
        return items with
        {
            Read = text => items.Read(text).List!.Chunk(2).Select(Level).ToList() is var levels && levels.TrueForAll(level => !level["percent"].IsNull) ? levels : null,
            Write = value => value.List?.All(level => percent.Write(level["percent"]) is not null) == true
                ? items.Write(value.List.SelectMany(level => new[] { level["name"], level["percent"] }).ToList())
                : null,
        };

        Value Level(Value[] pair) => new Fields { { "name", pair[0] }, { "percent", percent.Read(pair.ElementAtOrDefault(1).Text ?? "") } };
    }

    public static DateTime? TimeIn(string text) =>
        long.TryParse(text, NumberStyles.AllowHexSpecifier, null, out var since) && since is >= 0 and <= LastMillisecond ? DateTimeOffset.FromUnixTimeMilliseconds(since).UtcDateTime : null;

    public static string Stamp(DateTime utc) => $"{(utc - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMillisecond:X12}";

    public static byte[]? FromBase64(string text) => Base64.IsValid(text) ? Convert.FromBase64String(text) : null;

    /// <summary>A text or a number as it can stand in a line, or null if it cannot.</summary>
    public static string? PlainText(Value value) =>
        (value.Text ?? value.Number?.ToString(CultureInfo.InvariantCulture)) is { } text && text.All(letter => letter <= byte.MaxValue && !char.IsControl(letter)) ? text : null;

    public Field Mandatory() => this with { IsMandatory = true };

    private static string? Among(string[] words, string? text) => Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
}
