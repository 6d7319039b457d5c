using Marine.Router.Sdk.Endpoints;

namespace Marine.Router.Core.Running;

/// <summary>The pauses between attempts: from a tenth of a second, doubling up to five; and longer after a refusal.</summary>
internal sealed class Backoff(TimeProvider clock)
{
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan AfterRefusedLogin = TimeSpan.FromMinutes(1);

    private TimeSpan _next = Shortest;
    private long _attemptStarted = clock.GetTimestamp();

    /// <summary>Waits before the next attempt, or until cancelled. One that lasted starts the series anew.</summary>
    public Task WaitAsync(CancellationToken cancellationToken) =>
        PauseAsync(clock.GetElapsedTime(_attemptStarted) >= Longest ? Shortest : _next, cancellationToken);

    /// <summary>Waits as long as the peer's refusal calls for, if there was one.</summary>
    public Task WaitAsync(RefusedException? refusal, CancellationToken cancellationToken) =>
        refusal is null ? WaitAsync(cancellationToken) : PauseAsync(refusal.IsLogin ? AfterRefusedLogin : Longest, cancellationToken);

    private async Task PauseAsync(TimeSpan pause, CancellationToken cancellationToken)
    {
        _next = 2 * pause < Longest ? 2 * pause : Longest;
        await Task.Delay(pause, clock, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _attemptStarted = clock.GetTimestamp();
    }
}
