using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Bits;

/// <summary>A number that is given as its meaning; see <see cref="BitFields.Word"/>.</summary>
public sealed class WordField : BitField
{
    private readonly string _name;
    private readonly int _width;
    private readonly string?[] _meanings;
    private readonly long _usual;

    internal WordField(string name, int width, string?[] meanings, long usual) => (_name, _width, _meanings, _usual) = (name, width, meanings, usual);

    /// <summary>Writes these bits when there is no value.</summary>
    public WordField Usually(long bits) => new(_name, _width, _meanings, bits);

    /// <inheritdoc/>
    public override void Read(ref BitReader bits, Fields fields) => fields.Add(_name, bits.TryRead(_width) is { } code && code < _meanings.Length ? _meanings[code] : null);

    /// <inheritdoc/>
    public override void Write(FieldSource source, BitWriter bits)
    {
        var value = source.Take(_name);
        var code = value.IsNull || value.Text == "N/A" ? _usual : value.Number ?? IndexOf(_meanings, value.Text ?? "");
        source.Require(double.IsInteger(code) && code >= 0 && code < 1L << _width, DropReasons.OutOfRange);
        bits.Write((long)code, _width);
    }

    internal static int IndexOf(string?[] meanings, string text) => Array.FindIndex(meanings, meaning => text.Equals(meaning, StringComparison.OrdinalIgnoreCase));
}
