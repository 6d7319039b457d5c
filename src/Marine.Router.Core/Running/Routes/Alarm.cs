using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Routes;

/// <summary>A route's one timer, for the steps that want waking. Its owner's lock guards it.</summary>
/// <remarks>A watchdog moves its time on with every message, so the timer is touched only to bring it forward, and may ring early.</remarks>
internal sealed class Alarm(TimeProvider clock, Action ring)
{
    /// <summary>Keeps a step that is always due from spinning.</summary>
    private static readonly TimeSpan Soonest = TimeSpan.FromMilliseconds(1);

    private static readonly TimeSpan Latest = TimeSpan.FromDays(1);

    private ITimer? _timer;
    private TimeSpan? _setFor;

    public void RingBy(TimeSpan due)
    {
        if (due >= _setFor)
        {
            return;
        }

        var wait = due - clock.GetUptime();
        _setFor = due;
        _timer ??= clock.CreateTimer(_ => ring(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        _timer.Change(wait < Soonest ? Soonest : wait > Latest ? Latest : wait, Timeout.InfiniteTimeSpan);
    }

    public void NoteRung() => _setFor = null;

    public void Stop() => _timer?.Dispose();
}
