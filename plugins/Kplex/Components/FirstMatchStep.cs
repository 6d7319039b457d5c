using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Kplex.Components;

/// <summary>Tries rules in order, and the first that fits a sentence passes, drops or thins it. What fits none passes.</summary>
[Step("first-match", NeverBlocks = true)]
internal sealed class FirstMatchStep(FirstMatchStep.Options options) : IFilter
{
    private static readonly Verdict Filtered = Verdict.Drop("filtered");
    private static readonly Verdict TooSoon = Verdict.Drop("rate-limited");

    private readonly Rule[] _rules = [.. options.Rules];
    private readonly TimeSpan?[] _lastPassed = new TimeSpan?[options.Rules.Count];
    private readonly PassingGroups _payloads = new();

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The rules, each with a pattern to `pass` or to `drop`, and perhaps `from` and `every`.</summary>
        public required IReadOnlyList<Rule> Rules { get; init; }

        public void Check(OptionCheck check)
        {
            if (Rules.Any(rule => rule is not ({ Pass: not null, Drop: null } or { Pass: null, Drop: not null, Every: null })))
            {
                check.Error(nameof(Rules), "each rule needs either `pass` or `drop`, and only `pass` goes with `every`, as in `{ pass: GPRMC, every: 5s }`");
            }
        }
    }

    public sealed record Rule
    {
        /// <summary>What passes: up to five characters of an address, with * for any one; or all.</summary>
        public AddressPattern? Pass { get; init; }

        /// <summary>What is dropped, written in the same way.</summary>
        public AddressPattern? Drop { get; init; }

        /// <summary>Holds the rule to one source.</summary>
        public Origin? From { get; init; }

        /// <summary>The least time between two sentences that this rule passes, whatever their types.</summary>
        public TimeSpan? Every { get; init; }
    }

    public Verdict Judge(in Message message)
    {
        for (var i = 0; i < _rules.Length; i++)
        {
            var rule = _rules[i];
            if ((rule.Pass ?? rule.Drop)!.Matches(message) && rule.From?.Includes(message.Source) != false)
            {
                return rule.Pass is null ? Filtered
                    : rule.Every is not { } period || IsDue(message, period, ref _lastPassed[i]) ? Verdict.Pass
                    : TooSoon;
            }
        }

        return Verdict.Pass;
    }

    private bool IsDue(in Message message, TimeSpan period, ref TimeSpan? lastPassed)
    {
        // Fragments share one fate, so a payload whose second had to wait its turn would never pass.
        var part = message.Protocol.IsFragment(message.Bytes) && message.Protocol.FragmentOf(message) is var fragment
            ? new Part(fragment.Group.IsEmpty ? fragment.Key : fragment.Group, fragment.IsFirst, fragment.IsLast)
            : Part.Whole;
        if (!part.IsFirst)
        {
            return _payloads.Continue(message, part);
        }

        var isDue = lastPassed is null || period == TimeSpan.Zero || message.Received - lastPassed >= period;
        lastPassed = isDue ? message.Received : lastPassed;
        return _payloads.Begin(message, part, isDue);
    }
}
