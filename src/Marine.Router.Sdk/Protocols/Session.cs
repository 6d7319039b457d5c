using System.Buffers;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Protocols;

/// <summary>A protocol's rules for one connection that is written to. It stands between the connection's queue and its output.</summary>
/// <remarks>
/// It may wait asynchronously and must not block. On a mixed stream, pass other protocols' messages on unchanged.
/// One that is <see cref="IDisposable"/> is disposed when its connection is over.
/// </remarks>
public abstract class Session : IOutput
{
    /// <summary>Writes the messages to <see cref="SessionContext.Output"/>, in the form and at the moment that the link requires.</summary>
    public abstract ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken);

    /// <summary>Sees what arrives on the connection, perhaps during a write and on another thread.</summary>
    /// <returns>The part that is to be framed: all of it, unless some is the session's own echo.</returns>
    public virtual ReadOnlySpan<byte> Receive(ReadOnlySpan<byte> bytes) => bytes;
}

/// <summary>Writes one protocol's messages in the form that a link wants, and any other protocol's as they are.</summary>
/// <param name="protocol">The protocol's name.</param>
/// <param name="rewrite">Writes a frame in the link's form.</param>
/// <param name="output">The way to the wire.</param>
public sealed class RewritingSession(string protocol, Action<ReadOnlySpan<byte>, IBufferWriter<byte>> rewrite, IOutput output) : Session
{
    private readonly ArrayBufferWriter<byte> _frame = new();
    private readonly MessageBatch _rewritten = new();

    /// <inheritdoc/>
    public override ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        _rewritten.Clear();
        foreach (var message in messages)
        {
            _frame.ResetWrittenCount();
            if (message.Protocol.Name == protocol)
            {
                rewrite(message.Bytes, _frame);
            }

            _rewritten.Add(_frame.WrittenCount > 0 ? message with { Bytes = _frame.WrittenSpan } : message);
        }

        return output.WriteAsync(_rewritten, cancellationToken);
    }
}

/// <summary>What a <see cref="Session"/> knows of its connection.</summary>
/// <param name="endpoint">The endpoint's name in the route file.</param>
/// <param name="output">The way to the wire.</param>
public sealed class SessionContext(string endpoint, IOutput output)
{
    /// <summary>The endpoint's name in the route file.</summary>
    public string Endpoint { get; } = endpoint;

    /// <summary>The way to the wire.</summary>
    public IOutput Output { get; } = output;

    /// <summary>Control of the line, if the connection is a real serial port.</summary>
    public ISerialLine? Line { get; init; }

    /// <summary>Whether each message goes in a datagram of its own.</summary>
    public bool IsDatagram { get; init; }

    /// <summary>Whether the peer is a client of ours.</summary>
    public bool IsServer { get; init; }

    /// <inheritdoc cref="Connection.Request"/>
    public Uri? Request { get; init; }

    /// <summary>The clock by which the endpoint runs.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Counts a drop on the endpoint, by its reason.</summary>
    public Action<string> Drop { get; init; } = _ => { };
}
