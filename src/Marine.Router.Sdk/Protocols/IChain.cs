using System.Buffers;
using System.Runtime.CompilerServices;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Protocols;

/// <summary>Writes one stream of a protocol in which a frame's bytes depend on the frame before it, as RTCM 2's parity does.</summary>
public interface IChain
{
    /// <summary>Writes the stream's next frame.</summary>
    void Write(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination);
}

/// <summary>The chains of one stream, whichever protocols it turns out to carry.</summary>
public sealed class Chains
{
    private readonly Dictionary<string, IChain?> _chains = [];

    /// <summary>The protocol's chain in this stream, or null if its frames stand alone.</summary>
    public IChain? Of(Protocol protocol) =>
        protocol.Framing != Framing.Binary ? null
        : _chains.TryGetValue(protocol.Name, out var chain) ? chain
        : _chains[protocol.Name] = protocol.CreateChain();

    /// <summary>Writes a message as a file or a socket carries it.</summary>
    public void Write(in Message message, IBufferWriter<byte> destination)
    {
        if (Of(message.Protocol) is { } chain)
        {
            chain.Write(message.Bytes, destination);
        }
        else
        {
            message.Protocol.WriteToStream(message.Bytes, destination);
        }
    }
}

/// <summary>Chains the messages that need it, just before the wire, when nothing more can be dropped from between them.</summary>
/// <param name="output">The way to the wire.</param>
public sealed class ChainingSession(IOutput output) : Session
{
    private readonly Chains _chains = new();
    private readonly ArrayBufferWriter<byte> _frame = new();
    private readonly MessageBatch _chained = new();

    /// <inheritdoc/>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public override async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken) =>
        await output.WriteAsync(NeedsChaining(messages) ? Chain(messages) : messages, cancellationToken);

    private bool NeedsChaining(MessageBatch messages)
    {
        foreach (var message in messages)
        {
            if (_chains.Of(message.Protocol) is not null)
            {
                return true;
            }
        }

        return false;
    }

    private MessageBatch Chain(MessageBatch messages)
    {
        _chained.Clear();
        foreach (var message in messages)
        {
            _frame.ResetWrittenCount();
            _chains.Of(message.Protocol)?.Write(message.Bytes, _frame);
            _chained.Add(_frame.WrittenCount > 0 ? message with { Bytes = _frame.WrittenSpan } : message);
        }

        return _chained;
    }
}
