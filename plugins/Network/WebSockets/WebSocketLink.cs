using System.Net.WebSockets;
using System.Runtime.CompilerServices;
using System.Text.Unicode;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Network.WebSockets;

/// <summary>The input and output of an open WebSocket. Each of our messages is one of its own, and each of its is framed as a datagram is.</summary>
/// <param name="socket">The WebSocket, which the caller still owns.</param>
/// <param name="beneath">The TCP connection that carries it.</param>
/// <param name="peer">The far end, for the log.</param>
/// <param name="endpoint">Counts the drops.</param>
internal sealed class WebSocketLink(WebSocket socket, SocketLink beneath, string peer, EndpointContext endpoint) : IInput, IOutput
{
    public const int LongestMessage = 256 * 1024;

    /// <summary>How long a peer may be silent before it is pinged, and how long it then has to answer.</summary>
    public static readonly TimeSpan PingInterval = TimeSpan.FromSeconds(30);

    private const int FirstBufferSize = 2 * 1024;
    private const int ReadsPerTurn = 16;

    public long BytesInTransit => beneath.BytesInTransit;

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        var buffer = new byte[FirstBufferSize];
        var (length, isTooLong) = (0, false);
        for (var reads = 1; ; reads++)
        {
            var reading = socket.ReceiveAsync(buffer.AsMemory(length), cancellationToken);
            reads = reading.IsCompleted ? reads : 1;
            var piece = await reading;
            if (piece.MessageType == WebSocketMessageType.Close)
            {
                await CloseAsync(WebSocketCloseStatus.NormalClosure, cancellationToken);
                throw new IOException($"{peer} closed the connection");
            }

            length += piece.Count;
            if (length > LongestMessage)
            {
                (length, isTooLong) = (0, true);
            }

            if (piece.EndOfMessage)
            {
                await (isTooLong ? Refuse() : intake.WriteDatagramAsync(buffer.AsMemory(0, length), sender: ""));
                (length, isTooLong) = (0, false);
            }
            else if (length == buffer.Length)
            {
                Array.Resize(ref buffer, Math.Min(4 * length, LongestMessage + 1));
            }

            if (reads % ReadsPerTurn == 0)
            {
                // A flood must not keep the polling thread from the other sockets.
                await Task.Yield();
            }
        }
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        for (; messages.Count > 0; messages.RemoveFirst())
        {
            // A browser closes the connection at a text message that is not UTF-8.
            var bytes = messages.Bytes[..messages.First.Bytes.Length];
            var isText = messages.First.Protocol.Framing == Framing.Text && Utf8.IsValid(bytes.Span);
            await socket.SendAsync(bytes, isText ? WebSocketMessageType.Text : WebSocketMessageType.Binary, endOfMessage: true, cancellationToken);
        }
    }

    public ValueTask CompleteAsync(CancellationToken cancellationToken) => new(CloseAsync(WebSocketCloseStatus.EndpointUnavailable, cancellationToken));

    private ValueTask Refuse()
    {
        endpoint.Drop(DropReasons.TooLong);
        return ValueTask.CompletedTask;
    }

    private Task CloseAsync(WebSocketCloseStatus status, CancellationToken cancellationToken) =>
        socket.State is WebSocketState.Open or WebSocketState.CloseReceived ? socket.CloseOutputAsync(status, null, cancellationToken) : Task.CompletedTask;
}
