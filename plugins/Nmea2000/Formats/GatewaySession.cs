using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>Writes a connection's messages in its format.</summary>
internal sealed class GatewaySession(Protocol protocol, GatewayWriter writer, SessionContext context) : Conversation, IDisposable
{
    /// <summary>An NGT-1 forgets its mode when it restarts, which the port need not show.</summary>
    private static readonly TimeSpan BetweenReminders = TimeSpan.FromSeconds(20);

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly MessageBatch _written = new();
    private readonly SemaphoreSlim _turn = new(1);
    private readonly CancellationTokenSource _over = new();

    public override Protocol Listener => protocol;

    /// <summary>Tells an NGT-1 to pass on all that it hears, now and from time to time.</summary>
    public void KeepNgtListening() => _ = RemindAsync(_over.Token);

    public override async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        _written.Clear();
        foreach (var message in messages)
        {
            _bytes.ResetWrittenCount();
            if (message.Protocol.Name != protocol.Name)
            {
                _written.Add(message);
            }
            else if (writer.Write(message.Bytes, message.Time, _bytes).Reason is { } reason)
            {
                context.Drop(reason);
            }
            else
            {
                _written.Add(message with { Bytes = _bytes.WrittenSpan });
            }
        }

        await SendAsync(_written, cancellationToken);
    }

    // A write may still be leaving its turn, so the semaphore is left to the collector.
    public void Dispose() => _over.Cancel();

    private async ValueTask SendAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken);
        try
        {
            await (messages.Count > 0 ? context.Output.WriteAsync(messages, cancellationToken) : default);
        }
        finally
        {
            _turn.Release();
        }
    }

    private async Task RemindAsync(CancellationToken cancellationToken)
    {
        var (command, reminder) = (new ArrayBufferWriter<byte>(), new MessageBatch());
        Ngt.WriteReceiveAll(command);
        try
        {
            await Task.Yield();
            while (true)
            {
                reminder.Clear();
                reminder.Add(new Message { Bytes = command.WrittenSpan, Protocol = protocol, Source = new Source(context.Endpoint, "router") });
                await SendAsync(reminder, cancellationToken);
                await Task.Delay(BetweenReminders, context.Clock, cancellationToken);
            }
        }
        catch (Exception)
        {
            // The connection is over, which its reader reports.
        }
    }
}
