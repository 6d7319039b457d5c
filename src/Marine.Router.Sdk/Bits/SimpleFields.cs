using System.Globalization;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Bits;

internal sealed class SpareField(int width) : BitField
{
    public override void Read(ref BitReader bits, Fields fields) => bits.Position += width;

    public override void Write(FieldSource source, BitWriter bits) => bits.Write(0, width);
}

internal sealed class FlagField(string name) : BitField
{
    public override void Read(ref BitReader bits, Fields fields) => fields.Add(name, bits.TryRead(1) is { } bit ? bit == 1 : default(Value));

    public override void Write(FieldSource source, BitWriter bits)
    {
        var bit = source.TakeNumber(name) ?? 0;
        source.Require(bit is 0 or 1, DropReasons.OutOfRange);
        bits.Write((long)bit, 1);
    }
}

internal sealed class CodeField(string name, int width, IReadOnlyList<string?> meanings, int usual) : BitField
{
    private readonly string _textName = name + "_text";
    private readonly string?[] _meanings = [.. meanings];

    public override void Read(ref BitReader bits, Fields fields)
    {
        var code = bits.TryRead(width);
        fields.Add(name, code);
        fields.Add(_textName, code < _meanings.Length ? _meanings[code.Value] : null);
    }

    public override void Write(FieldSource source, BitWriter bits)
    {
        // The number counts, since other decoders word the meanings differently.
        var text = source.TakeText(_textName);
        var code = source.TakeNumber(name) ?? (text is null ? usual : WordField.IndexOf(_meanings, text));
        source.Require(double.IsInteger(code) && code >= 0 && code < 1L << width, DropReasons.OutOfRange);
        bits.Write((long)code, width);
    }
}

internal sealed class MappedField(string name, int width, Func<long, double> numberOf) : BitField
{
    public override void Read(ref BitReader bits, Fields fields) => fields.Add(name, bits.TryRead(width) is { } code ? numberOf(code) : default(Value));

    public override void Write(FieldSource source, BitWriter bits)
    {
        var number = source.TakeNumber(name);
        var code = Enumerable.Range(0, 1 << width).FirstOrDefault(code => numberOf(code) == number, -1);
        source.Require(code >= 0, number is null ? DropReasons.MissingField : DropReasons.OutOfRange);
        bits.Write(code, width);
    }
}

internal sealed class DataField(string name, int followedBy) : BitField
{
    public override void Read(ref BitReader bits, Fields fields)
    {
        var length = Math.Max(bits.Remaining - followedBy, 0);
        var bytes = new byte[(length + 7) / 8];
        for (var i = 0; i < bytes.Length; i++)
        {
            var width = Math.Min(8, length - (8 * i));
            bytes[i] = (byte)(bits.Read(width) << (8 - width));
        }

        fields.Add(name, string.Create(CultureInfo.InvariantCulture, $"{length}:{Convert.ToHexStringLower(bytes)}"));
    }

    public override void Write(FieldSource source, BitWriter bits)
    {
        var parts = (source.TakeText(name) ?? "").Split(':', 2);
        var hex = parts[^1];
        var length = 4 * hex.Length;
        var isCounted = parts.Length == 1 || int.TryParse(parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out length);
        if (source.Require(isCounted && hex.All(char.IsAsciiHexDigit) && (4 * hex.Length) - length is >= 0 and < 8, DropReasons.Malformed))
        {
            bits.Write(new BitReader(Convert.FromHexString(hex.Length % 2 == 0 ? hex : hex + "0"), length));
        }
    }
}
