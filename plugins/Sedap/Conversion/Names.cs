namespace Marine.Plugins.Sedap.Conversion;

/// <summary>Fits a target's name to another protocol, since a name is no reason to lose a position.</summary>
internal static class Names
{
    public static string? ForLine(string? name) => Keep(name, 64, letter => letter is >= ' ' and <= '~' and not (';' or '#'));

    /// <summary>What both a sentence and AIS can hold.</summary>
    public static string? ForPlotter(string? name) => Keep(name?.ToUpperInvariant(), 20, letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' or '/' or '\'');

    private static string? Keep(string? name, int length, Func<char, bool> isKept) =>
        string.Concat((name ?? "").Take(length).Select(letter => isKept(letter) ? letter : ' ')).Trim() is [_, ..] kept ? kept : null;
}
