using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Files.Replaying;

/// <summary>Something that can be played from its start, any number of times.</summary>
internal interface IReel
{
    /// <summary>The messages, each with its place from the start as its <see cref="Message.Received"/>. The caller empties each batch.</summary>
    IEnumerable<MessageBatch> Read(Intake intake);
}

/// <summary>Plays a log or a recording, flat out or at a multiple of its own pace, once or for ever.</summary>
internal sealed class Replay(IReel reel, double? speed, bool loop, TimeProvider clock, ILog log) : IInput
{
    /// <summary>The time from a lap's last message to the next lap's first, which also keeps a log of one instant from running flat out.</summary>
    private static readonly TimeSpan BetweenLaps = TimeSpan.FromSeconds(1);

    private readonly MessageBatch _due = new();
    private long _start;
    private TimeSpan _lapStart;
    private TimeSpan _reached;

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        _start = clock.GetTimestamp();
        bool hasMessages;
        do
        {
            hasMessages = false;
            foreach (var messages in reel.Read(intake))
            {
                cancellationToken.ThrowIfCancellationRequested();
                hasMessages |= messages.Count > 0;
                await (speed is null ? FlushAsync(messages, intake) : PaceAsync(messages, speed.Value, intake, cancellationToken));
            }

            _lapStart = _reached + BetweenLaps;
        }
        while (loop && hasMessages);

        if (loop)
        {
            log.Warn("there is nothing to play, so the loop ends");
        }
    }

    private static async ValueTask FlushAsync(MessageBatch messages, Intake intake)
    {
        await intake.WriteAsync(messages);
        messages.Clear();
    }

    private async ValueTask PaceAsync(MessageBatch messages, double speed, Intake intake, CancellationToken cancellationToken)
    {
        for (; messages.Count > 0; messages.RemoveFirst())
        {
            _reached = TimeSpan.FromTicks(Math.Max(_reached.Ticks, (_lapStart + messages.First.Received).Ticks));
            if (TimeUntil(_reached / speed) >= TimeSpan.FromMilliseconds(1))
            {
                await FlushAsync(_due, intake);
                await Task.Delay(TimeUntil(_reached / speed), clock, cancellationToken);
            }

            _due.Add(messages.First);
        }

        await FlushAsync(_due, intake);
    }

    private TimeSpan TimeUntil(TimeSpan place) => TimeSpan.FromTicks(Math.Max(0, (place - clock.GetElapsedTime(_start)).Ticks));
}
