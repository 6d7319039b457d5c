using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>The tuned input and output of a stream socket, or on Unix of any descriptor that can be polled. It never blocks.</summary>
public sealed class SocketLink : IInput, IOutput
{
    private const int FirstBufferSize = 2 * 1024;

    /// <summary>A little under what an output takes at once, so that a read and the end of the one before it leave in one write.</summary>
    private const int LargestBufferSize = 62 * 1024;

    private const int ReadsPerTurn = 16;
    private const nuint SIOCOUTQ = 0x5411;

    private readonly Socket _socket;

    /// <summary>Wraps a connected socket, which the caller still owns.</summary>
    public SocketLink(Socket socket)
    {
        _socket = socket;
        CompleteInline(socket);
    }

    /// <summary>If set, the end of the stream is a failure with this message, so that the host reconnects.</summary>
    public string? FailureAtEnd { get; init; }

    /// <summary>Whether the peer has finished sending.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>What the peer has not acknowledged, on Linux. Were the socket closed now, the peer's next byte would discard it.</summary>
    public long BytesInTransit =>
        OperatingSystem.IsLinux() && !_socket.Poll(0, SelectMode.SelectError) && Ioctl(_socket.SafeHandle, SIOCOUTQ, out var bytes) == 0
            ? bytes
            : 0;

    /// <summary>
    /// Has a socket's operations complete on the thread that polls it, which saves two thread switches a
    /// message. That thread serves the whole process, so no code that awaits the socket may block.
    /// </summary>
    /// <returns>False where the runtime has no such mode, in which case the socket works as usual.</returns>
    public static bool CompleteInline(Socket socket)
    {
        // The documented switch is an environment variable for all sockets, which would let any plugin
        // that blocks after an await stall every route. The runtime keeps this setter for opting in singly.
        try
        {
            SetPreferInlineCompletions(socket, true);
            return true;
        }
        catch (MissingMethodException)
        {
            return false;
        }
    }

    /// <inheritdoc/>
    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        var buffer = new byte[FirstBufferSize];
        var readsInARow = 0;
        while (true)
        {
            var reading = _socket.ReceiveAsync(buffer.AsMemory(), cancellationToken);
            readsInARow = reading.IsCompleted ? readsInARow + 1 : 0;
            var count = await reading;
            if (count == 0)
            {
                break;
            }

            await intake.WriteAsync(buffer.AsMemory(0, count));
            if (count == buffer.Length && count < LargestBufferSize)
            {
                buffer = new byte[Math.Min(2 * count, LargestBufferSize)];
            }

            if (readsInARow == ReadsPerTurn)
            {
                // A flood must not keep the polling thread from the other sockets.
                readsInARow = 0;
                await Task.Yield();
            }
        }

        HasEnded = true;
        if (FailureAtEnd is not null)
        {
            throw new IOException(FailureAtEnd);
        }
    }

    /// <inheritdoc/>
    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken) =>
        WriteAsync(messages.Bytes, cancellationToken);

    /// <summary>Writes bytes that are not messages, such as an opening string.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public async ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken)
    {
        while (!bytes.IsEmpty)
        {
            bytes = bytes[await _socket.SendAsync(bytes, cancellationToken)..];
        }
    }

    /// <inheritdoc/>
    public ValueTask CompleteAsync(CancellationToken cancellationToken)
    {
        // Without a shutdown, closing during a read resets the connection and discards unsent bytes.
        try
        {
            if (_socket.SocketType == SocketType.Stream)
            {
                _socket.Shutdown(SocketShutdown.Send);
            }
        }
        catch (SocketException) when (HasEnded)
        {
            // The peer left first, which is its right.
        }

        return ValueTask.CompletedTask;
    }

    [DllImport("libc", EntryPoint = "ioctl")]
    private static extern int Ioctl(SafeHandle descriptor, nuint request, out int value);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_PreferInlineCompletions")]
    private static extern void SetPreferInlineCompletions(Socket socket, bool value);
}
