using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Queues;

/// <summary>Tells a backlog that is moving from one that is not, by looking only when somebody asks.</summary>
internal sealed class StallWatch(TimeProvider clock, TimeSpan patience)
{
    private readonly Lock _gate = new();
    private (long Progress, TimeSpan Since)? _backlog;
    private volatile bool _isStalled;

    /// <summary>Whether the last look found a stall.</summary>
    public bool IsStalled => _isStalled;

    /// <param name="hasBacklog">Whether there is work to wait for.</param>
    /// <param name="progress">Any count that changes whenever some of it is done.</param>
    public Flow Look(bool hasBacklog, long progress)
    {
        lock (_gate)
        {
            _backlog = !hasBacklog ? null : _backlog?.Progress == progress ? _backlog : (progress, clock.GetUptime());
            _isStalled = _backlog is { Since: var since } && clock.GetUptime() - since >= patience;
            return !hasBacklog ? Flow.Free : _isStalled ? Flow.Stalled : Flow.Full;
        }
    }
}
