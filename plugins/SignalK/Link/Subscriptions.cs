using System.IO.Enumeration;
using Marine.Plugins.SignalK.Deltas;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.SignalK.Link;

/// <summary>What one client wants, as rules of which the last that fits decides. One thread changes them while another asks.</summary>
/// <param name="self">The context by which the client knows our boat.</param>
/// <param name="first">The contexts whose every path it wants at first, if any.</param>
internal sealed class Subscriptions(string self, string? first)
{
    private const int MostRules = 512;
    private const int LongestPattern = 256;
    private const string All = "*";

    private volatile Rule[] _rules = first is null ? [] : [new(first, All, IsWanted: true)];

    /// <summary>Follows a subscribe or unsubscribe message.</summary>
    /// <returns>False if there is no room for all of it.</returns>
    public bool TryChange(Value message)
    {
        // An object asks for the vessels within a radius, and gets those beyond it too.
        var context = message["context"].Map is not null ? Contexts.Vessels + All
            : message["context"].Text is { } named && named != self && named != "self" ? named
            : Contexts.Own;
        var changes = RulesIn(message["unsubscribe"], context, isWanted: false).Concat(RulesIn(message["subscribe"], context, isWanted: true)).Take(MostRules + 1).ToList();
        var (rules, fits) = (_rules.ToList(), changes.Count <= MostRules);
        foreach (var change in changes)
        {
            rules.RemoveAll(change.Replaces);
            var hasRoom = rules.Count < MostRules && Math.Max(change.Context.Length, change.Path.Length) <= LongestPattern;
            fits &= hasRoom;
            if (hasRoom && (change.IsWanted || rules.Count > 0))
            {
                rules.Add(change);
            }
        }

        _rules = [.. rules];
        return fits;
    }

    /// <returns>Whether it wants all of a context or none of it, or null if that depends on the path.</returns>
    public bool? Wants(string? context) => LastRule(context, path: null) switch
    {
        null => false,
        { Path: All, Period.Ticks: 0 } rule => rule.IsWanted,
        _ => null,
    };

    /// <returns>How long it wants between a path's values, or null if it wants none.</returns>
    public TimeSpan? PeriodOf(string? context, string path) => LastRule(context, path) is { IsWanted: true } rule ? rule.Period : null;

    private static IEnumerable<Rule> RulesIn(Value items, string context, bool isWanted) =>
        (items.List ?? []).Select(item => new Rule(context, item["path"].Text ?? All, isWanted, isWanted ? PeriodIn(item) : default));

    // Under the other policies, `period` is the longest that a client would wait and not the shortest.
    private static TimeSpan PeriodIn(Value item) =>
        TimeSpan.FromMilliseconds(Math.Clamp(item["minPeriod"].Number ?? (item["policy"].Text is null or "fixed" ? item["period"].Number : null) ?? 0, 0, int.MaxValue));

    private static bool Fits(string pattern, string name) =>
        pattern == All || pattern == name || (pattern.Contains('*', StringComparison.Ordinal) && name.Length <= LongestPattern && FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false));

    private Rule? LastRule(string? context, string? path)
    {
        var rules = _rules;
        for (var i = rules.Length - 1; i >= 0; i--)
        {
            var rule = rules[i];
            if ((path is null || Fits(rule.Path, path)) && (Fits(rule.Context, context ?? Contexts.Own) || (context is null && Fits(rule.Context, self))))
            {
                return rule;
            }
        }

        return null;
    }

    private sealed record Rule(string Context, string Path, bool IsWanted, TimeSpan Period = default)
    {
        public bool Replaces(Rule older) => (Context == All || Context == older.Context) && (Path == All || Path == older.Path);
    }
}
