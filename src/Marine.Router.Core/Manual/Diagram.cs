using System.Text;
using Marine.Router.Core.RouteFiles;

namespace Marine.Router.Core.Manual;

/// <summary>A plan as a diagram's source. Nodes have names of our own, so the route file's are only ever labels.</summary>
internal static class Diagram
{
    public static string Mermaid(Plan plan) => Draw(
        plan,
        "flowchart LR",
        (id, lines, isRoute) => $"{id}{(isRoute ? "([" : "[")}\"{string.Join("<br>", lines.Select(MermaidText))}\"{(isRoute ? "])" : "]")}",
        (from, to) => $"{from} --> {to}",
        "");

    public static string Dot(Plan plan) => Draw(
        plan,
        "digraph routes {\n  rankdir=LR;",
        (id, lines, isRoute) => $"{id} [shape=box{(isRoute ? ", style=rounded" : "")}, label=\"{string.Join(@"\n", lines.Select(DotText))}\"];",
        (from, to) => $"{from} -> {to};",
        "}\n");

    private static string Draw(Plan plan, string head, Func<string, string[], bool, string> node, Func<string, string, string> edge, string tail)
    {
        var endpoints = plan.Endpoints.Index().ToDictionary(pair => pair.Item.Name, pair => $"e{pair.Index + 1}");
        var routes = plan.Routes.Index().ToDictionary(pair => pair.Item.Name, pair => $"r{pair.Index + 1}");
        IEnumerable<string> lines =
        [
            .. plan.Endpoints.Select(endpoint => node(endpoints[endpoint.Name], [endpoint.Name, $"{endpoint.Type.Name}, {string.Join(" and ", endpoint.Protocols)}"], false)),
            .. plan.Routes.Select(route => node(routes[route.Name], [route.Name, .. route.Steps.Select(step => step.Step.Name)], true)),
            .. plan.Routes.SelectMany(route => route.FromEndpoints.Select(name => endpoints[name]).Concat(route.FromRoutes.Select(name => routes[name]))
                .Select(from => edge(from, routes[route.Name])).Concat(route.To.Select(to => edge(routes[route.Name], endpoints[to])))),
        ];
        return $"{head}\n{string.Concat(lines.Select(line => $"  {line}\n"))}{tail}";
    }

    private static string MermaidText(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsLetterOrDigit(rune) || rune.Value is ' ' or '-' or ',' or '.' ? $"{rune}" : $"#{rune.Value};"));

    private static string DotText(string text) =>
        text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal).Replace("&", "&amp;", StringComparison.Ordinal);
}
