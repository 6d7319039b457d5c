using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Options;
using Marine.Router.Core.Yaml;

namespace Marine.Router.Core.RouteFiles;

/// <summary>A route with its names resolved, and its steps still to be read.</summary>
internal sealed record WiredRoute(Scalar Name, IReadOnlyList<Scalar> FromEndpoints, IReadOnlyList<Scalar> FromRoutes, Node? Steps, IReadOnlyList<Scalar> To);

/// <summary>Resolves every <c>from</c> and <c>to</c>.</summary>
internal sealed class Wiring
{
    private readonly Dictionary<string, Scalar> _endpoints;
    private readonly HashSet<string> _routes;
    private readonly Findings _findings;
    private readonly ILookup<string, Scalar> _reads;
    private readonly ILookup<string, Scalar> _writes;

    public Wiring(IReadOnlyList<Entry> endpoints, IReadOnlyList<Entry> routes, OptionBinder binder, Findings findings)
    {
        _endpoints = endpoints.ToDictionary(entry => entry.Name, entry => entry.Key);
        _routes = [.. routes.Select(entry => entry.Name)];
        _findings = findings;
        Routes = [.. routes.Select(route => Wire(route, binder))];
        _reads = Routes.SelectMany(route => route.FromEndpoints).ToLookup(name => name.Text);
        _writes = Routes.SelectMany(route => route.To).ToLookup(name => name.Text);
    }

    public IReadOnlyList<WiredRoute> Routes { get; }

    public IReadOnlyList<string> Inputs => field ??= [.. _reads.Select(reads => reads.Key)];

    public Scalar? FirstReadOf(string endpoint) => _reads[endpoint].FirstOrDefault();

    public Scalar? FirstWriteOf(string endpoint) => _writes[endpoint].FirstOrDefault();

    public void WarnOfLooseEnds()
    {
        foreach (var name in _endpoints.Values.Where(name => !_reads.Contains(name.Text) && !_writes.Contains(name.Text)))
        {
            _findings.Warning(name.Place, $"no route uses endpoint {name.Quoted}, so it is not opened; name it in a `from` or a `to`");
        }

        var feeders = Routes.SelectMany(route => route.FromRoutes).Select(name => name.Text).ToHashSet();
        foreach (var route in Routes.Where(route => route.To.Count == 0 && !feeders.Contains(route.Name.Text)))
        {
            _findings.Warning(route.Name.Place, $"route {route.Name.Quoted} leads nowhere; give it a `to`, or name it in another route's `from`");
        }
    }

    private WiredRoute Wire(Entry route, OptionBinder binder)
    {
        var owner = $"route {route.Key.Quoted}";
        if (binder.AsMapping(route.Value, owner, "{ from: gps, to: wifi }") is not { } mapping)
        {
            return new WiredRoute(route.Key, [], [], null, []);
        }

        binder.RejectOtherKeys(mapping, owner, ["from", "steps", "to"]);
        if (mapping["from"]?.Value.AsList is null or [])
        {
            binder.ReportMissing(mapping, "from", owner, route.Key.Place, "the name of an endpoint or of another route");
        }

        var from = Names(mapping["from"]).Where(name => IsSource(name, route.Name)).ToLookup(name => _endpoints.ContainsKey(name.Text));
        return new WiredRoute(route.Key, [.. from[true]], [.. from[false]], mapping["steps"]?.Value, [.. Names(mapping["to"]).Where(IsDestination)]);
    }

    private IEnumerable<Scalar> Names(Entry? entry)
    {
        HashSet<string> seen = [];
        foreach (var node in entry?.Value.AsList ?? [])
        {
            if (node is not Scalar name)
            {
                _findings.Error(node.Place, $"`{entry!.Name}` takes a name or a list of names; define the endpoint under `endpoints`");
            }
            else if (name.IsUnknown)
            {
                continue;
            }
            else if (name.Text.Contains(',', StringComparison.Ordinal) && !_endpoints.ContainsKey(name.Text) && !_routes.Contains(name.Text))
            {
                _findings.Error(name.Place, $"{name.Quoted} is read as one name; put a list in square brackets");
            }
            else if (!seen.Add(name.Text))
            {
                _findings.Error(name.Place, $"{name.Quoted} is listed twice, which would send each message twice; remove one");
            }
            else
            {
                yield return name;
            }
        }
    }

    private bool IsSource(Scalar name, string route)
    {
        var (isEndpoint, isRoute) = (_endpoints.ContainsKey(name.Text), _routes.Contains(name.Text));
        if (isEndpoint && isRoute && name.Text != route)
        {
            _findings.Error(name.Place, $"{name.Quoted} is the name of both an endpoint and a route; rename one");
        }
        else if (!isEndpoint && !isRoute)
        {
            _findings.Unknown(name.Place, "endpoint or route", name.Text, _endpoints.Keys.Concat(_routes.Where(other => other != route)));
        }

        return isEndpoint || isRoute;
    }

    private bool IsDestination(Scalar name)
    {
        if (_endpoints.ContainsKey(name.Text))
        {
            return true;
        }

        if (_routes.Contains(name.Text))
        {
            _findings.Error(name.Place, $"{name.Quoted} is a route, and `to` takes endpoints; to feed it, name this route in its `from`");
        }
        else
        {
            _findings.Unknown(name.Place, "endpoint", name.Text, _endpoints.Keys);
        }

        return false;
    }
}
