using Marine.Plugins.Files.Recordings;

namespace Marine.Plugins.Files.Replaying;

/// <summary>Works out when each message of a recording happened, counted from its start.</summary>
/// <remarks>Live messages go by the steady clock, so a date that jumps changes nothing. Those that were read flat out go by their time stamps.</remarks>
internal sealed class RecordedPace
{
    private Hand _steady;
    private Hand _stamped;
    private int _file;

    /// <param name="entry">The next message.</param>
    /// <param name="file">The number of the file that it is in.</param>
    public TimeSpan TimeOf(in Entry entry, int file)
    {
        // The steady clock starts again with the machine, which is always between two files.
        var mayRestart = _file != (_file = file);
        return entry.Source.Traits.HasFlag(SourceTraits.Batch)
            ? _stamped.MoveTo(entry.Time - DateTime.UnixEpoch, mayRestart)
            : _steady.MoveTo(entry.Received, mayRestart);
    }

    private struct Hand
    {
        private Breaks _breaks;
        private TimeSpan? _latest;
        private TimeSpan _elapsed;

        public TimeSpan MoveTo(TimeSpan now, bool mayRestart)
        {
            var step = now - (_latest ?? now);
            var isBreak = _breaks.IsBreak(step);
            _latest = isBreak || mayRestart || step >= TimeSpan.Zero ? now : _latest;
            return _elapsed += isBreak || step < TimeSpan.Zero ? TimeSpan.Zero : step;
        }
    }
}
