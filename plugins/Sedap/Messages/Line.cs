using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Marine.Plugins.Sedap.Messages;

/// <summary>A plain message without its line end, with one character for each byte. A field past its end is empty.</summary>
internal readonly record struct Line(string Text)
{
    public const int NumberAt = 1;
    public const int TimeAt = 2;
    public const int SenderAt = 3;
    public const int ClassificationAt = 4;
    public const int AcknowledgementAt = 5;
    public const int MacAt = 6;
    public const int ContentAt = 7;

    /// <summary>Room for 65,000 bytes of media and 8,192 of comment, both in Base64.</summary>
    public const int MaxLength = 128 * 1024;

    /// <summary>The sender of what the router makes, until an endpoint puts its own name there.</summary>
    public const string RoutersName = "ROUTER";

    private const int LongestName = 24;

    public string Type => this[0].ToUpperInvariant();

    public string Sender => this[SenderAt];

    public int? Number => NumberIn(NumberAt);

    /// <summary>When it was sent, unless the stamp is one of those in seconds or from a clock that was never set.</summary>
    public DateTime? Time => Field.TimeIn(this[TimeAt]) is { Year: > 2000 } time ? time : null;

    public bool WantsAcknowledgement =>
        this[AcknowledgementAt].Equals("TRUE", StringComparison.OrdinalIgnoreCase) && Number is not null && Type is not ("ACKNOWLEDGE" or "HEARTBEAT");

    /// <summary>Whether it starts as a message does: with a known name, or with one in capitals and a semicolon.</summary>
    public bool IsMessage => this[0] is { Length: >= 3 and <= LongestName } name
        && (Layouts.Find(name) is not null || (name.Length < Text.Length && name.All(char.IsAsciiLetterUpper)));

    public string this[int index]
    {
        get
        {
            foreach (var field in Text.AsSpan().Split(';'))
            {
                if (index-- == 0)
                {
                    return Text[field];
                }
            }

            return "";
        }
    }

    public static Line Of(ReadOnlySpan<byte> frame) => new(Encoding.Latin1.GetString(frame.TrimEnd("\r\n"u8)));

    public static Line Of(IEnumerable<string> fields) => new(string.Join(';', fields).TrimEnd(';'));

    /// <summary>The specification says ISO 8859-1, and its Java library writes UTF-8.</summary>
    public static string TextOf(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    public int? NumberIn(int index) => byte.TryParse(this[index], NumberStyles.AllowHexSpecifier, null, out var number) ? number : null;

    /// <summary>Whether it names no recipient, or this one.</summary>
    public bool IsFor(string name) =>
        Layouts.Find(Type) is not [{ Name: "recipient" or "recipients" }, ..] || this[ContentAt] is "" || this[ContentAt].Split('#').Contains(name);

    /// <summary>The same line but for one field. Semicolons at its end stay, since a MAC covers them.</summary>
    public Line With(int index, string value)
    {
        var fields = Text.Split(';', index + 2);
        fields = [.. fields, .. Enumerable.Repeat("", Math.Max(index + 1 - fields.Length, 0))];
        fields[index] = value;
        return new(string.Join(';', fields));
    }

    public byte[] ToBytes() => Encoding.Latin1.GetBytes(Text);

    public byte[] ToFrame() => Encoding.Latin1.GetBytes(Text + '\n');
}
