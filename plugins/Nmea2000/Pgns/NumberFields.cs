using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>A scaled number. Its highest code means "not available"; from a byte up, the two below mean "out of range" and "reserved".</summary>
internal sealed class NumberField(string name, int width, bool isSigned, double scale, double max) : Field
{
    private readonly long _unavailable = (long)Bits.Ones(isSigned ? width - 1 : width);
    private readonly double _limit = max + (scale / 2);

    private long Highest => _unavailable - (width >= 8 ? 3 : 1);

    public override void Read(ref Bits bits, Fields fields)
    {
        var code = (long)(bits.Read(width) ?? (ulong)_unavailable);
        code = isSigned ? code << (64 - width) >> (64 - width) : code;

        // Some devices give a signed field's lowest code for "not available".
        fields.Add(name, code <= Highest && code >= -_unavailable && Math.Abs(code * scale) <= _limit ? code * scale : default(Value));
    }

    public override void Write(FieldSource source, ref Bits bits)
    {
        var number = source.TakeNumber(name);
        var code = Math.Round(number / scale ?? 0, MidpointRounding.AwayFromZero);
        source.Require(code <= Highest && code >= (isSigned ? -_unavailable : 0) && Math.Abs(code * scale) <= _limit, DropReasons.OutOfRange);
        bits.Write((ulong)(number is null ? _unavailable : (long)code), width);
    }
}

internal sealed class RawField(string name, int width, int usual) : Field
{
    /// <summary>Takes a whole number that fits the field.</summary>
    public static ulong? Take(FieldSource source, string name, int width) =>
        source.TakeNumber(name) is { } number && source.Require(number >= 0 && number <= Bits.Ones(width) && double.IsInteger(number), DropReasons.OutOfRange) ? (ulong)number : null;

    public override void Read(ref Bits bits, Fields fields) => fields.Add(name, bits.Read(width));

    public override void Write(FieldSource source, ref Bits bits) => bits.Write(Take(source, name, width) ?? (ulong)usual, width);
}

internal sealed class FlagField(string name, int width) : Field
{
    public override void Read(ref Bits bits, Fields fields) => fields.Add(name, bits.Read(width) is < 2 and var code ? code == 1 : (bool?)null);

    public override void Write(FieldSource source, ref Bits bits) => bits.Write(RawField.Take(source, name, 1) ?? (width == 1 ? 0 : ulong.MaxValue), width);
}

internal sealed class CodeField(string name, int width, string[] meanings) : Field
{
    private readonly string _textName = $"{name}_text";

    public override void Read(ref Bits bits, Fields fields)
    {
        var code = bits.Read(width);
        var meaning = code < (ulong)meanings.Length ? meanings[code.Value] : null;
        fields.Add(name, meaning is null && code == Bits.Ones(width) ? null : code);
        fields.Add(_textName, meaning);
    }

    public override void Write(FieldSource source, ref Bits bits)
    {
        var code = RawField.Take(source, name, width);
        if (source.TakeText(_textName) is { } meaning && code is null)
        {
            code = (ulong)Array.IndexOf(meanings, meaning);
            source.Require(code < (ulong)meanings.Length, DropReasons.OutOfRange);
        }

        bits.Write(code ?? ulong.MaxValue, width);
    }
}

internal sealed class AlarmsField(string name, string[] names) : Field
{
    private const int Width = 16;

    public override void Read(ref Bits bits, Fields fields) => fields.Add(
        name,
        bits.Read(Width) is < ushort.MaxValue - 2 and var set ? names.Where((_, bit) => ((set >> bit) & 1) != 0).Select(alarm => (Value)alarm).ToList() : null);

    public override void Write(FieldSource source, ref Bits bits)
    {
        // All ones would mean "not available", but many displays take it for sixteen alarms.
        var (given, set) = (source.Take(name), 0UL);
        source.Require(given.IsNull || given.List is not null, DropReasons.Malformed);
        foreach (var alarm in given.List ?? [])
        {
            var bit = Array.IndexOf(names, alarm.Text);
            set |= source.Require(bit >= 0, DropReasons.OutOfRange) ? 1UL << bit : 0;
        }

        bits.Write(set, Width);
    }
}

internal sealed class Filler(int width, ulong filling) : Field
{
    public override void Read(ref Bits bits, Fields fields) => bits.Skip(width);

    public override void Write(FieldSource source, ref Bits bits) => bits.Write(filling, width);
}
