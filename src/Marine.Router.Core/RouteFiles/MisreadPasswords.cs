using System.Text.RegularExpressions;
using Marine.Router.Core.Diagnostics;

namespace Marine.Router.Core.RouteFiles;

/// <summary>Keeps out of the findings a password that YAML took for a key, an alias or a tag, which they would otherwise quote.</summary>
internal static partial class MisreadPasswords
{
    private const string Advice = "YAML misreads this password, which is not shown; put a space after the colon, and the value in quotes";

    public static void CopyHidden(Findings from, Findings to, string text)
    {
        var lines = text.Split('\n');
        to.Add(from.InOrder.Select(finding => QuotesOne(finding, lines.ElementAtOrDefault(finding.Place.Line - 1) ?? "") ? finding with { Text = Advice } : finding));
    }

    private static bool QuotesOne(Finding finding, string line)
    {
        var at = finding.Place.Column - 1;
        return Setting().Matches(line).FirstOrDefault(match => at >= match.Index && at < match.Index + match.Length) is { } setting
            && finding.Text.Contains($"'{line[at]}", StringComparison.Ordinal)
            && !finding.Text.Contains($"key '{setting.Groups["key"]}'", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"(?<key>password|logins|token)[ :=]+(?:[\[{] *)?\S+")]
    private static partial Regex Setting();
}
