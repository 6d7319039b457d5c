using System.Globalization;
using System.Text.RegularExpressions;

namespace Marine.Plugins.Kplex.Reading;

/// <summary>Reads a section's values by kplex's rules, and reports those that do not fit. Of a repeated key, the last counts.</summary>
internal sealed partial class Settings(Section section, Notes notes)
{
    /// <summary>Three years of seconds, which is within what a route file's durations may be.</summary>
    private const int LargestNumber = 99_999_999;

    private readonly List<string> _known = [];

    /// <summary>Where the reports go.</summary>
    public Notes Notes { get; set; } = notes;

    public int Line => section.Line;

    public string Type => section.Type;

    public Setting? this[string key] => All(key).LastOrDefault();

    public List<Setting> All(params string[] keys)
    {
        _known.AddRange(keys);
        return section.Settings.FindAll(setting => keys.Contains(setting.Key));
    }

    public int LineOf(string key) => this[key]?.Line ?? Line;

    /// <summary>Reports an error at a key's line, or at the section's if the key is absent.</summary>
    public void Error(string key, string text) => Notes.Error(LineOf(key), text);

    public void Warning(string key, string text) => Notes.Warning(LineOf(key), text);

    /// <returns>Null if the key is absent, or after an error.</returns>
    public string? Text(string key) => Read(key, "a value", text => string.IsNullOrWhiteSpace(text) ? null : text);

    /// <returns>The word in lower case.</returns>
    public string? Choice(string key, params string[] words) =>
        Read(key, $"{string.Join(", ", words[..^1])} or {words[^1]}", text => Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)));

    public bool? Flag(string key) => Choice(key, "yes", "no") is { } word ? word == "yes" : null;

    /// <summary>A number above zero, of which kplex reads the leading digits and ignores the rest.</summary>
    public int? Count(string key) => Number(key, 1, LargestNumber, text => Digits(string.Concat(text.TakeWhile(char.IsAsciiDigit)), 10));

    /// <summary>A number as C writes it: 0x starts hexadecimal, and 0 octal.</summary>
    public int? Literal(string key, int least, int most = LargestNumber) =>
        Number(key, least, most, text => text is ['0', 'x' or 'X', .. var hex] ? Digits(hex, 16) : Digits(text, text is ['0', ..] ? 8 : 10));

    public int? Decimal(string key, int least, int most) => Number(key, least, most, text => Digits(text, 10));

    /// <returns>Three octal digits.</returns>
    public string? Permissions(string key) =>
        Read(key, "permissions in octal, such as 660", text => (Digits(text, 8) & 0x1FF) is > 0 and var bits ? Convert.ToString(bits, 8).PadLeft(3, '0') : null);

    /// <summary>Warns of each of these keys that is set.</summary>
    public void NotTranslated(string instead, params string[] keys)
    {
        foreach (var key in keys.Where(key => this[key] is not null))
        {
            Warning(key, $"`{key}` is not translated: {instead}");
        }
    }

    /// <summary>Reports an error for each of these keys that is set.</summary>
    public void Forbid(string reason, params string[] keys)
    {
        foreach (var key in keys.Where(key => this[key] is not null))
        {
            Error(key, $"`{key}` {reason}");
        }
    }

    /// <summary>Warns that a setting is one of kplex's unreleased version.</summary>
    public void NoteUnreleased(string key) => Warning(key, $"kplex 1.4 would refuse {this[key]}; it is read as kplex 1.5 documents it");

    /// <summary>Reports the keys that nothing has asked for.</summary>
    public void RejectOthers()
    {
        foreach (var setting in section.Settings.Where(setting => !_known.Contains(setting.Key)))
        {
            Notes.Error(setting.Line, $"unknown key {Excerpt.Of(setting.Key)} in [{Type}]; its keys are {string.Join(", ", _known.Distinct().Order(StringComparer.Ordinal))}");
        }
    }

    private static int? Digits(string text, int radix) => radix switch
    {
        8 => Octal().IsMatch(text) ? Convert.ToInt32(text, radix) : null,
        _ => int.TryParse(text, radix == 16 ? NumberStyles.AllowHexSpecifier : NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null,
    };

    private int? Number(string key, int least, int most, Func<string, int?> parse) =>
        Read(key, $"a whole number from {least} to {most}", text => parse(text) is { } number && number >= least && number <= most ? number : (int?)null);

    private T? Read<T>(string key, string wanted, Func<string, T?> parse)
    {
        var setting = this[key];
        var value = setting is null ? default : parse(setting.Value);
        if (setting is not null && value is null)
        {
            Notes.Error(setting.Line, $"{setting} does not fit; `{key}` takes {wanted}");
        }

        return value;
    }

    [GeneratedRegex("^[0-7]{1,10}$")]
    private static partial Regex Octal();
}
