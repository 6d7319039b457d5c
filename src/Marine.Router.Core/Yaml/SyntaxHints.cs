using System.Text.RegularExpressions;
using Marine.Router.Core.Diagnostics;

namespace Marine.Router.Core.Yaml;

/// <summary>Names the everyday causes of YAML errors, which the parser describes in its own terms.</summary>
internal static partial class SyntaxHints
{
    private const string OddSpaces = "\u00A0\u2007\u202F\u3000\u200B";
    private const string Backslash = "a backslash in double quotes starts an escape; put a Windows path in single quotes";

    public static void Explain(string text, Place start, Place end, string parserMessage, Findings findings)
    {
        var lines = text.Split('\n');
        for (var i = 0; i < lines.Length; i++)
        {
            if (FaultInLine(lines[i]) is var (column, fault))
            {
                findings.Error(new Place(i + 1, column + 1), fault);
            }
        }

        if (findings.HasErrors)
        {
            return;
        }

        var line = lines[Math.Clamp(start.Line, 1, lines.Length) - 1];
        var rest = line[Math.Clamp(start.Column - 1, 0, line.Length)..];
        var word = new string([.. rest.TakeWhile(c => c is not (' ' or ',' or ']' or '}'))]);
        var endsNearby = end.Line > start.Line ? $" (see also line {end.Line})" : "";
        findings.Error(start, word switch
        {
            ['*', ..] => NeedsQuotes(word, "an alias"),
            ['!', ..] => NeedsQuotes(word, "a tag"),
            ['?', _, ..] or ['@' or '%' or '`' or '&', ..] => NeedsQuotes(word, "its own syntax"),
            _ when parserMessage.Contains("escape", StringComparison.Ordinal)
                || parserMessage.Contains("hexadecimal", StringComparison.Ordinal) => Backslash,
            _ => $"this is not valid YAML{endsNearby}: {parserMessage.TrimEnd('.')}; check the indentation, brackets and quotes",
        });
    }

    public static string NeedsQuotes(string text, string takenFor) =>
        $"YAML takes a bare {Words.Quote(text)} for {takenFor}; put it in quotes: \"{Words.Quote(text)[1..^1]}\"";

    /// <summary>What a word processor or a web page has done to an unquoted value, which YAML would quietly keep.</summary>
    public static string? FaultInPlainValue(string value) =>
        value is ['\u201C' or '\u201D' or '\u2018' or '\u2019' or '\u201E', ..]
            ? "these are typographic quotes, which YAML takes for part of the text; use straight ones"
        : value.AsSpan().ContainsAny(OddSpaces) ? "this holds a no-break or invisible space, as text copied from a web page does; retype it with ordinary spaces"
        : null;

    /// <summary>Notices a Windows path whose backslashes all happened to start valid escapes, as in "C:\new\track".</summary>
    public static string? FaultInDoubleQuotedValue(string value) =>
        value is [var drive, ':', var escaped, _, .., var last] && char.IsAsciiLetter(drive) && char.IsControl(escaped)
            && !char.IsControl(last) ? Backslash : null;

    private static (int Column, string Fault)? FaultInLine(string line) =>
        line.AsSpan().TrimStart() is [] or ['#', ..] ? null
        : line.Contains('\0', StringComparison.Ordinal) ? (line.IndexOf('\0', StringComparison.Ordinal), "this line holds binary data; is this the right file?")
        : TabInIndentation().Match(line) is { Success: true } tab ? (tab.Length - 1, "a tab in the indentation, which YAML does not allow; indent with spaces")
        : line.AsSpan().IndexOfAny(OddSpaces) is >= 0 and var space && !line.AsSpan(0, space).ContainsAny("#'\"") ? (space, FaultInPlainValue(line[space..])!)
        : BareTag().Match(line) is { Success: true } tag ? (tag.Index, NeedsQuotes(tag.Value, "a tag"))
        : ColonWithoutSpace().Match(line) is { Success: true } colon ? (colon.Length - 1, "YAML needs a space after this colon")
        : null;

    // A tag swallows the comma or bracket after it, so the parser fails somewhere else.
    [GeneratedRegex(@"(?<=[\[,] ?)![A-Za-z*?]+(?=[,\]])")]
    private static partial Regex BareTag();

    [GeneratedRegex("^[ -]*\t")]
    private static partial Regex TabInIndentation();

    [GeneratedRegex(@"^ *[a-z][a-z-]+:(?=[^\s:/])")]
    private static partial Regex ColonWithoutSpace();
}
