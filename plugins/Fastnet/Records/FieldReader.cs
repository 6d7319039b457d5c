using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Fastnet.Records;

/// <summary>Reads fields that anyone may have written, and keeps the first reason to refuse them.</summary>
/// <remarks>A field that is refused reads as absent, so a caller carries on and asks for <see cref="Fault"/> at the end.</remarks>
internal sealed class FieldReader
{
    public string? Fault { get; private set; }

    public void Require(bool condition, string reason) => Fault ??= condition ? null : reason;

    public void AllowOnly(Fields fields, params ReadOnlySpan<string> names)
    {
        foreach (var (name, _) in fields.Span)
        {
            Require(names.Contains(name), DropReasons.UnknownField);
        }
    }

    public double? Number(Value value)
    {
        Require(value.IsNull || value.Number is not null, DropReasons.Malformed);
        return value.Number;
    }

    public int? Integer(Value value, int least, int most)
    {
        var number = Number(value);
        var fits = number is { } known && known >= least && known <= most && double.IsInteger(known);
        Require(fits || number is null, DropReasons.OutOfRange);
        return fits ? (int?)number : null;
    }

    public byte? Byte(Value value) => (byte?)Integer(value, 0, 255);

    public string? Text(Value value)
    {
        Require(value.IsNull || value.Text is not null, DropReasons.Malformed);
        return value.Text;
    }

    public byte[]? Hex(Value value)
    {
        if (Text(value)?.Replace(" ", "", StringComparison.Ordinal) is not { } digits)
        {
            return null;
        }

        var bytes = new byte[digits.Length / 2];
        var isHex = digits.Length % 2 == 0 && Convert.FromHexString(digits, bytes, out _, out _) == OperationStatus.Done;
        Require(isHex, DropReasons.Malformed);
        return isHex ? bytes : null;
    }
}
