using Marine.Router.Core.Metrics;
using Marine.Router.Core.Running.Fragments;
using Marine.Router.Core.Running.Queues;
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

    public long QueuedBytes => _outlets.Sum(outlet => (long)outlet.QueuedBytes);

    public void Deliver(MessageBatch messages)
    {
        if (!messages.HasFragments)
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
        var outlets = _outlets;
        var isAwaited = outlets.Length == 0 && level != Level.Drained && endpoint is { Plan.Type.IsServer: false, Standby: null, Ended.IsCompleted: false };
        var down = _down.Look(isAwaited, progress: 0);
        return isAwaited ? down : outlets.FlowAt(level);
    }

    public void Add(Outlet outlet)
    {
        lock (_gate)
        {
            _outlets = [.. _outlets, outlet];
        }

        endpoint.BackPressure.Pulse();
    }

    public void Remove(Outlet outlet)
    {
        lock (_gate)
        {
            _outlets = Array.FindAll(_outlets, other => other != outlet);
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

    private void DeliverToEach(MessageBatch messages)
    {
        var outlets = _outlets;
        foreach (var outlet in outlets)
        {
            outlet.Deliver(messages);
        }

        if (outlets.Length == 0)
        {
            DeliverToNone(messages);
        }
    }

    private void DeliverToNone(MessageBatch messages)
    {
        // The host keeps nothing for a connection that is not there: by the time that it came, the data would be stale.
        if (endpoint.Standby is not { } standby)
        {
            endpoint.Dropped.Add(HostDrops.NoConnection, messages.Count);
            return;
        }

        try
        {
            standby(messages);
        }
        catch (Exception)
        {
            // A plugin's bug must not reach the input whose thread this is.
            endpoint.Dropped.Add(DropReasons.PluginError, messages.Count);
        }
    }
}
