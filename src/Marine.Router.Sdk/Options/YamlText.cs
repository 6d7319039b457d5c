using System.Text.RegularExpressions;

namespace Marine.Router.Sdk.Options;

/// <summary>For a command or an importer that writes a route file.</summary>
public static partial class YamlText
{
    /// <summary>A key or a value that a route file reads back as exactly this text. It is one line of printable ASCII.</summary>
    public static string Of(string text)
    {
        // A doubled dollar keeps the router from reading the environment.
        text = Variable().Replace(text, "$$$0");
        return Plain().IsMatch(text) && !Keyword().IsMatch(text) ? text
            : text.Any(c => c is < ' ' or > '~') ? $"\"{string.Concat(text.EnumerateRunes().Select(rune => Escape(rune.Value)))}\""
            : $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
    }

    private static string Escape(int c) => c switch
    {
        '"' or '\\' => $"\\{(char)c}",
        '\r' => @"\r",
        '\n' => @"\n",
        >= ' ' and <= '~' => $"{(char)c}",
        <= 0xFF => $"\\x{c:X2}",
        <= char.MaxValue => $"\\u{c:X4}",
        _ => $"\\U{c:X8}",
    };

    [GeneratedRegex(@"\$\{[A-Za-z_][A-Za-z0-9_]{0,255}\}")]
    private static partial Regex Variable();

    [GeneratedRegex(@"^([A-Za-z_/][A-Za-z0-9_./-]*|[0-9]+(\.[0-9]+){3})\z")]
    private static partial Regex Plain();

    [GeneratedRegex("^(null|true|false|yes|no|on|off)$", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();
}
