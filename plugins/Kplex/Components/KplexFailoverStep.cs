using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Kplex.Components;

/// <summary>Fails over as kplex does: by address and silence alone, and straight back. Sources that a rule does not list are dropped.</summary>
[Step("kplex-failover", NeverBlocks = true)]
internal sealed class KplexFailoverStep : IFilter
{
    private const string Switch = "failover-switch";

    private static readonly Verdict Standby = Verdict.Drop("standby");
    private static readonly Verdict Unlisted = Verdict.Drop("unlisted-source");

    private readonly Contest[] _contests;
    private readonly TimeSpan _start;
    private readonly ILog _log;
    private readonly IEvents _events;

    public KplexFailoverStep(Options options, TimeProvider clock, ILog log, IEvents events)
    {
        (_start, _log, _events) = (clock.GetUptime(), log, events);
        _contests = [.. options.Rules.Select(rule => new Contest(rule.Match, [.. rule.Sources]))];
        events.Expect(Switch);
    }

    public sealed record Options
    {
        /// <summary>The rules, each with a `match` and its `sources`. Only the first that fits a sentence applies.</summary>
        public required IReadOnlyList<Rule> Rules { get; init; }
    }

    public sealed record Rule
    {
        /// <summary>Up to five characters of an address, with * for any one; or all.</summary>
        public required AddressPattern Match { get; init; }

        /// <summary>The sources, best first.</summary>
        public required IReadOnlyList<Candidate> Sources { get; init; }
    }

    public sealed record Candidate
    {
        /// <summary>An endpoint, or a route that feeds this one.</summary>
        public required Origin From { get; init; }

        /// <summary>It passes once all better sources have been silent for more than this, counted in whole seconds.</summary>
        public TimeSpan After { get; init; }
    }

    public Verdict Judge(in Message message)
    {
        foreach (var contest in _contests)
        {
            if (contest.Pattern.Matches(message))
            {
                return Judge(message, contest);
            }
        }

        return Verdict.Pass;
    }

    private Verdict Judge(in Message message, Contest contest)
    {
        var now = (long)(message.Received - _start).TotalSeconds;
        var betterHeard = 0L;
        for (var rank = 0; rank < contest.Sources.Length; rank++)
        {
            if (contest.Sources[rank].From.Includes(message.Source))
            {
                contest.LastHeard[rank] = now;
                return rank == 0 || now - betterHeard > contest.Sources[rank].After.TotalSeconds ? Choose(contest, rank) : Standby;
            }

            betterHeard = Math.Max(betterHeard, contest.LastHeard[rank]);
        }

        return Unlisted;
    }

    private Verdict Choose(Contest contest, int rank)
    {
        if (rank != contest.Current)
        {
            _events.Add(Switch);
            _log.Warn($"{contest.Pattern} now comes from {contest.Sources[rank].From}, in place of {contest.Sources[contest.Current].From}");
            contest.Current = rank;
        }

        return Verdict.Pass;
    }

    private sealed record Contest(AddressPattern Pattern, Candidate[] Sources)
    {
        /// <summary>In seconds since the step started, so that at first every source counts as just heard.</summary>
        public long[] LastHeard { get; } = new long[Sources.Length];

        public int Current { get; set; }
    }
}
