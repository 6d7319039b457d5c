using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Bits;

/// <summary>A scaled number; see <see cref="BitFields"/>.</summary>
public sealed class NumberField : BitField
{
    private readonly string _name;
    private readonly int _bits;
    private readonly bool _isSigned;
    private readonly double _offset;
    private readonly long? _unavailable;
    private readonly double _min;
    private readonly double _max;
    private readonly double _multiplier;
    private readonly double _divisor;
    private long? _usual = 0;

    internal NumberField(string name, int bits, bool isSigned, double scale, double offset, long? unavailable, double min, double max)
    {
        (_name, _bits, _isSigned, _offset, _unavailable, _min, _max) = (name, bits, isSigned, offset, unavailable, min, max);

        // 3 / 10 is the double nearest to 0.3, and 3 × 0.1 is not.
        var isFraction = scale < 1 && Math.Abs((1 / scale) - Math.Round(1 / scale)) < 1e-6;
        (_multiplier, _divisor) = isFraction ? (1.0, Math.Round(1 / scale)) : (scale, 1.0);
    }

    internal bool Wraps { get; init; }

    /// <summary>Refuses to encode a record without this value.</summary>
    public NumberField Required() => WithUsual(null);

    /// <summary>Writes these bits when there is no value, for a field whose 0 would say something.</summary>
    public NumberField Usually(long bits) => WithUsual(bits);

    /// <inheritdoc/>
    public override void Read(ref BitReader bits, Fields fields)
    {
        var raw = _isSigned ? bits.ReadSigned(_bits) : bits.Read(_bits);
        var number = NumberOf(raw);
        fields.Add(_name, bits.Has(0) && raw != _unavailable && number >= _min && number <= _max ? number : default(Value));
    }

    /// <inheritdoc/>
    public override void Write(FieldSource source, BitWriter bits)
    {
        if (source.TakeNumber(_name) is not { } number)
        {
            source.Require(_usual is not null, DropReasons.MissingField);
            bits.Write(_unavailable ?? _usual ?? 0, _bits);
            return;
        }

        var steps = Math.Round((number - _offset) * _divisor / _multiplier, MidpointRounding.AwayFromZero);
        var raw = (long)(Wraps && number < 360 && NumberOf(steps) >= 360 ? 0 : steps);
        var (lowest, highest) = _isSigned ? (-1L << (_bits - 1), (1L << (_bits - 1)) - 1) : (0, (1L << _bits) - 1);

        // Other decoders print "not available" as if it were a number, and their output is a fair input.
        var fits = raw == _unavailable
            ? raw == 0 || Math.Abs(NumberOf(raw) - number) < 1e-4
            : raw >= lowest && raw <= highest && NumberOf(raw) >= _min && NumberOf(raw) <= _max;
        source.Require(fits, DropReasons.OutOfRange);
        bits.Write(raw, _bits);
    }

    private double NumberOf(double raw) => ((raw * _multiplier) + (_offset * _divisor)) / _divisor;

    private NumberField WithUsual(long? usual)
    {
        var copy = (NumberField)MemberwiseClone();
        copy._usual = usual;
        return copy;
    }
}
