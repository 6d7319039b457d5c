using Marine.Router.Core.Diagnostics;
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
    private volatile bool _isStopping;
    private volatile bool _carriesBatch;
    private volatile bool _isWaiting;
    private long _writes;

    public Outlet(EndpointHost endpoint, Connection connection, Source source, EchoGuard? echoes)
    {
        (_endpoint, _connection, _echoes) = (endpoint, connection, echoes);
        _origin = endpoint.Plan.Common.Echo ? null : source;
        var options = endpoint.Plan.Common;
        LineRate = options.LineRate is { } baud ? new LineSettings(baud).BytesPerSecond : connection.BytesPerSecond;

        // Raw bytes give nothing to choose by.
        var pace = endpoint.Protocols.All(protocol => protocol.Framing == Framing.None) ? null : LineRate;
        _output = pace is null ? connection.Output! : new PacedOutput(connection.Output!, pace.Value, endpoint.Clock);
        foreach (var protocol in endpoint.Plan.Type.KeepsMessages ? [] : endpoint.Protocols)
        {
            var context = new SessionContext(endpoint.Name, _output)
            {
                Line = connection.Line,
                IsDatagram = connection.IsDatagram,
                IsServer = endpoint.Plan.Type.IsServer,
                Request = connection.Request,
                Drop = endpoint.Dropped.Add,
                Clock = endpoint.Clock,
            };
            if ((protocol is IConversational talker && Converses(endpoint, connection) ? talker.CreateConversation(context) : protocol.CreateSession(context)) is { } session)
            {
                (_output, Sessions) = (session, [.. Sessions, session]);
            }
        }

        var settings = new MessageQueue.Settings(options.Queue.Bytes)
        {
            Triage = pace is null ? null : new Triage(pace.Value, options.MaxAge, options.First?.ToArray(), endpoint.Dropped, endpoint.Clock),
            RunsInline = connection.NeverBlocks,
            Turn = (int)Math.Min(connection.BytesPerSecond / 4 ?? double.MaxValue, MessageQueue.LargestTurn),
            Patience = connection.CanWait
                ? TimeSpan.MaxValue
                : BackPressure.Patience + TimeSpan.FromSeconds(KernelBuffer / connection.BytesPerSecond ?? 0),
        };
        _queue = new MessageQueue(settings, endpoint.Dropped, endpoint.BackPressure, endpoint.Clock);
    }

    public Session[] Sessions { get; } = [];

    /// <summary>The bytes that the line carries in a second, if it is a slow one.</summary>
    public double? LineRate { get; }

    /// <summary>Whether it has done all that it can until time passes or the peer acts.</summary>
    public bool IsSettled => _isWaiting || _queue.IsIdle;

    public int QueuedBytes => _queue.Bytes;

    public long Writes => Volatile.Read(ref _writes);

    /// <summary>Whether the connection has a peer to be answered, and so needs an outlet even if no route writes to it.</summary>
    public static bool Converses(EndpointHost endpoint, Connection connection) =>
        connection is { Input: not null, Output: not null, CanWait: false } && !endpoint.Plan.Type.KeepsMessages && endpoint.Protocols.Any(protocol => protocol is IConversational);

    public void Deliver(MessageBatch messages) => _queue.Add(messages, except: _endpoint.IsRead ? _origin : null);

    public Flow FlowAt(Level level)
    {
        // Bytes move from the queue to the kernel while this looks, so the queue is asked first.
        var isIdle = _queue.IsIdle;
        var (bytes, progress) = isIdle && level != Level.Drained ? default : LookInTransit();
        return _queue.FlowAt(level, progress + (bytes << 32), isInTransit: !isIdle || bytes > 0);
    }

    public async Task WriteAsync(CancellationToken cancellationToken)
    {
        try
        {
            while (await _queue.WaitAsync())
            {
                while (_queue.Take() is { } messages)
                {
                    _carriesBatch = messages.CanWait;
                    _endpoint.Outlets.NoteTaken(messages);
                    (_endpoint.IsRead ? _echoes : null)?.NoteSent(messages);

                    // An output may empty the batch as it writes.
                    var hasCorrections = !_endpoint.IsRead && _endpoint.Corrections.AreIn(messages);
                    var writing = _output.WriteAsync(messages, cancellationToken);
                    var mustMove = !writing.IsCompleted && !_connection.NeverBlocks;
                    _isWaiting = !writing.IsCompleted;
                    await writing;
                    _isWaiting = false;
                    NoteWritten(hasCorrections);
                    if (mustMove)
                    {
                        // The write may have completed on the thread that polls the sockets, where the next must not block.
                        await Task.Yield();
                    }
                }
            }

            if (_isCompleting)
            {
                await FinishAsync(cancellationToken);
            }
        }
        catch (Exception e) when (_connection.CanWait && e is not (OperationCanceledException or EndOfStreamException))
        {
            _endpoint.HasFailed = true;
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
        _isStopping = true;
        ReportInTransit();
        _isCompleting = _queue.IsIdle;
        _queue.Close();
        return _isCompleting ? _finished.Task : Task.CompletedTask;
    }

    public void Close() => _queue.Close();

    /// <summary>Accounts for what the connection still had to deliver when it ended.</summary>
    public void Abandon()
    {
        _queue.Abandon();
        if (!_isStopping && _carriesBatch && !_endpoint.Plan.Type.IsServer)
        {
            ReportInTransit();
        }
    }

    /// <summary>Says so if the output has been asked to finish, and the router will wait for it no longer.</summary>
    public void ReportUnfinished()
    {
        if (_isCompleting && !_finished.Task.IsCompleted)
        {
            _endpoint.ReportLoss($"gave up waiting for {_connection.Peer} to finish, so the last messages may be lost");
        }
    }

    private async Task FinishAsync(CancellationToken cancellationToken)
    {
        try
        {
            await _connection.Output!.CompleteAsync(cancellationToken);
        }
        catch (Exception e) when (!cancellationToken.IsCancellationRequested)
        {
            _endpoint.ReportLoss($"{_connection.Peer} failed to finish, so the last messages may be lost: {Words.Cause(e)}");
        }
    }

    private (long Bytes, long Progress) LookInTransit()
    {
        try
        {
            return (_connection.Output!.BytesInTransit, _connection.Output.Progress);
        }
        catch (Exception)
        {
            // The connection may have closed a moment ago, and a plugin's bug must not reach the input that asks.
            return default;
        }
    }

    private void ReportInTransit()
    {
        if (LookInTransit().Bytes is > 0 and var bytes)
        {
            _endpoint.ReportLoss($"{_connection.Peer} has not taken the last {bytes} bytes, which may be lost");
        }
    }

    private void NoteWritten(bool hasCorrections)
    {
        _writes++;
        if (!_endpoint.IsRead)
        {
            _endpoint.NoteMessage(_endpoint.Clock.GetUtcNow().UtcDateTime);
        }

        if (hasCorrections)
        {
            _endpoint.Corrections.Note();
        }
    }
}
