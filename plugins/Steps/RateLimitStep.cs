using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Steps;

/// <summary>Passes one message in each period, for each source and type. A group of sentences, or an epoch of observations, passes or drops whole.</summary>
[Step("rate-limit", NeverBlocks = true)]
internal sealed class RateLimitStep(RateLimitStep.Options options) : IFilter
{
    private const int MostSeries = 4096;

    private static readonly Verdict Limited = Verdict.Drop("rate-limited");

    // A message may come this early, so that a 1 Hz source with jitter is not halved by a 1 s limit.
    // The next one is still due a whole period later, so the average never exceeds the limit.
    private readonly TimeSpan _grace = TimeSpan.FromTicks(Math.Min(options.Every.Ticks / 4, TimeSpan.FromMilliseconds(125).Ticks));
    private readonly RecentTable<(Source Source, Label Type, Label Variant), TimeSpan> _due = new(MostSeries);
    private readonly RecentTable<(Source Source, Label Variant), (Label Epoch, bool Passes)> _epochs = new(MostSeries);
    private readonly PassingGroups _groups = new();

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The period, such as 1s.</summary>
        public required TimeSpan Every { get; init; }

        public void Check(OptionCheck check)
        {
            if (Every <= TimeSpan.Zero)
            {
                check.Error(nameof(Every), "the period must be longer than zero");
            }
        }
    }

    public Verdict Judge(in Message message)
    {
        if (message.Protocol.EpochOf(message) is { IsEmpty: false } epoch)
        {
            return IsDue(message, epoch) ? Verdict.Pass : Limited;
        }

        var part = message.Part;
        return (part.IsFirst ? _groups.Begin(message, part, IsDueAs(message, message.Type)) : _groups.Continue(message, part)) ? Verdict.Pass : Limited;
    }

    // An epoch's types are one series, and its first message decides.
    private bool IsDue(in Message message, Label epoch)
    {
        var station = (message.Source.Machine, message.Protocol.VariantOf(message.Bytes));
        if (!_epochs.TryGet(station, out var latest) || latest.Epoch != epoch)
        {
            _epochs.Set(station, latest = (epoch, IsDueAs(message, type: default)));
        }

        return latest.Passes;
    }

    private bool IsDueAs(in Message message, Label type)
    {
        // By address and not by port: a script that sends each datagram from a new port is one source.
        var series = (message.Source.Machine, type, message.Protocol.VariantOf(message.Bytes));
        if (_due.TryGet(series, out var due) && message.Received < due - _grace)
        {
            return false;
        }

        _due.Set(series, (due > message.Received ? due : message.Received) + options.Every);
        return true;
    }
}
