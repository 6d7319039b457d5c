namespace Marine.Router.Sdk.Records;

/// <summary>A field's or a reading's value, in JSON's terms. The default is "not available", which is never the same as 0.</summary>
/// <remarks>Each accessor gives null unless the value is of its kind.</remarks>
public readonly struct Value
{
    private static readonly object NumberKind = new();
    private static readonly object ExactKind = new();
    private static readonly object True = true;
    private static readonly object False = false;

    private readonly object? _content;
    private readonly double _number;

    private Value(object? content, double number = 0) => (_content, _number) = (content, number);

    /// <summary>Whether there is no value.</summary>
    public bool IsNull => _content is null;

    /// <summary>The number, which is always finite.</summary>
    public double? Number => _content == NumberKind || IsExact ? _number : null;

    /// <summary>Whether it is a number that must be written with all its digits.</summary>
    public bool IsExact => _content == ExactKind;

    /// <summary>The flag.</summary>
    public bool? Flag => _content == True ? true : _content == False ? false : null;

    /// <summary>The text.</summary>
    public string? Text => _content as string;

    /// <summary>The list.</summary>
    public IReadOnlyList<Value>? List => _content as List<Value>;

    /// <summary>The named values.</summary>
    public Fields? Map => _content as Fields;

    /// <summary>A named value inside this one, or none.</summary>
    public Value this[string name] => Map is { } map ? map[name] : default;

    /// <summary>A number, or none if it is null or not finite.</summary>
    public static implicit operator Value(double? number) =>
        number is { } known && double.IsFinite(known) ? new(NumberKind, known) : default;

    /// <summary>A floating-point number from the wire, which rounding would keep from being encoded to the same bytes; or none if it is not finite.</summary>
    public static Value Exact(double number) => double.IsFinite(number) ? new(ExactKind, number) : default;

    /// <summary>A flag, or none.</summary>
    public static implicit operator Value(bool? flag) => new(flag is null ? null : flag.Value ? True : False);

    /// <summary>Text, or none.</summary>
    public static implicit operator Value(string? text) => new(text);

    /// <summary>A list, or none.</summary>
    public static implicit operator Value(List<Value>? list) => new(list);

    /// <summary>Named values, or none.</summary>
    public static implicit operator Value(Fields? map) => new(map);
}
