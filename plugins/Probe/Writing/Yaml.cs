namespace Marine.Plugins.Probe.Writing;

/// <summary>Keeps text from the wire, or a device's own name, from steering a terminal or a route file.</summary>
internal static class Yaml
{
    /// <summary>The text with a question mark for all but printable ASCII.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => c is >= ' ' and <= '~' ? c : '?'));

    public static string Comment(string text) => $"# {Printable(text)}".TrimEnd();

    public static string List(IReadOnlyList<string> names) => names is [var only] ? only : $"[{string.Join(", ", names)}]";
}
