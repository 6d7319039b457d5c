using System.Text.RegularExpressions;

namespace Marine.Testing;

/// <summary>Every route file that is shipped, and every piece of YAML in the manual, made up to a whole route file.</summary>
public static partial class Examples
{
    /// <summary>The paths of the manual's pages.</summary>
    public static IReadOnlyList<string> Pages { get; } = [.. PathsIn("docs", "*.md"), .. PathsIn("plugins", "README.md"), Path.Combine(Places.Repository, "README.md")];

    public static IReadOnlyList<string> All { get; } =
    [
        .. FilesIn("routes", "*.yaml"),
        .. FilesIn("packaging/debian", "routes.yaml"),
        .. FilesIn("packaging/monitoring", "routes.yaml"),
        .. Pages.SelectMany(page => Block().Matches(File.ReadAllText(page))).Select(block => Complete(block.Groups[1].Value)),
    ];

    private static string[] PathsIn(string folder, string pattern) => Directory.GetFiles(Path.Combine(Places.Repository, folder), pattern, SearchOption.AllDirectories);

    private static IEnumerable<string> FilesIn(string folder, string pattern) => PathsIn(folder, pattern).Select(File.ReadAllText);

    // A piece is some steps, which may name the sources `mast` and `puck`, or some endpoints.
    private static string Complete(string piece) =>
        piece.Contains("routes:", StringComparison.Ordinal) ? piece
        : piece.StartsWith('-') ? $"endpoints: {{ mast: {{ type: simulator }}, puck: {{ type: simulator }} }}\nroutes:\n  r:\n    from: [mast, puck]\n    steps:\n{Indent(piece)}"
        : $"endpoints:\n      any: {{ type: simulator }}\n{Indent(piece)}\nroutes: {{ r: {{ from: any }} }}";

    private static string Indent(string piece) => string.Concat(piece.Split('\n').Select(line => $"      {line}\n"));

    [GeneratedRegex("```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
