using System.Buffers;
using System.Globalization;
using System.Text;
using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Mlr.Sentences;

/// <summary>A view of a command: <c>$PMLR,code,length,data,sum</c>, all in hex. With a length of 00 it has no data field.</summary>
internal readonly ref struct Command(Sentence sentence)
{
    public const string Type = "PMLR";

    /// <summary>The most bytes in any <c>$PMLR</c> sentence, without its line end.</summary>
    public const int MaxLength = 256;

    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef"u8);

    private readonly Sentence _sentence = sentence;

    public static ReadOnlySpan<byte> Prefix => "$PMLR,"u8;

    private ReadOnlySpan<byte> Code => _sentence[1];

    private ReadOnlySpan<byte> Data => _sentence[2].SequenceEqual("00"u8) ? default : _sentence[3];

    /// <summary>How much comes before the sum's comma, or null if the fields are not those of a command.</summary>
    private int? LengthBeforeSum
    {
        get
        {
            var isCommand = Code.Length == 2 && IsHex(Code) && _sentence[2].Length == 2 && 2 * HexIn(_sentence[2]) == Data.Length && IsHex(Data);
            var length = "$PMLR,cc,ll".Length + (Data.IsEmpty ? 0 : 1 + Data.Length);
            return isCommand && _sentence.Text[length..].Count((byte)',') <= 1 ? length : null;
        }
    }

    /// <summary>Whether the frame goes by a command's sum. One with a <c>*</c> goes by NMEA 0183's.</summary>
    public static bool Is(ReadOnlySpan<byte> frame) => frame.StartsWith(Prefix) && !Identity.Is(frame) && !frame.Contains((byte)'*');

    public static void Write(string code, string data, IBufferWriter<byte> destination) =>
        Seal(Encoding.ASCII.GetBytes($"$PMLR,{code},{data.Length / 2:X2}{(data == "" ? "" : ",")}{data}".ToUpperInvariant()), destination);

    public static Verdict Encode(Fields fields, IBufferWriter<byte> destination)
    {
        if (fields is { Count: 1 } && fields[Record.Raw].List is { } raw)
        {
            return EncodeRaw(raw, destination);
        }

        if (fields.Any(field => field.Name is not ("command" or "data")))
        {
            return Verdict.Drop(DropReasons.UnknownField);
        }

        if (fields["command"].Text is not { Length: 2 } code || (fields["data"].IsNull ? "" : fields["data"].Text) is not { } data
            || data.Length % 2 != 0 || !(code + data).All(char.IsAsciiHexDigit))
        {
            return Verdict.Drop(fields["command"].IsNull ? DropReasons.MissingField : DropReasons.Malformed);
        }

        Write(code, data, destination);
        return "$PMLR,cc,ll,,ssss".Length + data.Length <= MaxLength ? Verdict.Pass : Verdict.Drop(DropReasons.TooLong);
    }

    public Verdict Decode(Fields fields)
    {
        if (LengthBeforeSum is null || !Is(_sentence.Text))
        {
            fields.Add(Record.Raw, _sentence.GetTexts().ConvertAll(text => (Value)text));
            return Verdict.Pass;
        }

        fields.Add("command", Encoding.ASCII.GetString(Code).ToUpperInvariant());
        fields.Add("data", Data.IsEmpty ? null : Encoding.ASCII.GetString(Data).ToUpperInvariant());
        return Verdict.Pass;
    }

    public Integrity Verify()
    {
        var text = _sentence.Text;
        var summed = text[..(text.LastIndexOf((byte)',') + 1)];
        var digits = text[summed.Length..];
        return LengthBeforeSum >= text.TrimEnd((byte)',').Length ? Integrity.Missing
            : digits.Length == 4 && HexIn(digits) == ByteSum.Of(summed) ? Integrity.Right
            : Integrity.Wrong;
    }

    public bool TrySeal(IBufferWriter<byte> destination)
    {
        if (LengthBeforeSum is not { } length)
        {
            return false;
        }

        Seal(_sentence.Text[..length], destination);
        return true;
    }

    /// <summary>Writes a sentence of unknown form, with NMEA 0183's sum unless its last field is already a right one.</summary>
    private static Verdict EncodeRaw(IReadOnlyList<Value> fields, IBufferWriter<byte> destination)
    {
        if (fields.Count == 0 || fields.Any(field => field is { IsNull: false, Text: null }))
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        var writer = fields.Aggregate(new SentenceWriter().Begin(Type), (sentence, field) => sentence.Text(field.Text));
        if (new Command(new Sentence(writer.Written.Span)).Verify() == Integrity.Right)
        {
            destination.Write([.. writer.Written.Span, .. "\r\n"u8]);
        }
        else
        {
            writer.End();
            destination.Write(writer.Written.Span);
        }

        return writer.Written.Length <= MaxLength ? Verdict.Pass : Verdict.Drop(DropReasons.TooLong);
    }

    // The sum covers the $ and its own comma.
    private static void Seal(ReadOnlySpan<byte> text, IBufferWriter<byte> destination)
    {
        destination.Write(text);
        Encoding.ASCII.GetBytes($",{(ushort)(ByteSum.Of(text) + ','):X4}\r\n", destination);
    }

    private static bool IsHex(ReadOnlySpan<byte> text) => !text.ContainsAnyExcept(HexDigits);

    private static int? HexIn(ReadOnlySpan<byte> digits) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value) ? value : null;
}
