using System.Numerics;
using System.Text;
using System.Xml.Linq;
using Marine.Plugins.Techsas.Codec;
using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Techsas.Publishing;

/// <summary>One datum of a <see cref="Shape"/>, with room for all that it has had to hold.</summary>
internal sealed record Column(string Name, string Key, string? Units, FieldOptions Options)
{
    public DataType Type { get; private init; } = DataType.Byte;

    private int Count { get; init; } = 1;

    private int Length { get; init; } = 32;

    public Column Fit(List<Value> values)
    {
        var type = Options.Type ?? (
            Type == DataType.Char || values.Exists(value => value.Text is not null) ? DataType.Char
            : values.Exists(value => value.Number is not null) ? DataType.Double
            : Type);
        var longest = type == DataType.Char ? values.Max(value => Encoding.UTF8.GetByteCount(DocumentEncoder.TextOf(value) ?? "")) : 0;
        return this with { Type = type, Count = Room(Count, values.Count, Datum.MostValues), Length = Room(Length, longest, Datum.LongestText) };
    }

    public XElement Describe() => Xml.Element(
        "data",
        ("broadcastname", Name),
        ("element_name", Key),
        ("major", 1),
        ("minor", 0),
        ("long_name", Options.LongName ?? Key),
        ("type", Type.ToString().ToLowerInvariant()),
        ("units", Options.Units ?? Units),
        ("cardinalitymin", 0),
        ("cardinalitymax", Count),
        ("valid_min", Type == DataType.Char ? null : Options.Min),
        ("valid_max", Type == DataType.Char ? Length : Options.Max),
        ("missing_value", Type == DataType.Char ? null : Datum.UsualFill(Type, Type == DataType.Byte && Options is { Min: >= 0, Max: > sbyte.MaxValue and <= byte.MaxValue })));

    // Doubling keeps new versions, and so new files, few.
    private static int Room(int now, int needed, int most) => Math.Clamp((int)BitOperations.RoundUpToPowerOf2((uint)needed), now, most);
}
