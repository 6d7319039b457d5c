using System.Text.RegularExpressions;

namespace Marine.Plugins.Research.Lines;

/// <summary>Where a line's fields stand. Texts are in the order of the layout's fields.</summary>
internal interface ILineShape
{
    /// <summary>The fields' texts, or null if the line is not of this shape.</summary>
    string[]? Split(string line);

    /// <summary>The line, or null if this shape cannot be written.</summary>
    string? Join(string[] texts);
}

/// <summary>Fields with one separator between them, in order or else each with its key.</summary>
internal sealed class Delimited(string? keyword, string separator, string? pairs, string[] keys) : ILineShape
{
    public string[]? Split(string line)
    {
        var cells = separator == " " ? line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) : line.Split(separator, StringSplitOptions.TrimEntries);
        if (keyword is not null && !keyword.Equals(cells.FirstOrDefault(), StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        cells = keyword is null ? cells : cells[1..];
        return pairs is not null ? ByKey(cells, pairs)
            : cells.Length == keys.Length || (cells.Length == keys.Length + 1 && cells[^1] == "") ? cells
            : null;
    }

    public string Join(string[] texts)
    {
        var cells = pairs is null
            ? texts.Select(text => text == "" && separator == " " ? "NaN" : text)
            : texts.Zip(keys).Where(cell => cell.First != "").Select(cell => cell.Second + pairs + cell.First);
        return string.Join(separator, keyword is null ? cells : cells.Prepend(keyword));
    }

    private string[]? ByKey(string[] cells, string between)
    {
        string[]? texts = null;
        foreach (var cell in cells)
        {
            if (cell.Split(between, 2, StringSplitOptions.TrimEntries) is [var key, var text]
                && Array.FindIndex(keys, known => known.Equals(key, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index)
            {
                (texts ??= [.. keys.Select(_ => "")])[index] = text;
            }
        }

        return texts;
    }
}

/// <summary>A line that a regular expression reads and a format writes. A format alone yields the expression.</summary>
internal sealed partial class Patterned : ILineShape
{
    private readonly Regex _pattern;
    private readonly string? _format;
    private readonly string[] _names;

    public Patterned(Regex pattern, string? format, string[] names)
    {
        (_pattern, _format, _names) = (pattern, format, names);
        if (names.Except(pattern.GetGroupNames()).FirstOrDefault() is { } absent)
        {
            throw new FormatException($"the field {absent} has no place in the line");
        }

        if (Hole().Matches(format ?? "").Select(hole => hole.Groups[1].Value).Except(names).FirstOrDefault() is { } unknown)
        {
            throw new FormatException($"`format` has {{{unknown}}}, which is not among the fields");
        }
    }

    /// <summary>A user's expression runs without backtracking, so that no line can make it slow.</summary>
    public static Regex Compile(string? pattern, string? format) =>
        new($"^(?:{pattern ?? PatternFor(format!)})$", RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant);

    public string[]? Split(string line) =>
        _pattern.Match(line.Trim()) is { Success: true } match ? Array.ConvertAll(_names, name => match.Groups[name].Value) : null;

    public string? Join(string[] texts) => _format is null ? null : Hole().Replace(_format, hole => texts[Array.IndexOf(_names, hole.Groups[1].Value)]);

    // Splitting leaves the fixed text at even places, and the holes' names at odd ones.
    private static string PatternFor(string format) => string.Concat(Hole().Split(format.Trim()).Select((piece, place) =>
        place % 2 == 1 ? $"(?<{piece}>.*?)" : Regex.Escape(piece).Replace(@"\ ", @"\s+", StringComparison.Ordinal)));

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Hole();
}
