using System.Text;

namespace Marine.Plugins.Kplex.Translation;

/// <summary>A step with a plain value, with a list of rules, or with neither.</summary>
internal sealed record Step(string Name, string? Value = null, IReadOnlyList<Map>? Rules = null);

/// <summary>Lays out a route file, and keeps the names in it apart.</summary>
internal sealed class RouteFileText
{
    /// <summary>A route file's 64 characters, less room for a number.</summary>
    private const int LongestName = 56;

    // YAML merges what stands under `<<`, even in quotes.
    private readonly HashSet<string> _names = ["<<"];
    private readonly OrderedDictionary<string, Map> _endpoints = [];
    private readonly StringBuilder _routes = new();

    /// <summary>A name that nothing else has, as near as may be to the one wanted.</summary>
    public string Reserve(string wanted)
    {
        var stem = wanted.Length <= LongestName ? wanted : wanted[..(char.IsLowSurrogate(wanted[LongestName]) ? LongestName - 1 : LongestName)];
        var name = stem;
        for (var number = 2; !_names.Add(name); number++)
        {
            name = $"{stem}-{number}";
        }

        return name;
    }

    /// <summary>Adds an endpoint unless it is there, and gives its options.</summary>
    public Map Endpoint(string name, Map options) => _endpoints.TryAdd(name, options) ? options : _endpoints[name];

    /// <returns>The route's name.</returns>
    public string Route(string wanted, IReadOnlyList<string> from, IReadOnlyList<Step> steps, IReadOnlyList<string> to)
    {
        var name = Reserve(wanted);
        Add($"  {Yaml.Of(name)}:");
        Add($"    from: {OneOrList(from)}");
        _routes.Append(steps.Count > 0 ? "    steps:\n" : "");
        foreach (var step in steps)
        {
            Add($"      - {step.Name}{(step.Value is { } value ? $": {Yaml.Of(value)}" : step.Rules is null ? "" : ":")}");
            foreach (var rule in step.Rules ?? [])
            {
                Add($"          - {Yaml.Of(rule)}");
            }
        }

        _routes.Append(to.Count > 0 ? $"    to: {OneOrList(to)}\n" : "");
        return name;
    }

    public override string ToString()
    {
        var width = _endpoints.Keys.Max(name => Yaml.Of(name).Length) + 1;
        var endpoints = _endpoints.Select(endpoint => $"  {$"{Yaml.Of(endpoint.Key)}:".PadRight(width)} {Yaml.Of(endpoint.Value)}\n");
        return $"# Translated from a kplex configuration. The route `bus` joins every input to every output.\nendpoints:\n{string.Concat(endpoints)}\nroutes:\n{_routes}";
    }

    private static string OneOrList(IReadOnlyList<string> names) => names is [var only] ? Yaml.Of(only) : Yaml.Of(names);

    private void Add(string line) => _routes.Append(line).Append('\n');
}
