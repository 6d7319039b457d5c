using System.Buffers.Text;
using System.Text;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Sedap.Messages;

/// <summary>Turns a line into fields and back, by its layout.</summary>
internal static class Codec
{
    /// <summary>The field that keeps the text of each field whose value is not valid.</summary>
    public const string Invalid = "invalid";

    private const string InBase64 = "BASE64";

    /// <summary>The fields whose form is so narrow that a neighbour's text does not pass for theirs.</summary>
    private static readonly string[] Landmarks = ["time", "classification", "acknowledgement", "mac", "delete"];

    private static readonly Field Extra = Field.Remainder("extra");
    private static readonly Field Raw = Field.Remainder(Record.Raw);

    public static Verdict Decode(Line line, Record record)
    {
        (record.Protocol, record.Type) = (SedapProtocol.ProtocolName, line.Type);
        var layout = LayoutOf(record.Type);
        var texts = line.Text.Split(';', layout.Length + 1);
        Fields invalid = [];
        for (var i = 0; i < layout.Length; i++)
        {
            var (field, text) = (layout[i], texts.ElementAtOrDefault(i + 1)?.TrimEnd(';') ?? "");
            if (text.Length > field.MaxLength)
            {
                return Verdict.Drop(DropReasons.TooLong);
            }

            var value = string.IsNullOrWhiteSpace(text) ? default : Read(field, text, record.Fields);
            if (value.IsNull && !string.IsNullOrWhiteSpace(text))
            {
                if (field.IsCritical)
                {
                    return Verdict.Drop(DropReasons.OutOfRange);
                }

                invalid.Add(field.Name, text);
            }

            if (field != Extra || !value.IsNull)
            {
                record.Fields.Add(field.Name, value);
            }
        }

        if (invalid.Count > 0)
        {
            record.Fields.Add(Invalid, invalid);
        }

        return Verdict.Pass;
    }

    public static Verdict Encode(Record record, out Line line)
    {
        line = default;
        var (type, fields) = (record.Type.ToUpperInvariant(), record.Fields);
        if (Layouts.Find(type) is null && (fields[Record.Raw].IsNull || !type.All(char.IsAsciiLetter) || !new Line(type + ';').IsMessage))
        {
            return Verdict.Drop(DropReasons.UnknownType);
        }

        var layout = LayoutOf(type);
        if (fields.FirstOrDefault(given => given.Name != Invalid && !Array.Exists(layout, field => field.Name == given.Name)).Name is { } unknown)
        {
            return Refuse(record, unknown, DropReasons.UnknownField);
        }

        List<string> texts = [type];
        foreach (var field in layout)
        {
            var value = fields[field.Name];
            var text = value.IsNull ? AsItCame(field, fields) : field.FollowsEncoding ? WriteEncoded(field, value, fields, texts) : field.Write(value);
            var reason = text is null ? (value.Text is null ? DropReasons.OutOfRange : DropReasons.BadCharacter)
                : text.Length > field.MaxLength ? DropReasons.TooLong
                : text == "" && field.IsMandatory && fields[Invalid].IsNull ? DropReasons.MissingField
                : null;
            if (reason is not null)
            {
                return Refuse(record, field.Name, reason);
            }

            texts.Add(text!);
        }

        if (type == "CONTACT" && fields["delete"].Flag != true && fields[Invalid].IsNull && !HasBoth(fields, "lat", "lon") && !HasBoth(fields, "x", "y"))
        {
            return Refuse(record, "lat", DropReasons.MissingField);
        }

        line = Line.Of(texts);
        return line.Text.Length > Line.MaxLength ? Verdict.Drop(DropReasons.TooLong) : Verdict.Pass;
    }

    /// <summary>Whether a semicolon seems to be missing or one too many, so that even the values that look right may be another field's.</summary>
    /// <remarks>METEO is nothing but numbers, so there one that is out of range is the only sign.</remarks>
    public static bool HasSlipped(Record record) =>
        record.Fields[Invalid] is { IsNull: false } invalid && (record.Type == "METEO" || Array.Exists(Landmarks, name => !invalid[name].IsNull));

    /// <summary>Makes a message of the router's own.</summary>
    public static Verdict Make(string type, DateTime time, Fields fields, out Line line)
    {
        var record = new Record { Type = type };
        foreach (var (name, value) in Headed(fields, time))
        {
            record.Fields.Add(name, value);
        }

        return Encode(record, out line);
    }

    /// <summary>Marks fields as the router's own, so that the link numbers them.</summary>
    public static Fields Headed(Fields fields, DateTime time)
    {
        (fields["time"], fields["sender"]) = (Readings.Time(time > DateTime.UnixEpoch ? time : null), Line.RoutersName);
        return fields;
    }

    private static Field[] LayoutOf(string type) => Layouts.Find(type) switch
    {
        null => [.. Layouts.Header, Raw],
        [.., { IsRest: true }] and var content => [.. Layouts.Header, .. content],
        var content => [.. Layouts.Header, .. content, Extra],
    };

    private static Value Read(Field field, string text, Fields earlier) =>
        !field.FollowsEncoding || earlier["encoding"].Text != InBase64 ? field.Read(text)
        : Field.FromBase64(text) is not { } bytes ? default
        : IsBinary(earlier) ? text
        : Line.TextOf(bytes);

    /// <summary>Text that a line cannot hold goes in Base64 whatever was asked, and the field before it is made to say so.</summary>
    private static string? WriteEncoded(Field field, Value value, Fields fields, List<string> earlier)
    {
        if (earlier[^1] != InBase64 && field.Write(value) is { } plain && Ascii.IsValid(plain) && !plain.EndsWith(';'))
        {
            return plain;
        }

        var isPacked = earlier[^1] == InBase64 && IsBinary(fields);
        earlier[^1] = InBase64;
        return value.Text is not { } text ? null
            : isPacked ? (Base64.IsValid(text) ? Field.PlainText(text) : null)
            : Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
    }

    private static string? AsItCame(Field field, Fields fields) => fields[Invalid][field.Name] is { IsNull: false } text && !field.IsCritical ? Field.Text(field.Name).Write(text) : "";

    private static bool IsBinary(Fields fields) => "BINARY".Equals(fields["content_type"].Text, StringComparison.OrdinalIgnoreCase);

    private static bool HasBoth(Fields fields, string first, string second) => !fields[first].IsNull && !fields[second].IsNull;

    private static Verdict Refuse(Record record, string culprit, string reason)
    {
        record.Culprit = culprit;
        return Verdict.Drop(reason);
    }
}
