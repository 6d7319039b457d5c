using System.Globalization;
using System.Text.RegularExpressions;

namespace Marine.Plugins.Kplex.Reading;

/// <summary>Cuts a configuration into sections. It also takes what kplex's manual allows and kplex itself refuses, and says so.</summary>
internal sealed partial class ConfigReader(Notes notes)
{
    private const int LongestLine = 1022;
    private const int MostSections = 200;
    private const int MostSettings = 200;

    private static readonly string[] Types = ["global", "serial", "pty", "file", "tcp", "udp", "gofree", "broadcast", "bcast", "multicast", "mcast"];

    /// <summary>The keys that kplex knows only in lower case.</summary>
    private static readonly string[] ExactKeys = ["ifilter", "ofilter", "strict", "checksum", "timestamp", "srctag", "persist", "loopback", "optional", "eol"];

    private readonly List<Section> _sections = [];
    private Section? _current;
    private int _line;

    /// <summary>Whether the text starts with a section or a setting, as no route file does, and has a section of kplex's.</summary>
    public static bool Recognises(string text)
    {
        var lines = text.Split('\n').Select(line => line.Trim()).Where(line => line is not ([] or ['#' or ';', ..]));
        return lines.FirstOrDefault() is { } first && (Header().IsMatch(first) || Assignment().IsMatch(first))
            && lines.Any(line => Types.Contains(Header().Match(line).Groups["type"].Value, StringComparer.OrdinalIgnoreCase));
    }

    public static IReadOnlyList<Section> Read(string text, Notes notes)
    {
        var reader = new ConfigReader(notes);
        foreach (var line in text.Split('\n'))
        {
            if (!reader.TryRead(line.TrimEnd('\r').TrimStart()))
            {
                break;
            }
        }

        return reader._sections;
    }

    /// <returns>False if there is no use in reading on.</returns>
    private bool TryRead(string line)
    {
        _line++;
        if (line is [] or ['#', ..])
        {
            return true;
        }

        if (line.Any(c => c != '\t' && char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.PrivateUse or UnicodeCategory.Format))
        {
            notes.Error(_line, "this line holds an invisible character or binary data; retype it, if this is the right file");
        }
        else if (line.Length > LongestLine)
        {
            notes.Error(_line, $"a line may have at most {LongestLine} characters");
        }
        else if (Header().Match(line) is { Success: true } header)
        {
            Open(header);
        }
        else if (Assignment().Match(line) is { Success: true } assignment)
        {
            Add(assignment.Groups["key"].Value, line[assignment.Length..]);
        }
        else
        {
            notes.Error(_line, line[0] == ';' ? "a comment starts with #, not with ;" : $"{Excerpt.Of(line)} is neither a section such as [tcp] nor a setting such as port=10110");

            // The settings under a damaged header are not the last section's.
            _current = line[0] == '[' ? new Section(_line, "") : _current;
        }

        var isWithinBounds = _sections.Count <= MostSections && _current is not { Settings.Count: > MostSettings };
        if (!isWithinBounds)
        {
            notes.Error(_line, $"a configuration may have at most {MostSections} sections, of {MostSettings} settings each");
        }

        return isWithinBounds;
    }

    private void Open(Match header)
    {
        var written = header.Groups["type"].Value;
        _current = new Section(_line, written.ToLowerInvariant());
        if (!Types.Contains(_current.Type))
        {
            notes.Error(_line, _current.Type == "seatalk"
                ? "kplex has no working [seatalk]; remove it, and add a serial endpoint with `protocol: seatalk` to the route file"
                : $"unknown section {Excerpt.Of(written)}; it must be one of {string.Join(", ", Types)}");
            return;
        }

        _sections.Add(_current);
        if (written != _current.Type || header.Groups["gap"].Length > 0 || header.Groups["rest"].Value is ['#', _, ..])
        {
            notes.Warning(_line, $"kplex would refuse this line; it is read as [{_current.Type}]");
        }
    }

    private void Add(string written, string rest)
    {
        var key = written.ToLowerInvariant();
        if (_current is null)
        {
            notes.Error(_line, $"{Excerpt.Of(written)} stands before any section; put it under [global] or an interface such as [tcp]");
        }
        else if (key is "xifilter" or "xofilter")
        {
            notes.Error(_line, $"`{key}` cannot be translated; use `{key[1..]}`");
        }
        else if (Value().Match(rest) is not { Success: true } value)
        {
            notes.Error(_line, rest is ['"' or '\'', ..] ? "a quoted value must end at its closing quote" : "a value cannot hold a space; put it in quotes, or start a comment with #");
        }
        else if (value.Groups["value"].ValueSpan.Contains('\t'))
        {
            notes.Error(_line, @"a value cannot hold a tab; in a preamble, write \t");
        }
        else
        {
            _current.Settings.Add(new Setting(_line, key, value.Groups["value"].Value));
            if (rest is ['"' or '\'', ..] || value.Groups["gap"].Length > 0)
            {
                notes.Warning(_line, "kplex would refuse the quotes, or the space after the value; they are ignored");
            }

            if (written != key && _current.Type != "global" && ExactKeys.Contains(key))
            {
                notes.Warning(_line, $"kplex would refuse '{written}'; it is read as `{key}`");
            }
        }
    }

    [GeneratedRegex(@"^\[\s*(?<type>[\w-]+)(?<gap>\s*)\](?<rest>\s*(#.*)?)$")]
    private static partial Regex Header();

    [GeneratedRegex(@"^(?<key>[\w-]+)\s*=\s*")]
    private static partial Regex Assignment();

    [GeneratedRegex("""^("(?<value>[^"]*)"|'(?<value>[^']*)'|(?!["'])(?<value>[^\s#]*))(?<gap>\s*)(#.*)?$""")]
    private static partial Regex Value();
}
