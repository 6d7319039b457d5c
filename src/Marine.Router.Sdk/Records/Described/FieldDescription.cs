using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Marine.Router.Sdk.Options;

namespace Marine.Router.Sdk.Records.Described;

/// <summary>How a described field is written.</summary>
public enum FieldType
{
    /// <summary>A decimal number, perhaps with an exponent.</summary>
    Number,

    /// <summary>A number with no fraction.</summary>
    Whole,

    /// <summary>A whole number in hexadecimal.</summary>
    Hex,

    /// <summary>Any text.</summary>
    Text,

    /// <summary>In a sentence, <c>hhmmss.ss</c>.</summary>
    Time,

    /// <summary>In a sentence, <c>ddmmyy</c>.</summary>
    Date,

    /// <summary>In a sentence, the two fields <c>ddmm.mm,N</c>.</summary>
    Latitude,

    /// <summary>In a sentence, the two fields <c>dddmm.mm,E</c>.</summary>
    Longitude,
}

/// <summary>One field of an instrument that a user describes.</summary>
public sealed record FieldDescription
{
    /// <summary>The field's name in a record.</summary>
    [MainOption]
    public required string Name { get; init; }

    /// <summary>How it is written.</summary>
    public FieldType Type { get; init; }

    /// <summary>Its unit, such as degC or kn, by which it becomes a reading.</summary>
    public string? Unit { get; init; }

    /// <summary>The Signal K path of the reading that it gives.</summary>
    public string? Reading { get; init; }

    /// <summary>What other fields must hold for it to give its reading, as in `{ valid: 1 }`.</summary>
    public IReadOnlyDictionary<string, string>? When { get; init; }

    /// <summary>What the written number is multiplied by.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>What the instrument writes when it has no value, such as -999. An empty field and NaN never have one.</summary>
    public string? Missing { get; init; }

    /// <summary>The names of its codes, which a record has as NAME_text.</summary>
    public IReadOnlyDictionary<string, string>? Codes { get; init; }

    /// <summary>In a line of pairs, its key, if that is not its name.</summary>
    public string? Key { get; init; }

    /// <summary>On output: how many decimals to write. Without it, as many as the value has.</summary>
    [Range(0, 12)]
    public int? Decimals { get; init; }

    /// <summary>On output: pads with zeros to this many digits before the point.</summary>
    [Range(1, 16)]
    public int Digits { get; init; } = 1;

    /// <summary>Reads the field's text, without regard to spaces around it.</summary>
    /// <returns>False if it is not of this type.</returns>
    public bool TryParse(ReadOnlySpan<char> text, out Value value)
    {
        text = text.Trim();
        value = default;
        if (text.IsEmpty || text.SequenceEqual(Missing))
        {
            return true;
        }

        if (Type == FieldType.Text)
        {
            value = text.ToString();
            return true;
        }

        if (Type == FieldType.Hex)
        {
            value = uint.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var bits) ? Scaled(bits) : null;
            return !value.IsNull;
        }

        if (NumberIn(text) is not { } number)
        {
            return false;
        }

        value = number == NumberIn(Missing) ? null : Scaled(number);
        return value.IsNull || Type != FieldType.Whole || double.IsInteger(number);
    }

    /// <summary>The field's text for a value, or null if it cannot hold that.</summary>
    public string? Format(Value value) => (Type, value.Number / Scale) switch
    {
        _ when value.IsNull => Missing ?? "",
        (FieldType.Text, _) => value.Text ?? value.Number?.ToString(CultureInfo.InvariantCulture),
        (FieldType.Hex, >= 0 and <= uint.MaxValue and var number) => ((uint)Math.Round(number)).ToString($"X{Digits}", CultureInfo.InvariantCulture),
        (FieldType.Number or FieldType.Whole, > -1e15 and < 1e15 and var number) => number.ToString(
            new string('0', Digits) + (Type == FieldType.Whole ? "" : "." + (Decimals is { } count ? new string('0', count) : new string('#', 24))),
            CultureInfo.InvariantCulture),
        _ => null,
    };

    /// <summary>The name of the code that a value is, if it has one.</summary>
    public string? NameOf(Value value) => Codes?.FirstOrDefault(code => Holds(value, code.Key)).Value;

    internal bool Holds(Value value, string written) =>
        value.Text is { } text ? text.Equals(written, StringComparison.OrdinalIgnoreCase) : TryParse(written, out var other) && other.Number == value.Number;

    private static double? NumberIn(ReadOnlySpan<char> text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    // Dividing by 10 gives 0.3 for 3, where multiplying by 0.1 would not.
    private double? Scaled(double number) => Math.Abs(Scale) < 1 ? number / (1 / Scale) : number * Scale;
}
