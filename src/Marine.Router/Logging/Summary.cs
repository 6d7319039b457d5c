using Marine.Router.Core;
using Marine.Router.Core.Running;

namespace Marine.Router.Logging;

/// <summary>The closing account of a run: what passed, what did not, and why.</summary>
internal static class Summary
{
    public static void Write(Graph graph, Services services)
    {
        foreach (var route in graph.Routes)
        {
            services.LogFor($"route {route.Name}")
                .Info($"{route.MessagesIn} in, {route.MessagesOut} out{(Describe(route.Dropped.All) is { } drops ? $", {drops}" : "")}");
        }

        foreach (var endpoint in graph.Endpoints)
        {
            if (Describe(endpoint.Dropped.All) is { } drops)
            {
                services.LogFor(endpoint.Name).Info(drops);
            }
        }
    }

    /// <summary>The total and its parts, or null if it is zero.</summary>
    public static string? Describe(IEnumerable<(string Reason, long Count)> dropped, string verb = "dropped") =>
        dropped.Where(tally => tally.Count > 0).ToList() is [_, ..] tallies
            ? $"{tallies.Sum(tally => tally.Count)} {verb} ({string.Join(", ", tallies.Select(tally => $"{tally.Reason} {tally.Count}"))})"
            : null;
}
