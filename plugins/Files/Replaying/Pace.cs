using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Files.Replaying;

/// <summary>Works out when each message of a log happened, counted from the log's start.</summary>
/// <remarks>
/// It goes by the time stamps beside the messages; without those, by the times of day inside them; and
/// without those, by the protocol's usual line rate.
/// </remarks>
internal sealed class Pace
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private Breaks _breaks;
    private bool _isStamped;
    private TimeSpan? _latest;
    private TimeSpan _elapsed;
    private TimeSpan _onTheLine;

    /// <param name="message">The next message, whose time is unset unless the log gave one.</param>
    public TimeSpan TimeOf(in Message message)
    {
        _isStamped |= message.Time != default;
        var time = !_isStamped ? message.Protocol.TimeOfDayIn(message.Bytes)?.ToTimeSpan()
            : message.Time == default ? null
            : message.Time.TimeOfDay;
        if (time is { } now)
        {
            Advance(now);
        }

        // Bytes that would fill the line for this long since the clock last moved mean that the log has no clock here.
        var length = TimeSpan.FromSeconds(message.Bytes.Length / message.Protocol.UsualLine.BytesPerSecond);
        var start = _elapsed;
        _onTheLine += length;
        if (_latest is null || (!_isStamped && _onTheLine > Breaks.LongestStep))
        {
            _elapsed += length;
        }

        return start;
    }

    private void Advance(TimeSpan now)
    {
        var step = now - (_latest ?? now);
        step += step < -Day / 2 ? Day : step > Day / 2 ? -Day : TimeSpan.Zero;
        if (_breaks.IsBreak(step) || _latest is null)
        {
            _latest = now;
        }
        else if (step > TimeSpan.Zero)
        {
            (_latest, _onTheLine) = (now, TimeSpan.Zero);
            _elapsed += step;
        }
    }
}
