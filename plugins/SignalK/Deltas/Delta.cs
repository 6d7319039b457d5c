using Marine.Router.Sdk.Json;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.SignalK.Deltas;

/// <summary>A delta that has been read. Whatever in it is not of the right form is passed over.</summary>
internal readonly struct Delta(Value json)
{
    public Delta(ReadOnlySpan<byte> frame)
        : this(JsonValues.Read(frame))
    {
    }

    public Value Json { get; } = json;

    /// <summary>A null context may be a sender's word for an unknown vessel, so it is not taken for a missing one, which means our boat.</summary>
    public bool IsWellFormed => Json["updates"].List is not null && (Json["context"].Text is not null || !Json.Map!.Any(member => member.Name == "context"));

    /// <summary>Whom it is about, or null for our own boat.</summary>
    public string? Context => Json["context"].Text is var context and not Contexts.Own ? context : null;

    public IReadOnlyList<Value> Updates => Json["updates"].List ?? [];

    public IEnumerable<(string Path, Value Value)> Values =>
        Updates.SelectMany(update => update["values"].List ?? []).Where(item => item["path"].Text is not null).Select(item => (item["path"].Text!, item["value"]));

    /// <summary>The first update's time stamp.</summary>
    public string? Timestamp => Updates is [var first, ..] ? first["timestamp"].Text : null;

    /// <summary>The first update's source.</summary>
    public string? Source => Updates is [var first, ..] ? SourceOf(first) : null;

    /// <summary>An update's source, as servers name it.</summary>
    public static string? SourceOf(Value update) => update["$source"].Text ?? Named(update["source"]);

    /// <summary>A value's path. A vessel's name, its MMSI and its call sign all have the empty one, and are told apart by their key.</summary>
    public static string NameOf((string Path, Value Value) item) => item is { Path: "", Value.Map.Span: [var (name, _), ..] } ? name : item.Path;

    /// <summary>Removes the values that are not wanted, and the updates that are left with none.</summary>
    /// <param name="isWanted">Is given an update, and one of its values.</param>
    /// <param name="isMetaWanted">Is given an item of metadata. Without it, all are kept.</param>
    /// <returns>Whether any was removed.</returns>
    public bool Thin(Func<Value, Value, bool> isWanted, Func<Value, bool>? isMetaWanted = null)
    {
        var isThinned = false;
        List<Value> kept = [];
        foreach (var update in Updates)
        {
            Fields thinned = [];
            foreach (var (name, value) in update.Map ?? [])
            {
                if (name is not ("values" or "meta"))
                {
                    thinned.Add(name, value);
                }
                else if (value.List is { } all)
                {
                    var items = all.Where(item => name == "values" ? isWanted(update, item) : isMetaWanted?.Invoke(item) != false).ToList();
                    isThinned |= items.Count < all.Count;
                    AddIfAny(thinned, name, items);
                }
            }

            if (!thinned["values"].IsNull || !thinned["meta"].IsNull)
            {
                kept.Add(thinned);
            }
        }

        Json.Map!["updates"] = kept;
        return isThinned;
    }

    /// <summary>The frame of a copy with another context.</summary>
    public ReadOnlySpan<byte> WriteAs(string context, JsonLine line)
    {
        line.Clear();
        line.Add("{"u8);
        line.AddMember("context", context);
        foreach (var (name, value) in Json.Map!.Span)
        {
            if (name != "context")
            {
                line.AddMember(name, value);
            }
        }

        line.Close("}\n"u8);
        return line.Written;
    }

    private static void AddIfAny(Fields update, string name, List<Value> items)
    {
        if (items.Count > 0)
        {
            update.Add(name, items);
        }
    }

    private static string? Named(Value source) => (source["src"].Text ?? source["talker"].Text) is { } device ? $"{source["label"].Text}.{device}" : source["label"].Text;
}
