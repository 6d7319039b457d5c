using System.Buffers;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Fuzz;

/// <summary>One stream, as an endpoint of a protocol would write it.</summary>
internal sealed class Transmission : IOutput, IDisposable
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly MessageBatch _copy = new();
    private readonly Session? _session;

    /// <param name="protocol">What it carries.</param>
    /// <param name="converses">Whether it is a server's live connection, on which the protocol answers its peer.</param>
    public Transmission(Protocol protocol, bool converses = false)
    {
        var context = new SessionContext("test", this) { Clock = Host.Services.Clock, IsServer = converses };
        _session = converses ? ((IConversational)protocol).CreateConversation(context) : protocol.CreateSession(context);
        Listener = (_session as Conversation)?.Listener ?? protocol;
    }

    /// <summary>Frames what the peer says.</summary>
    public Protocol Listener { get; }

    public static byte[] Of(Protocol protocol, MessageBatch messages)
    {
        using var transmission = new Transmission(protocol);
        return transmission.Write(messages);
    }

    /// <returns>The stream's next bytes.</returns>
    public byte[] Write(MessageBatch messages)
    {
        // A session may empty the batch that it is given.
        _bytes.ResetWrittenCount();
        _copy.Clear();
        _copy.Add(messages);
        ((IOutput?)_session ?? this).WriteAsync(_copy, CancellationToken.None).AsTask().GetAwaiter().GetResult();
        return _bytes.WrittenSpan.ToArray();
    }

    public void Dispose() => (_session as IDisposable)?.Dispose();

    ValueTask IOutput.WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        _bytes.Write(messages.Bytes.Span);
        return default;
    }
}
