using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Steps;

/// <summary>Finds a protocol's messages in raw bytes, or relabels messages as raw. What is already in that protocol passes untouched.</summary>
[Step("convert", NeverBlocks = true)]
internal sealed class ConvertStep(ConvertStep.Options options) : ITransform
{
    private const int MostStreams = 256;

    private static readonly Verdict NoConversion = Verdict.Drop("no-conversion");

    private readonly RecentTable<Source, Deframer> _streams = new(MostStreams);
    private readonly MessageBatch _framed = new();
    private string? _damage;

    public sealed record Options : IConvertingOptions, ICheckedOptions
    {
        /// <summary>The protocol to convert to.</summary>
        public required Protocol To { get; init; }

        Protocol IConvertingOptions.Produces => To;

        public void Check(OptionCheck check)
        {
            if (To.Framing != Framing.None && check.Protocols.FirstOrDefault(from => from.Framing != Framing.None && from.Name != To.Name) is { } other)
            {
                check.Error(nameof(To), $"there is no conversion from {other} to {To}");
            }
        }
    }

    public Verdict Apply(in Message message, Emitter emitter)
    {
        if (message.Protocol.Name == options.To.Name)
        {
            return Verdict.Pass;
        }

        if (options.To.Framing == Framing.None)
        {
            emitter.Emit(message with { Protocol = options.To });
            return Verdict.Consumed;
        }

        return message.Protocol.Framing == Framing.None ? Frame(message, emitter) : NoConversion;
    }

    private Verdict Frame(in Message message, Emitter emitter)
    {
        if (!_streams.TryGet(message.Source, out var stream))
        {
            _streams.Set(message.Source, stream = new Deframer([options.To], message.Source, _framed, reason => _damage = reason));
        }

        _damage = null;
        _framed.Clear();
        (stream.Received, stream.Time) = (message.Received, message.Time);
        stream.Read(message.Bytes, message.Source == message.Source.Connection ? Boundary.None : Boundary.Datagram);
        foreach (var framed in _framed)
        {
            emitter.Emit(framed);
        }

        return _damage is null ? Verdict.Consumed : Verdict.Drop(_damage);
    }
}
