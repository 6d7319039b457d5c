using System.Text;
using System.Text.RegularExpressions;

namespace Marine.Plugins.Kplex.Reading;

/// <summary>Undoes the escapes in what a TCP client sends first.</summary>
internal static partial class Preamble
{
    /// <returns>One character for each byte, or null if an escape is cut short.</returns>
    public static string? Unescape(string text)
    {
        var isSound = true;
        var bytes = Escape().Replace(Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text)), escape =>
        {
            var code = escape.Value[1..];
            isSound &= code is not ([] or ['x'] or [>= '0' and <= '7']);
            return code switch
            {
                ['x', _, _] => $"{(char)Convert.ToByte(code[1..], 16)}",
                [_, _, _] => $"{(char)(byte)Convert.ToInt32(code, 8)}",
                [var letter] when "abfnrtv".IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index => $"{"\a\b\f\n\r\t\v"[index]}",
                _ => code,
            };
        });
        return isSound ? bytes : null;
    }

    [GeneratedRegex(@"\\(x[0-9A-Fa-f]{2}|[0-7]{3}|.?)")]
    private static partial Regex Escape();
}
