using System.Globalization;
using System.Text.RegularExpressions;

namespace Marine.Plugins.Kplex.Translation;

/// <summary>A map that is written in the order of its keys, without those whose value is null.</summary>
internal sealed class Map : OrderedDictionary<string, object?>;

/// <summary>Writes values so that a route file reads them back as they are.</summary>
internal static partial class Yaml
{
    /// <summary>Text, a number, a flag, a duration, a map or a list, on one line.</summary>
    public static string Of(object value) => value switch
    {
        string text => Quote(text),
        bool flag => flag ? "true" : "false",
        TimeSpan time => $"{(long)time.TotalSeconds}s",
        Map map => $"{{ {string.Join(", ", map.Where(entry => entry.Value is not null).Select(entry => $"{entry.Key}: {Of(entry.Value!)}"))} }}",
        IEnumerable<object> list => $"[{string.Join(", ", list.Select(Of))}]",
        int number => number.ToString(CultureInfo.InvariantCulture),
        _ => Quote($"{value}"),
    };

    private static string Quote(string text)
    {
        // A doubled dollar keeps the router from reading the environment.
        text = Variable().Replace(text, "$$$0");
        return Plain().IsMatch(text) && !Keyword().IsMatch(text) ? text
            : text.Any(NeedsEscape) ? $"\"{string.Concat(text.Select(Escape))}\""
            : $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
    }

    private static bool NeedsEscape(char c) => c is < ' ' or > '~' && !char.IsLetterOrDigit(c) && !char.IsSurrogate(c);

    private static string Escape(char c) => c switch
    {
        '"' or '\\' => $"\\{c}",
        '\r' => @"\r",
        '\n' => @"\n",
        _ when !NeedsEscape(c) => $"{c}",
        <= '\xFF' => $"\\x{(int)c:X2}",
        _ => $"\\u{(int)c:X4}",
    };

    [GeneratedRegex(@"\$\{[A-Za-z_][A-Za-z0-9_]{0,255}\}")]
    private static partial Regex Variable();

    [GeneratedRegex(@"^([A-Za-z_/][A-Za-z0-9_./-]*|[0-9]+(\.[0-9]+){3})\z")]
    private static partial Regex Plain();

    [GeneratedRegex("^(null|true|false|yes|no|on|off)$", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();
}
