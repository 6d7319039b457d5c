namespace Marine.Plugins.Techsas.Documents;

/// <summary>The specification's two patterns for names, which are also safe in a path, a log and a NetCDF header.</summary>
internal static class Names
{
    public const int LongestName = 30;
    public const int LongestId = 40;

    public static bool IsId(string text) => text.Length > 0 && Safe(text) == text;

    public static bool IsName(string text) => text.Length is > 0 and <= LongestName && char.IsAsciiLetter(text[0]) && IsId(text);

    /// <summary>Letters, digits and underscores, of an id's length at most.</summary>
    public static string Safe(string text) => string.Concat(text.Take(LongestId).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));

    /// <summary>The nearest name that is not taken.</summary>
    public static string Unique(string text, Func<string, bool> isTaken)
    {
        var stem = Safe(text is [var first, ..] && char.IsAsciiLetter(first) ? text : "x" + text);
        return Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? "" : $"_{n}")
            .Select(suffix => stem[..Math.Min(stem.Length, LongestName - suffix.Length)] + suffix)
            .First(name => !isTaken(name));
    }
}
