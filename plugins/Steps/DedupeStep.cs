using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Steps;

/// <summary>Drops what another source has just delivered. AIS is known by its payload, whatever the channel, talker or TAG block.</summary>
[Step("dedupe", NeverBlocks = true)]
internal sealed class DedupeStep(DedupeStep.Options options, TimeProvider clock) : IFilter, IJoinsFragments
{
    private static readonly Verdict Duplicate = Verdict.Drop("duplicate");

    /// <summary>How far apart two stations' stamps on one transmission may be. With more, a true repeat would be taken for a copy.</summary>
    private static readonly TimeSpan Skew = TimeSpan.FromMinutes(1);

    private readonly Deliveries _delivered = new(options.Within);
    private readonly RecentTable<(Source Source, Label Group), Verdict> _groups = new(1024);
    private readonly ArrayBufferWriter<byte> _content = new();
    private int _teller;
    private Moment _moment;
    private bool _isDamaged;

    public sealed record Options : ICheckedOptions
    {
        /// <summary>How long after a message a copy of it is dropped.</summary>
        [MainOption]
        public TimeSpan Within { get; init; } = TimeSpan.FromSeconds(2);

        /// <summary>Also drops what one receiver says twice. Leave it off for instruments, whose steady readings are the same bytes each time.</summary>
        public bool SameSource { get; init; }

        public void Check(OptionCheck check)
        {
            if (Within <= TimeSpan.Zero)
            {
                check.Error(nameof(Within), "`within` must be longer than zero");
            }
        }
    }

    public Verdict Judge(in Message message)
    {
        if (message.Protocol.IsFragment(message.Bytes))
        {
            var fragment = message.Protocol.FragmentOf(message);
            Gather(message, fragment.IsFirst);
            return fragment.IsLast ? JudgeGathered(message.Source) : Verdict.Pass;
        }

        // The later sentences of a group follow its first.
        var part = message.Part;
        if (part.IsFirst || !_groups.TryGet((message.Source, part.Group), out var verdict))
        {
            Gather(message, isFirst: true);
            verdict = JudgeGathered(message.Source);
        }

        if (!part.IsLast)
        {
            _groups.Set((message.Source, part.Group), verdict);
        }
        else if (!part.IsFirst)
        {
            _groups.Remove((message.Source, part.Group));
        }

        return verdict;
    }

    private void Gather(in Message message, bool isFirst)
    {
        if (isFirst)
        {
            _content.ResetWrittenCount();
            _moment = Moment.Of(message);
            (_teller, _isDamaged) = (HashCode.Combine(message.Source.Machine, message.Protocol.ReceiverOf(message)), false);
        }

        _isDamaged |= message.Integrity == Integrity.Wrong;
        message.Protocol.WriteContent(message.Bytes, _content);
    }

    private Verdict JudgeGathered(Source source)
    {
        // A copy with a wrong sum is of no use downstream, so it must not keep out a good one.
        if (_isDamaged)
        {
            return Verdict.Pass;
        }

        var key = Fingerprint.Of(_content.WrittenSpan);
        ref var first = ref _delivered.SlotFor(key, _moment.Received);
        if (first.Fingerprint == key && IsRecent(first.At, source) && (first.Teller != _teller || options.SameSource))
        {
            return Duplicate;
        }

        first = new Delivery(key, _teller, _moment);
        return Verdict.Pass;
    }

    // A log that is read flat out ages by its time stamps, where both copies have one.
    private bool IsRecent(Moment first, Source source) =>
        _moment.Received - first.Received <= options.Within
        && !(source.CanWait && (_moment.Time - first.Time).Duration() > options.Within + Skew && IsStamp(first.Time) && IsStamp(_moment.Time));

    private bool IsStamp(DateTime time) => (clock.GetUtcNow().UtcDateTime - time).Duration() > options.Within + Skew;
}
