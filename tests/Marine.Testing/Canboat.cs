using System.Text.Json.Nodes;

namespace Marine.Testing;

/// <summary>The canboat project's description of PGNs, from the corpus.</summary>
public static class Canboat
{
    private static readonly Lazy<ILookup<int, JsonNode>> Descriptions = new(() =>
        JsonNode.Parse(File.ReadAllBytes(Path.Combine(Folder!, "canboat.json")))!["PGNs"]!.AsArray().ToLookup(pgn => (int)pgn!["PGN"]!, pgn => pgn!));

    /// <summary>The PGNs of navigation, machinery and weather that have a layout.</summary>
    public static IReadOnlyList<int> Decoded { get; } =
    [
        126992, 127245, 127250, 127251, 127257, 127258, 127488, 127489, 127505, 127508, 128259, 128267, 128275, 129025, 129026, 129029, 129033, 129283, 129284,
        129539, 129540, 130306, 130310, 130311, 130312, 130313, 130314, 130316, 129038, 129039, 129040, 129041, 129794, 129809, 129810,
    ];

    public static string? Folder => Places.Corpus is { } corpus ? Path.Combine(corpus, "nmea2000") : null;

    public static IEnumerable<JsonNode> All => Descriptions.Value.SelectMany(same => same);

    /// <summary>Pairs canboat's description of each field before any list with our record's value, by their order.</summary>
    public static IEnumerable<(JsonNode Field, string Name, JsonNode? Ours)> Pair(JsonNode record)
    {
        var description = Of(record);
        var fixedFields = FieldsOf(description).Where(field => (int)field["Order"]! < ((int?)description["RepeatingFieldSet1CountField"] ?? int.MaxValue));
        return Zip(fixedFields, record["fields"]!.AsObject().Skip(3).Where(field => field.Value is not JsonArray || field.Key is "alarms" or "warnings"));
    }

    /// <summary>The same, for one item of the record's list.</summary>
    public static IEnumerable<(JsonNode Field, string Name, JsonNode? Ours)> Pair(JsonNode record, JsonNode item) =>
        Zip(FieldsOf(Of(record)).Where(field => (int)field["Order"]! >= (int)Of(record)["RepeatingFieldSet1StartField"]!), item.AsObject());

    public static JsonNode Of(int pgn) => Descriptions.Value[pgn].Single();

    private static JsonNode Of(JsonNode record) => Of(int.Parse((string)record["type"]!, System.Globalization.CultureInfo.InvariantCulture));

    private static IEnumerable<JsonNode> FieldsOf(JsonNode description) =>
        description["Fields"]!.AsArray().OfType<JsonNode>().Where(field => (string?)field["FieldType"] is not ("RESERVED" or "SPARE"));

    private static IEnumerable<(JsonNode, string, JsonNode?)> Zip(IEnumerable<JsonNode> theirs, IEnumerable<KeyValuePair<string, JsonNode?>> all)
    {
        var ours = all.Where(field => !field.Key.EndsWith("_text", StringComparison.Ordinal)).ToList();
        return theirs.Count() == ours.Count ? theirs.Zip(ours, (field, own) => (field, own.Key, own.Value)) : throw new InvalidOperationException("The layouts have different numbers of fields.");
    }
}
