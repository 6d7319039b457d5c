using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Marine.Plugins.Kplex.Reading;

/// <summary>Fills in a <c>filenamex</c>: <c>%{host}</c>, and the codes of C's <c>strftime</c>.</summary>
internal static partial class FileNamePattern
{
    private static readonly Dictionary<string, string> Formats = new()
    {
        ["%Y"] = "yyyy",
        ["%y"] = "yy",
        ["%m"] = "MM",
        ["%b"] = "MMM",
        ["%h"] = "MMM",
        ["%B"] = "MMMM",
        ["%d"] = "dd",
        ["%a"] = "ddd",
        ["%A"] = "dddd",
        ["%H"] = "HH",
        ["%I"] = "hh",
        ["%p"] = "tt",
        ["%M"] = "mm",
        ["%S"] = "ss",
        ["%F"] = "yyyy-MM-dd",
        ["%R"] = "HH:mm",
        ["%T"] = "HH:mm:ss",
    };

    /// <returns>Null if it has a code that is not known.</returns>
    public static string? Expand(string pattern, DateTimeOffset now) =>
        Code().Matches(pattern).All(code => ValueOf(code.Value, now) is not null) ? Code().Replace(pattern, code => ValueOf(code.Value, now)!) : null;

    private static string? ValueOf(string code, DateTimeOffset now) => code switch
    {
        "%%" => "%",
        "%{host}" => Dns.GetHostName(),
        "%j" => $"{now.DayOfYear:000}",
        "%V" => $"{ISOWeek.GetWeekOfYear(now.DateTime):00}",
        "%s" => $"{now.ToUnixTimeSeconds()}",
        "%z" => $"{(now.Offset < TimeSpan.Zero ? '-' : '+')}{now.Offset:hhmm}",
        _ => Formats.TryGetValue(code, out var format) ? now.ToString(format, CultureInfo.InvariantCulture) : null,
    };

    [GeneratedRegex(@"%(\{host\}|.?)")]
    private static partial Regex Code();
}
