using Marine.Router.Core.Diagnostics;

namespace Marine.Router.Core.RouteFiles;

/// <summary>Puts each route after those that feed it, and refuses graphs that would loop or multiply messages without end.</summary>
internal sealed class RouteOrder(IReadOnlyList<WiredRoute> routes, Findings findings)
{
    private const int LongestChain = 256;
    private const int MostPaths = 10_000;

    private readonly Dictionary<string, WiredRoute> _byName = routes.ToDictionary(route => route.Name.Text);
    private readonly Dictionary<string, (int Depth, long Paths)> _placed = [];
    private readonly List<string> _trail = [];
    private readonly List<WiredRoute> _order = [];

    public static IReadOnlyList<WiredRoute> Of(IReadOnlyList<WiredRoute> routes, Findings findings)
    {
        var order = new RouteOrder(routes, findings);
        foreach (var route in routes)
        {
            order.Place(route);
        }

        return order._order;
    }

    private (int Depth, long Paths) Place(WiredRoute route)
    {
        if (_placed.TryGetValue(route.Name.Text, out var reach))
        {
            return reach;
        }

        reach = (1, route.FromEndpoints.Count);
        _trail.Add(route.Name.Text);
        foreach (var feeder in route.FromRoutes)
        {
            if (_trail.IndexOf(feeder.Text) is >= 0 and var start)
            {
                var cycle = string.Join(" -> ", _trail[start..].Append(feeder.Text).Reverse());
                findings.Error(feeder.Place, $"these routes form a cycle: {cycle}; remove one of them from a `from`");
                continue;
            }

            var (depth, paths) = Place(_byName[feeder.Text]);
            reach = (Math.Max(reach.Depth, depth + 1), reach.Paths + paths);
        }

        if (reach is ( > LongestChain, _) or (_, > MostPaths))
        {
            findings.Error(route.Name.Place, $"route {route.Name.Quoted} is fed through more than {LongestChain} routes in a row, or by more than {MostPaths} paths; simplify the graph");
            reach = default;
        }

        _trail.RemoveAt(_trail.Count - 1);
        _order.Add(route);
        return _placed[route.Name.Text] = reach;
    }
}
