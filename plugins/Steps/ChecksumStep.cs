using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Steps;

/// <summary>Checks, adds or repairs checksums, by the rule of each message's protocol.</summary>
[Step("checksum", NeverBlocks = true)]
internal sealed class ChecksumStep(ChecksumStep.Options options) : ITransform, ISkims
{
    private static readonly Verdict Wrong = Verdict.Drop(DropReasons.BadChecksum);
    private static readonly Verdict Missing = Verdict.Drop("no-checksum");

    private readonly ArrayBufferWriter<byte> _sealed = new();

    public enum Mode
    {
        Verify,
        Require,
        Add,
        Fix,
        AddOnly,
    }

    public sealed record Options
    {
        /// <summary>verify drops wrong sums; require drops wrong and missing ones; add drops wrong ones and adds missing ones; fix rewrites both; add-only adds missing ones and passes wrong ones as they are.</summary>
        public Mode Mode { get; init; } = Mode.Verify;
    }

    public Verdict Apply(in Message message, Emitter emitter) => (message.Integrity, options.Mode) switch
    {
        (Integrity.Right, _) or (Integrity.Missing, Mode.Verify) or (Integrity.Wrong, Mode.AddOnly) => Verdict.Pass,
        (Integrity.Missing, Mode.Require) => Missing,
        (Integrity.Missing, _) => Seal(message, emitter) ?? Missing,
        (_, Mode.Fix) => Seal(message, emitter) ?? Wrong,
        _ => Wrong,
    };

    public bool MoveToDoubtful(ref MessageBatch.Enumerator walk)
    {
        while (walk.MoveNext())
        {
            if (walk.Current.Integrity != Integrity.Right)
            {
                return true;
            }
        }

        return false;
    }

    private Verdict? Seal(in Message message, Emitter emitter)
    {
        _sealed.ResetWrittenCount();
        if (!message.Protocol.TrySeal(message.Bytes, _sealed))
        {
            return null;
        }

        emitter.Emit(message with { Bytes = _sealed.WrittenSpan });
        return Verdict.Consumed;
    }
}
