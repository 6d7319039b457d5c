namespace Marine.Router.Core.Running.Queues;

/// <summary>Where batch inputs, and the router as it stops, wait for queues to empty. It costs nothing while nobody waits.</summary>
internal sealed class BackPressure(TimeProvider clock)
{
    /// <summary>How long something may take nothing before it counts as <see cref="Flow.Stalled"/>.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>A stall is the lack of any event, so waiters also look by the clock.</summary>
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(1);

    /// <summary>Nothing announces that the kernel has delivered its last bytes, and the router's exit waits on that.</summary>
    private static readonly TimeSpan DrainLookInterval = TimeSpan.FromMilliseconds(20);

    private TaskCompletionSource? _changed;

    /// <summary>Reports that a queue has shrunk, or that a connection has come or gone.</summary>
    public void Pulse()
    {
        if (Volatile.Read(ref _changed) is not null)
        {
            Interlocked.Exchange(ref _changed, null)?.TrySetResult();
        }
    }

    /// <summary>Waits until all that is downstream is that empty. If all of it has stalled, only batch work goes on waiting.</summary>
    public ValueTask WaitAsync(ISink sink, Level level, bool isBatch, CancellationToken cancellationToken) =>
        IsClear(sink, level, isBatch)
            ? ValueTask.CompletedTask
            : new ValueTask(WaitForChangesAsync(sink, level, isBatch, cancellationToken));

    private static bool IsClear(ISink sink, Level level, bool isBatch) => sink.FlowAt(level) switch
    {
        Flow.Full => false,
        Flow.Stalled => !isBatch,
        _ => true,
    };

    private async Task WaitForChangesAsync(ISink sink, Level level, bool isBatch, CancellationToken cancellationToken)
    {
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var fresh = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var changed = Interlocked.CompareExchange(ref _changed, fresh, null) ?? fresh;
            if (IsClear(sink, level, isBatch))
            {
                return;
            }

            var interval = level == Level.HalfEmpty || level is Audit { IsOutputDown: true } ? LookInterval : DrainLookInterval;
            await changed.Task.WaitAsync(interval, clock, cancellationToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        }
    }
}
