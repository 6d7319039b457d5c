namespace Marine.Plugins.Probe.Writing;

/// <summary>Keeps text from the wire, or a device's own name, from steering a terminal or a route file.</summary>
internal static class Yaml
{
    /// <summary>The text with a question mark for all but printable ASCII.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => IsPrintable(c) ? c : '?'));

    public static string Comment(string text) => $"# {Printable(text)}".TrimEnd();

    /// <summary>A value that a route file reads back as exactly this path.</summary>
    public static string Path(string path) =>
        path.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '-' or '_')
            ? path
            : $"\"{string.Concat(path.Replace("${", "$${", StringComparison.Ordinal).EnumerateRunes().Select(rune => Escaped(rune.Value)))}\"";

    public static string List(IReadOnlyList<string> names) => names is [var only] ? only : $"[{string.Join(", ", names)}]";

    private static bool IsPrintable(int c) => c is >= ' ' and <= '~';

    private static string Escaped(int c) =>
        c is '"' or '\\' ? $"\\{(char)c}"
        : IsPrintable(c) ? $"{(char)c}"
        : c <= char.MaxValue ? $"\\u{c:X4}"
        : $"\\U{c:X8}";
}
