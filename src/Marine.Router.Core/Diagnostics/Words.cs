namespace Marine.Router.Core.Diagnostics;

/// <summary>Pieces of error messages.</summary>
internal static class Words
{
    private const int LongestQuote = 60;
    private const int LongestList = 32;

    public static string Quote(string text) => $"'{(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";

    /// <summary>Keeps text from a file, a plugin or the wire to one line that cannot steer a terminal.</summary>
    public static string Printable(string text) =>
        text.Any(Steers) ? string.Concat(text.Trim().Select(c => Steers(c) ? ' ' : c)) : text;

    /// <summary>Names with commas between, and no more of them than anyone would read.</summary>
    public static string List(IReadOnlyList<string> names) => string.Join(", ", names.Take(LongestList)) + (names.Count > LongestList ? ", ..." : "");

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Unknown(string what, string name, IEnumerable<string> known) =>
        $"unknown {what} {Quote(name)}; {Suggest(name, known)}";

    public static string Suggest(string name, IEnumerable<string> known)
    {
        var choices = known.Distinct().Order(StringComparer.Ordinal).ToList();
        return choices.FindAll(choice => choice.StartsWith(name + "-", StringComparison.OrdinalIgnoreCase)) is { Count: 2 or 3 } family ? $"did you mean {string.Join(" or ", family.Select(Quote))}?"
            : Nearest(name, choices) is { } nearest ? $"did you mean {Quote(nearest)}?"
            : choices.Count == 0 ? "there are none"
            : $"choose from {List(choices)}";
    }

    public static string? Nearest(string name, IEnumerable<string> choices)
    {
        if (name.Length is 0 or > LongestQuote)
        {
            return null;
        }

        var typed = name.ToLowerInvariant();
        return choices
            .Select(choice => (Choice: choice, Distance: Distance(typed, choice.ToLowerInvariant())))
            .Where(match => match.Distance <= Math.Max(1, name.Length / 3) || IsStartOfOther(typed, match.Choice))
            .OrderBy(match => match.Distance)
            .Select(match => match.Choice)
            .FirstOrDefault();
    }

    /// <summary>The message of the exception that matters, beneath any wrappers.</summary>
    public static string Cause(Exception exception) =>
        exception is System.Reflection.TargetInvocationException or TypeInitializationException or AggregateException
            && exception.InnerException is { } inner
            ? Cause(inner)
            : exception.Message.Trim();

    // The marks that turn the direction of writing can make a line read as another.
    private static bool Steers(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static bool IsStartOfOther(string a, string b) =>
        Math.Min(a.Length, b.Length) > 3 && (a.StartsWith(b, StringComparison.Ordinal) || b.StartsWith(a, StringComparison.Ordinal));

    // Edit distance, where swapping two neighbours is one slip of the fingers and not two.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
