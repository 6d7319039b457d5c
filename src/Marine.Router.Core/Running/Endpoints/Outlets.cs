using Marine.Router.Core.Metrics;
using Marine.Router.Core.Running.Fragments;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Core.Watching;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>An endpoint as routes see it: whichever connections it has at the moment.</summary>
internal sealed class Outlets(EndpointHost endpoint) : ISink
{
    private readonly Lock _gate = new();
    private readonly Lock _merging = new();
    private readonly Merger _merger = new(endpoint.Dropped);
    private readonly StallWatch _down = new(endpoint.Clock, endpoint.IsBatch ? TimeSpan.MaxValue : BackPressure.Patience);

    // Replaced whole, so that delivering takes no lock.
    private volatile Outlet[] _outlets = [];
    private MessageBatch? _held;
    private long _bytesOffered;
    private long _messagesSent;
    private long _bytesSent;
    private long _outages;

    /// <summary>The bytes that routes have delivered while there was a connection.</summary>
    public long BytesOffered => Volatile.Read(ref _bytesOffered);

    /// <summary>Messages sent, once each however many connections there are.</summary>
    public long MessagesSent => Volatile.Read(ref _messagesSent);

    public long BytesSent => Volatile.Read(ref _bytesSent);

    /// <inheritdoc cref="Outlet.LineRate"/>
    public double? LineRate => _outlets is [var first, ..] ? first.LineRate : null;

    /// <inheritdoc cref="Outlet.IsSettled"/>
    public bool IsSettled => _outlets.All(outlet => outlet.IsSettled);

    public long QueuedBytes => _outlets.Sum(outlet => (long)outlet.QueuedBytes);

    public void Deliver(MessageBatch messages)
    {
        if (!messages.HasFragments || endpoint.Plan.Type.KeepsMessages)
        {
            DeliverToEach(messages);
            return;
        }

        lock (_merging)
        {
            DeliverToEach(_merger.Merge(messages));
        }
    }

    public Flow FlowAt(Level level)
    {
        if (level is Audit audit)
        {
            return Undergo(audit);
        }

        var outlets = _outlets;
        var isAwaited = outlets.Length == 0 && level != Level.Drained && endpoint is { Plan.Type.IsServer: false, Standby: null, Ended.IsCompleted: false };
        var down = _down.Look(isAwaited, progress: 0);
        return isAwaited ? down : outlets.FlowAt(level);
    }

    /// <summary>Keeps what routes deliver until the first connection, so that an output which a reload opens misses nothing.</summary>
    public void HoldUntilOpen() => _held = endpoint.Plan.Type.IsServer ? null : new MessageBatch();

    public void StopHolding()
    {
        lock (_gate)
        {
            Release(to: null);
        }
    }

    /// <summary>Counts what a connection is about to write, if it is the only one. Only then is it known what its queue has left out.</summary>
    public void NoteTaken(MessageBatch messages)
    {
        if (_outlets.Length == 1)
        {
            NoteSent(messages);
        }
    }

    public void Add(Outlet outlet)
    {
        lock (_gate)
        {
            Release(to: outlet);
            _outlets = [.. _outlets, outlet];
        }

        endpoint.BackPressure.Pulse();
    }

    public void Remove(Outlet outlet)
    {
        lock (_gate)
        {
            _outlets = Array.FindAll(_outlets, other => other != outlet);
            _outages += _outlets.Length == 0 ? 1 : 0;
        }

        outlet.Close();
        endpoint.BackPressure.Pulse();
    }

    public Task CompleteAsync()
    {
        lock (_merging)
        {
            _merger.End();
        }

        return Task.WhenAll(_outlets.Select(outlet => outlet.CompleteAsync()));
    }

    public void ReportUnfinished() => Array.ForEach(_outlets, outlet => outlet.ReportUnfinished());

    private Flow Undergo(Audit audit)
    {
        // A connection that fails takes its backlog with it, so the losses are read after the flow.
        var flow = _outlets.FlowAt(Level.Drained);
        return audit.NoteOutput(flow, Volatile.Read(ref _outages) + endpoint.Dropped[HostDrops.QueueFull], isOptional: endpoint.Plan.Type.IsServer || endpoint.Standby is not null);
    }

    private void DeliverToEach(MessageBatch messages)
    {
        var outlets = _outlets is [_, ..] connected ? connected : HoldOrDrop(messages);
        if (outlets.Length == 0)
        {
            return;
        }

        foreach (var outlet in outlets)
        {
            outlet.Deliver(messages);
        }

        Interlocked.Add(ref _bytesOffered, messages.Bytes.Length);
        if (outlets.Length > 1)
        {
            NoteSent(messages);
        }
    }

    private void NoteSent(MessageBatch messages)
    {
        Interlocked.Add(ref _messagesSent, messages.Count);
        Interlocked.Add(ref _bytesSent, messages.Bytes.Length);
        endpoint.Tap.Catch?.Add(Side.Out, messages);
    }

    /// <returns>The connections that have come meanwhile, in which case the messages are still to be delivered.</returns>
    private Outlet[] HoldOrDrop(MessageBatch messages)
    {
        lock (_gate)
        {
            if (_outlets.Length > 0)
            {
                return _outlets;
            }

            if (_held is { } held && held.Size <= endpoint.Plan.Common.Queue.Bytes)
            {
                held.Add(messages);
                return [];
            }
        }

        DeliverToNone(messages);
        return [];
    }

    private void Release(Outlet? to)
    {
        if (Interlocked.Exchange(ref _held, null) is not { Count: > 0 } held)
        {
            return;
        }

        if (to is not null && (endpoint.IsBatch || held.CanWait || endpoint.Clock.GetUptime() - held.First.Received <= endpoint.Plan.Common.MaxAge))
        {
            to.Deliver(held);
        }
        else
        {
            DeliverToNone(held);
        }
    }

    private void DeliverToNone(MessageBatch messages)
    {
        // The host keeps nothing for a connection that is not there: by the time that it came, the data would be stale.
        if (endpoint.Standby is not { } standby)
        {
            endpoint.Dropped.Add(HostDrops.NoConnection, messages);
            return;
        }

        try
        {
            standby(messages);
        }
        catch (Exception)
        {
            // A plugin's bug must not reach the input whose thread this is.
            endpoint.Dropped.Add(DropReasons.PluginError, messages);
        }
    }
}
