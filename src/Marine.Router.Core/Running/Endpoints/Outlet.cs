using Marine.Router.Core.Running.Queues;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>One connection's outgoing side: its queue, and the loop that empties it through the protocols' sessions.</summary>
internal sealed class Outlet : ISink
{
    /// <summary>What the kernel takes ahead of a serial line, and so how much may pass with no sign of progress.</summary>
    private const int KernelBuffer = 8192;

    private readonly EndpointHost _endpoint;
    private readonly Connection _connection;
    private readonly Source? _origin;
    private readonly EchoGuard? _echoes;
    private readonly IOutput _output;
    private readonly MessageQueue _queue;
    private readonly TaskCompletionSource _finished = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool _isCompleting;
    private long _writes;

    public Outlet(EndpointHost endpoint, Connection connection, Source source, EchoGuard? echoes)
    {
        (_endpoint, _connection, _echoes) = (endpoint, connection, echoes);
        _origin = endpoint.IsRead && !endpoint.Plan.Common.Echo ? source : null;
        var options = endpoint.Plan.Common;
        var rate = options.LineRate is { } baud ? new LineSettings(baud).BytesPerSecond : connection.BytesPerSecond;

        // Raw bytes give nothing to choose by.
        var pace = endpoint.Protocols.All(protocol => protocol.Framing == Framing.None) ? null : rate;
        _output = pace is null ? connection.Output! : new PacedOutput(connection.Output!, pace.Value, endpoint.Clock);
        foreach (var protocol in endpoint.Protocols)
        {
            if (protocol.CreateSession(new SessionContext(endpoint.Name, _output) { Line = connection.Line, Drop = endpoint.Drop }) is { } session)
            {
                (_output, Sessions) = (session, [.. Sessions, session]);
            }
        }

        var settings = new MessageQueue.Settings(options.Queue.Bytes)
        {
            Triage = pace is null ? null : new Triage(pace.Value, options.MaxAge, options.First?.ToArray(), endpoint.Dropped, endpoint.Clock),
            RunsInline = connection.NeverBlocks,
            Turn = (int)Math.Min(connection.BytesPerSecond / 4 ?? double.MaxValue, MessageQueue.LargestTurn),
            Patience = connection.CanWait ? TimeSpan.MaxValue : BackPressure.Patience + TimeSpan.FromSeconds(KernelBuffer / connection.BytesPerSecond ?? 0),
        };
        _queue = new MessageQueue(settings, endpoint.Dropped, endpoint.BackPressure, endpoint.Clock);
    }

    public Session[] Sessions { get; } = [];

    public int QueuedBytes => _queue.Bytes;

    public long Writes => Volatile.Read(ref _writes);

    public void Deliver(MessageBatch messages) => _queue.Add(messages, except: _origin);

    public Flow FlowAt(Level level) => _queue.FlowAt(level);

    public async Task WriteAsync(CancellationToken cancellationToken)
    {
        try
        {
            while (await _queue.WaitAsync())
            {
                while (_queue.Take() is { } messages)
                {
                    _echoes?.NoteSent(messages);
                    var writing = _output.WriteAsync(messages, cancellationToken);
                    var mustMove = !writing.IsCompleted && !_connection.NeverBlocks;
                    await writing;
                    NoteWritten();
                    if (mustMove)
                    {
                        // The write may have completed on the thread that polls the sockets, where the next must not block.
                        await Task.Yield();
                    }
                }
            }

            if (_isCompleting)
            {
                await _connection.Output!.CompleteAsync(cancellationToken);
            }
        }
        catch (Exception e) when (_connection.CanWait && e is not (OperationCanceledException or EndOfStreamException))
        {
            _endpoint.HasLostBatchOutput = true;
            throw;
        }
        finally
        {
            _finished.TrySetResult();
        }
    }

    /// <summary>Lets the output flush and finish, unless it is still stuck in a write.</summary>
    public Task CompleteAsync()
    {
        _isCompleting = FlowAt(Level.Drained) == Flow.Free;
        _queue.Close();
        return _isCompleting ? _finished.Task : Task.CompletedTask;
    }

    public void Close() => _queue.Close();

    public void Abandon() => _queue.Abandon();

    private void NoteWritten()
    {
        _writes++;
        if (!_endpoint.IsRead)
        {
            _endpoint.NoteMessage(_endpoint.Clock.GetUtcNow().UtcDateTime);
        }
    }
}
