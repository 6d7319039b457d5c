using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json.Nodes;
using Marine.Router.Core.Cases;
using Marine.Router.Core.Options;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Manual;

/// <summary>Describes a route file to an editor, from the same options records that bind it. Only <c>check</c> knows the rules between values.</summary>
internal sealed class RouteFileSchema(Catalog catalog)
{
    /// <summary>How far a record that holds itself is followed.</summary>
    private const int Deepest = 8;

    private readonly Summaries _summaries = new();

    public JsonObject Create()
    {
        var shared = SharedOptions();
        var schema = Record(new()
        {
            ["endpoints"] = Map(Endpoint([.. shared.Select(options => options.Key)])),
            ["routes"] = Map(Route()),
            ["http"] = AnyOf(Record(new OptionSet(typeof(HttpOptions))), Typed("null")),
            [CaseReader.Key] = Map(Case()),
        }, ["routes"]);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "Marine Router route file");
        schema["definitions"] = Definitions(shared);
        return schema;
    }

    private static JsonObject Typed(params string[] types) => new() { ["type"] = types is [var only] ? only : Array(types) };

    private static JsonArray Array(IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];

    private static JsonObject AnyOf(params JsonNode[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    private static JsonObject Pattern(string pattern) => new() { ["type"] = "string", ["pattern"] = pattern };

    private static JsonObject Map(JsonNode value) => new() { ["type"] = "object", ["additionalProperties"] = value };

    private static JsonObject OneOrMore(JsonNode item) => AnyOf(item, new JsonObject { ["type"] = "array", ["items"] = item.DeepClone() });

    private static JsonObject Record(JsonObject properties, IEnumerable<string> required) =>
        new() { ["type"] = "object", ["properties"] = properties, ["required"] = Array(required), ["additionalProperties"] = false };

    private static JsonObject Number(string type, RangeAttribute? range)
    {
        var schema = Typed(type);
        foreach (var (name, bound) in new[] { ("minimum", range?.Minimum), ("maximum", range?.Maximum) }.Where(pair => pair.Item2 is int or double))
        {
            schema.Add(name, Math.Clamp(Convert.ToDouble(bound, CultureInfo.InvariantCulture), double.MinValue, double.MaxValue));
        }

        return schema;
    }

    private static JsonObject Case()
    {
        static JsonObject Messages() => Map(AnyOf(OneOrMore(Typed("string", "number")), Typed("null")));
        return Record(new() { ["send"] = Map(Messages()), ["expect"] = Messages(), ["dropped"] = Map(Typed("integer")) }, ["send"]);
    }

    private IEnumerable<Component> All(ComponentKind kind) => catalog.All.Where(component => component.Kind == kind);

    private JsonObject NameOf(ComponentKind kind) => new() { ["enum"] = Array(All(kind).Select(component => component.Name)) };

    /// <summary>Each option that every endpoint may have is described once.</summary>
    private JsonObject Definitions(ILookup<string, (OptionSet Set, Option Option)> sharedOptions)
    {
        var definitions = new JsonObject { ["variable"] = Pattern(@"\$\{"), ["protocol"] = OneOrMore(NameOf(ComponentKind.Protocol)) };
        foreach (var options in sharedOptions)
        {
            var schemas = options.Select(shared => (JsonNode)Describe(shared.Set, shared.Option, depth: 0)).ToArray();
            definitions[$"option-{options.Key}"] = schemas is [var only] ? only : AnyOf(schemas);
        }

        return definitions;
    }

    private ILookup<string, (OptionSet Set, Option Option)> SharedOptions() =>
        All(ComponentKind.Protocol).Select(protocol => protocol.Options).Prepend(new OptionSet(typeof(EndpointOptions)))
            .SelectMany(set => set.All.Select(option => (Set: set, Option: option))).ToLookup(shared => shared.Option.Key);

    private JsonObject Endpoint(string[] sharedKeys) => new()
    {
        ["type"] = "object",
        ["required"] = Array(["type"]),
        ["properties"] = new JsonObject { ["type"] = NameOf(ComponentKind.Endpoint) },
        ["allOf"] = new JsonArray([.. All(ComponentKind.Endpoint).Select(type =>
        {
            var schema = Record(type.Options);
            var properties = schema["properties"]!.AsObject();
            properties["type"] = new JsonObject { ["description"] = _summaries.Of(type.Type) };
            properties["protocol"] = Reference("protocol");
            foreach (var key in sharedKeys)
            {
                properties.TryAdd(key, Reference($"option-{key}"));
            }

            var isThis = new JsonObject { ["required"] = Array(["type"]), ["properties"] = new JsonObject { ["type"] = new JsonObject { ["const"] = type.Name } } };
            return new JsonObject { ["if"] = isThis, ["then"] = schema };
        })]),
    };

    private JsonObject Route()
    {
        var step = Record(new(All(ComponentKind.Step).Select(step => KeyValuePair.Create(step.Name, (JsonNode?)Step(step)))), required: []);
        (step["minProperties"], step["maxProperties"]) = (1, 1);
        var alone = new JsonObject { ["enum"] = Array(All(ComponentKind.Step).Where(NeedsNothing).Select(step => step.Name)) };
        return Record(
            new()
            {
                ["from"] = OneOrMore(Typed("string", "number")),
                ["steps"] = AnyOf(OneOrMore(AnyOf(step, alone)), Typed("null")),
                ["to"] = OneOrMore(Typed("string", "number")),
            },
            ["from"]);
    }

    private static bool NeedsNothing(Component step) => !step.Options.All.Any(option => option.IsRequired);

    private JsonObject Step(Component step)
    {
        JsonNode?[] forms = [Record(step.Options), step.Options.Main is { } main ? Describe(step.Options, main, depth: 0) : null, NeedsNothing(step) ? Typed("null") : null];
        var schema = AnyOf([.. forms.OfType<JsonNode>()]);
        schema["description"] = _summaries.Of(step.Type);
        return schema;
    }

    private JsonObject Record(OptionSet options, int depth = 0) => Record(
        new(options.All.Select(option => KeyValuePair.Create(option.Key, (JsonNode?)Describe(options, option, depth)))),
        options.All.Where(option => option.IsRequired).Select(option => option.Key));

    private JsonObject Describe(OptionSet options, Option option, int depth)
    {
        var schema = AnyOf(ValueOf(option.Type, option.Rules.OfType<RangeAttribute>().FirstOrDefault(), depth), option.MayBeInFile ? Typed("string") : Reference("variable"));
        schema["description"] = _summaries.Of(option.Property) + (option.DefaultIn(options.CreateDefaults()) is { } usual ? $" Default: {usual}." : "");
        return schema;
    }

    private JsonObject ValueOf(Type type, RangeAttribute? range, int depth) => type switch
    {
        _ when type == typeof(bool) => AnyOf(Typed("boolean"), Pattern("^(yes|no|on|off)$")),
        _ when type == typeof(int) || type == typeof(long) => Number("integer", range),
        _ when type == typeof(double) || type == typeof(float) || type == typeof(decimal) => Number("number", range),
        _ when type == typeof(TimeSpan) => Pattern(@"^[0-9.]+ *(ms|s|m|min|h|d)$"),
        _ when type == typeof(ByteSize) => Pattern(@"^[0-9.]+ *([kKmMgG]i?)?[bB]$"),
        _ when type == typeof(Protocol) => NameOf(ComponentKind.Protocol),
        { IsEnum: true } => new() { ["enum"] = Array(Enum.GetNames(type).Select(OptionSet.KebabCase)) },

        // To the router a value is text until its option says otherwise, but an editor takes 84 for a number.
        _ when type == typeof(Origin) || Scalars.FormOf(type, "") is not null => Typed("string", "number", "boolean"),
        _ when OptionBinder.ItemTypeOf(type) is { } item => OneOrMore(AnyOf(ValueOf(item, range: null, depth), Reference("variable"))),
        _ when OptionBinder.ValueTypeOf(type) is { } value => Map(ValueOf(value, range: null, depth)),
        _ when depth >= Deepest || !OptionSet.CanDescribe(type) => [],
        _ when new OptionSet(type) is { Marked: { } main } options => AnyOf(Record(options, depth + 1), Describe(options, main, depth + 1)),
        _ => Record(new OptionSet(type), depth + 1),
    };
}
