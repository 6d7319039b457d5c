namespace Marine.Plugins.Files.Replaying;

/// <summary>Tells a break in a log, which a replay passes over, from the pace of an instrument that speaks only every few minutes.</summary>
internal struct Breaks
{
    /// <summary>A longer step, either way, is a break or a second receiver's wrong clock, unless it repeats.</summary>
    public static readonly TimeSpan LongestStep = TimeSpan.FromMinutes(1);

    private static readonly TimeSpan SlowestPace = TimeSpan.FromMinutes(15);

    private TimeSpan _lastLong;
    private TimeSpan _since;

    /// <param name="step">The time from each message to the next, in turn.</param>
    public bool IsBreak(TimeSpan step)
    {
        if (step.Duration() <= LongestStep)
        {
            _since += step.Duration();
            return false;
        }

        var repeats = step > TimeSpan.Zero && step <= SlowestPace && step <= 2 * _lastLong && _since < LongestStep;
        (_lastLong, _since) = (step, TimeSpan.Zero);
        return !repeats;
    }
}
