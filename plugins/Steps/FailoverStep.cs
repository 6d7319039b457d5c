using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Steps;

/// <summary>Passes each subject, such as the position, from the best source that has good data. Sources that are not listed pass untouched.</summary>
[Step("failover", NeverBlocks = true)]
internal sealed class FailoverStep : IFilter
{
    private const string Switch = "failover-switch";

    private static readonly Verdict Standby = Verdict.Drop("standby");

    private readonly Options _options;
    private readonly ILog _log;
    private readonly IEvents _events;
    private readonly RecentTable<Label, Choice> _subjects = new(1024);
    private readonly PassingGroups _groups = new();

    public FailoverStep(Options options, ILog log, IEvents events)
    {
        (_options, _log, _events) = (options, log, events);
        events.Expect(Switch);
    }

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The sources, best first: endpoints, or routes that feed this one.</summary>
        [MainOption]
        public required IReadOnlyList<Origin> Prefer { get; init; }

        /// <summary>How long a source may be silent, or without a fix, before the next takes over.</summary>
        public TimeSpan After { get; init; } = TimeSpan.FromSeconds(5);

        /// <summary>How long a better source must be good again before it takes back over. Without it, the same as `after`.</summary>
        public TimeSpan? Hold { get; init; }

        public void Check(OptionCheck check)
        {
            if (Prefer.Count < 2 || Prefer.Any(source => Prefer.Count(source.Overlaps) > 1))
            {
                check.Error(nameof(Prefer), "`prefer` needs two or more sources, best first, that share no endpoint");
            }

            if (After <= TimeSpan.Zero)
            {
                check.Error(nameof(After), "`after` must be longer than zero");
            }
        }
    }

    public Verdict Judge(in Message message)
    {
        var rank = 0;
        while (rank < _options.Prefer.Count && !_options.Prefer[rank].Includes(message.Source))
        {
            rank++;
        }

        if (rank == _options.Prefer.Count)
        {
            return Verdict.Pass;
        }

        var part = message.Part;
        return (part.IsFirst ? _groups.Begin(message, part, IsChosen(message, rank)) : _groups.Continue(message, part))
            ? Verdict.Pass
            : Standby;
    }

    private bool IsChosen(in Message message, int rank)
    {
        var subject = message.Protocol.SubjectOf(message.Bytes);
        if (!_subjects.TryGet(subject, out var choice))
        {
            _subjects.Set(subject, choice = new Choice(_options.Prefer.Count, _options.After, _options.Hold ?? _options.After, message.Received));
        }

        var before = choice.Current;
        var passes = choice.Hear(rank, (message.Type, message.Protocol.VariantOf(message.Bytes)), message.Protocol.HealthOf(message.Bytes), message.Received);
        if (choice.Current != before)
        {
            _events.Add(Switch);
            _log.Warn($"{subject} now comes from {_options.Prefer[choice.Current]}, in place of {_options.Prefer[before]}");
        }

        return passes;
    }
}
