using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Queues;

/// <summary>Writes no faster than a line carries, so that the backlog stays in our queue, where it can be kept fresh, and not in the kernel's.</summary>
internal sealed class PacedOutput(IOutput line, double bytesPerSecond, TimeProvider clock) : IOutput
{
    /// <summary>How far ahead of the line a write may be, so that a late timer leaves no gap.</summary>
    public static readonly TimeSpan Lead = TimeSpan.FromMilliseconds(40);

    private TimeSpan _freeAt;

    public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        // Batch work cannot go stale, so the kernel may hold as much of it as it likes.
        var length = TimeSpan.FromSeconds(messages.CanWait ? 0 : messages.Bytes.Length / bytesPerSecond);
        var now = clock.GetUptime();
        _freeAt = (_freeAt > now ? _freeAt : now) + length;
        await line.WriteAsync(messages, cancellationToken);
        if (_freeAt - Lead - clock.GetUptime() is { Ticks: > 0 } ahead)
        {
            await Task.Delay(ahead, clock, cancellationToken);
        }
    }
}
