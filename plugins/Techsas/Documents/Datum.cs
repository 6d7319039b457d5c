using System.Xml.Linq;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Techsas.Documents;

/// <summary>The types of data, numbered as in a NetCDF file.</summary>
internal enum DataType
{
    Byte = 1,
    Char,
    Short,
    Int,
    Float,
    Double,
}

/// <summary>The description of one element of a frame, and the rules by which it is read.</summary>
internal sealed class Datum
{
    public const int MostValues = 4096;
    public const int LongestText = 4096;

    private const int UsualText = 255;

    private readonly double? _missing;
    private readonly double _min;
    private readonly double _max;

    public Datum(XElement element)
    {
        Element = element;
        Name = element.Text("broadcastname")!;
        Type = Enum.GetValues<DataType>().FirstOrDefault(type => type.ToString().Equals(element.Text("type"), StringComparison.OrdinalIgnoreCase), DataType.Double);
        Count = (int)Math.Clamp(element.Number("cardinalitymax") ?? 1, 1, MostValues);
        Length = (int)Math.Clamp(element.Number("valid_max") ?? element.Number("precision") ?? UsualText, 1, LongestText);
        (_min, _max, _missing) = (element.Number("valid_min") ?? double.MinValue, element.Number("valid_max") ?? double.MaxValue, element.Number("missing_value"));
        IsUnsigned = Type == DataType.Byte && _min >= 0 && _max is > sbyte.MaxValue and <= byte.MaxValue;
    }

    public XElement Element { get; }

    public string Name { get; }

    public DataType Type { get; }

    public bool IsUnsigned { get; }

    /// <summary>How often it may occur in a frame.</summary>
    public int Count { get; }

    /// <summary>The most bytes, if it is text.</summary>
    public int Length { get; }

    /// <summary>What its type can hold.</summary>
    public (double Min, double Max) Range => Type switch
    {
        DataType.Byte => IsUnsigned ? (byte.MinValue, byte.MaxValue) : (sbyte.MinValue, sbyte.MaxValue),
        DataType.Short => (short.MinValue, short.MaxValue),
        DataType.Int => (int.MinValue, int.MaxValue),
        DataType.Float => (float.MinValue, float.MaxValue),
        _ => (double.MinValue, double.MaxValue),
    };

    /// <summary>What NetCDF takes for no value, where a description names nothing else.</summary>
    public static double UsualFill(DataType type, bool isUnsigned) => type switch
    {
        DataType.Byte => isUnsigned ? byte.MaxValue : -sbyte.MaxValue,
        DataType.Short => -short.MaxValue,
        DataType.Int => -int.MaxValue,
        _ => 9.969209968386869e36,
    };

    public bool Holds(double number) => number >= Range.Min && number <= Range.Max && (Type >= DataType.Float || double.IsInteger(number));

    /// <summary>Its occurrences in a frame, in order. One that is missing or invalid has no value.</summary>
    public List<Value> ValuesIn(XElement frame) => [.. frame.Children(Name).Take(Count).Select(Read)];

    private Value Read(XElement sent)
    {
        var isBlank = Type == DataType.Char ? sent.Value == "" : string.IsNullOrWhiteSpace(sent.Value);
        var text = sent.HasElements ? null : isBlank ? Element.Text("defaultvalue") : sent.Value;
        if (Type == DataType.Char)
        {
            return text == Element.Text("missing_value") ? null : text;
        }

        return Xml.NumberIn(text) is { } number && number != _missing && number >= _min && number <= _max && Holds(number) ? number : default(Value);
    }
}
