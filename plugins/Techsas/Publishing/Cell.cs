using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Techsas.Publishing;

/// <summary>A field or a reading made flat, since a datum has no parts: a map gives a cell for each member, and a list gives vectors.</summary>
internal sealed record Cell(string Key, string Name, string? Units, List<Value> Values)
{
    public static IEnumerable<Cell> In(Record record)
    {
        OrderedDictionary<string, List<Value>> vectors = [];
        foreach (var (name, value) in record.Fields)
        {
            Flatten(name, value, null, vectors);
        }

        return vectors.Select(vector => new Cell(vector.Key, vector.Key, null, vector.Value))
            .Concat(Measures.Of(record.Readings).Select(measure => new Cell(measure.Path, NameOf(measure.Path) ?? measure.Name, measure.Units, [measure.Number])))
            .DistinctBy(cell => cell.Key);
    }

    // Most records with a position already have a field `lat`, which is there even when the fix is not valid.
    private static string? NameOf(string path) => path switch
    {
        Measures.Latitude => "latitude",
        Measures.Longitude => "longitude",
        _ => null,
    };

    private static void Flatten(string key, Value value, int? place, OrderedDictionary<string, List<Value>> vectors)
    {
        if (value.Map is { } map)
        {
            foreach (var (name, member) in map)
            {
                Flatten($"{key}_{name}", member, place, vectors);
            }
        }
        else if (value.List is { } list)
        {
            foreach (var (index, item) in list.Take(Datum.MostValues).Index())
            {
                Flatten(place is null ? key : $"{key}_{index + 1}", item, place ?? index, vectors);
            }
        }
        else
        {
            vectors.TryAdd(key, []);
            var values = vectors[key];
            values.AddRange(new Value[Math.Max(0, (place ?? 0) - values.Count)]);
            values.Add(value);
        }
    }
}
