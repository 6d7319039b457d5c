using System.Globalization;
using System.Text.RegularExpressions;
using Marine.Plugins.Kplex.Components;

namespace Marine.Plugins.Kplex.Reading;

/// <summary>One rule of a filter, such as <c>~GP***%mast/5</c>.</summary>
internal sealed record FilterRule(int Line, bool Passes, AddressPattern Pattern, string? Source = null, int Period = 0);

/// <summary>One <c>failover</c> line, with its sources best first.</summary>
internal sealed record FailoverRule(int Line, AddressPattern Pattern, IReadOnlyList<(int Delay, string Name)> Sources);

/// <summary>Reads kplex's filters and failover rules.</summary>
internal static partial class RuleSyntax
{
    public static IReadOnlyList<FilterRule> ReadFilter(Setting? setting, Notes notes)
    {
        List<FilterRule> rules = [];
        foreach (var text in (setting?.Value is [.. var list, ':'] ? list : setting?.Value)?.Split(':') ?? [])
        {
            var match = Filter().Match(text);
            var (period, source) = (match.Groups["period"], match.Groups["source"]);
            if (!match.Success || !AddressPattern.TryParse(match.Groups["pattern"].Value, null, out var pattern))
            {
                notes.Error(setting!.Line, $"{Excerpt.Of(text)} is no filter rule; write +, - or ~, up to five characters or `all`, and then perhaps %source and /seconds, as in ~GPRMC%mast/5");
            }
            else if (period.Success && text[0] != '~')
            {
                notes.Error(setting!.Line, $"{Excerpt.Of(text)} has a period, which only a ~ rule may; start it with ~");
            }
            else
            {
                rules.Add(new(setting!.Line, Passes: text[0] != '-', pattern, source.Success ? source.Value : null, Seconds(period.Value)));
            }
        }

        return rules;
    }

    public static FailoverRule? ReadFailover(Setting setting, Notes notes)
    {
        if (Failover().Match(setting.Value) is not { Success: true } match || !AddressPattern.TryParse(match.Groups["pattern"].Value, null, out var pattern))
        {
            notes.Error(setting.Line, $"{setting} does not fit; write five characters, and then a delay in seconds and a name for each source, as in GP***:0:mast:15:puck");
            return null;
        }

        var sources = match.Groups["delay"].Captures.Zip(match.Groups["name"].Captures, (delay, name) => (Delay: Seconds(delay.Value), Name: name.Value));
        return new(setting.Line, pattern, [.. sources.OrderBy(source => source.Delay)]);
    }

    private static int Seconds(string digits) => digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex("^[-+~](?<pattern>[^/%]*)(%(?<source>[^/]*))?(/(?<period>[0-9]{0,8}))?$")]
    private static partial Regex Filter();

    [GeneratedRegex("^(?<pattern>[^:]{5})(:(?<delay>[0-9]{0,8}):(?<name>[^:]+))+$")]
    private static partial Regex Failover();
}
