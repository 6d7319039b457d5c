using System.Text;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Layouts;

internal sealed class NumberField(string name, double min, double max, int decimals, int digits) : Field(name)
{
    public string? Unit { get; init; }

    public bool Wraps { get; init; }

    public bool IsSigned { get; init; }

    internal override string? Read(ref FieldCursor cursor, out Value value)
    {
        value = default;
        var text = cursor.NextTrimmed();
        var unit = Unit is null ? default : cursor.NextTrimmed();
        if (text.IsEmpty)
        {
            return null;
        }

        // Reading feet as metres would be worse than reading nothing.
        if (!FieldText.TryParse(text, out var number) || !(unit.IsEmpty || FieldText.IsLetter(unit, Unit![0]) || Ascii.EqualsIgnoreCase(unit, Unit)))
        {
            return DropReasons.Malformed;
        }

        value = number;
        return number >= min && number <= max ? null : DropReasons.OutOfRange;
    }

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        var mostDecimals = Math.Min(decimals + extraDecimals, SentenceWriter.MostDecimals(decimals));
        var number = value.Number is { } known ? Math.Round(known, mostDecimals, MidpointRounding.AwayFromZero) : (double?)null;
        if (number < min || number > max)
        {
            return DropReasons.OutOfRange;
        }

        writer.Exact(Wraps ? number % 360 : number, digits, decimals, IsSigned);
        if (Unit is not null)
        {
            writer.Text(IsSigned && number is null ? null : Unit);
        }

        return number is null && !value.IsNull ? DropReasons.Malformed : null;
    }
}

/// <summary>A size, plain or in degrees and minutes, whose sign is a letter in the next field.</summary>
internal sealed class SidedField(string name, char positive, char negative, double max, int degreeDigits) : Field(name)
{
    private const int UsualMinuteDecimals = 4;

    internal override string? Read(ref FieldCursor cursor, out Value value)
    {
        value = default;
        var text = cursor.NextTrimmed();
        var side = cursor.NextTrimmed();

        // Survey receivers send 999.9 for a variation that they do not know.
        if (text.IsEmpty || (degreeDigits == 0 && max < 999 && text.StartsWith("999.9"u8)))
        {
            return null;
        }

        // Only zero may go without its side.
        var isNegative = FieldText.IsLetter(side, negative);
        if (!FieldText.TryParse(text, out var size) || !(isNegative || FieldText.IsLetter(side, positive) || (size == 0 && side.IsEmpty)))
        {
            return DropReasons.Malformed;
        }

        if (degreeDigits > 0)
        {
            var degrees = Math.Floor(size / 100);
            var minutes = size - (degrees * 100);
            size = minutes < 60 ? degrees + (minutes / 60) : double.MaxValue;
        }

        value = degreeDigits > 0 && side.IsEmpty ? default(Value) : isNegative ? 0 - size : size;
        return size >= 0 && size <= max ? null : DropReasons.OutOfRange;
    }

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        if (value.Number is not { } signed)
        {
            writer.Empty().Empty();
            return value.IsNull ? null : DropReasons.Malformed;
        }

        double size;
        if (degreeDigits == 0)
        {
            writer.Exact(size = Math.Round(Math.Abs(signed), 1 + extraDecimals, MidpointRounding.AwayFromZero), digits: 1, decimals: 1);
        }
        else
        {
            // Rounding comes before the split, so that 59.99999 minutes carry into the degrees.
            var decimals = Math.Min(UsualMinuteDecimals - 1 + extraDecimals, 7);
            size = Math.Round(Math.Abs(signed) * 60, decimals, MidpointRounding.AwayFromZero);
            writer.Exact((Math.Floor(size / 60) * 100) + (size % 60), degreeDigits + 2, Math.Min(decimals, UsualMinuteDecimals));
        }

        writer.Text([signed < 0 && size > 0 ? negative : positive]);
        return Math.Abs(signed) <= max ? null : DropReasons.OutOfRange;
    }
}
