namespace Marine.Router.Core.Running;

/// <summary>The pauses between attempts: from a tenth of a second, doubling up to five.</summary>
internal sealed class Backoff(TimeProvider clock)
{
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(5);

    private TimeSpan _next = Shortest;
    private long _attemptStarted = clock.GetTimestamp();

    /// <summary>Waits before the next attempt, or until cancelled. One that lasted starts the series anew.</summary>
    public async Task WaitAsync(CancellationToken cancellationToken)
    {
        var pause = clock.GetElapsedTime(_attemptStarted) >= Longest ? Shortest : _next;
        _next = 2 * pause < Longest ? 2 * pause : Longest;
        await Task.Delay(pause, clock, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _attemptStarted = clock.GetTimestamp();
    }
}
