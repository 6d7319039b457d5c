using System.Numerics;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>Counts the copies of one message that were sent lately. Each expires by itself, after 450 to 600 ms.</summary>
/// <param name="LastSent">When the latest went out.</param>
/// <param name="Counts">Four counts, one for each slice of time, with that of <paramref name="LastSent"/> in the lowest bits.</param>
internal readonly record struct SentCopies(TimeSpan LastSent, ulong Counts)
{
    private const int Slices = 4;
    private const int CountBits = 16;
    private const long SliceTicks = 150 * TimeSpan.TicksPerMillisecond;

    public SentCopies Plus(TimeSpan now)
    {
        var counts = SlicesUntil(now) is < Slices and var age ? Counts << ((int)age * CountBits) : 0;
        return new(now, (ushort)counts == ushort.MaxValue ? counts : counts + 1);
    }

    /// <returns>Null if every copy has expired or come back.</returns>
    public SentCopies? LessOldest(TimeSpan now)
    {
        var counts = SlicesUntil(now) is < Slices and var age ? Counts & (ulong.MaxValue >> ((int)age * CountBits)) : 0;
        return counts == 0 ? null : this with { Counts = counts - (1UL << (BitOperations.Log2(counts) / CountBits * CountBits)) };
    }

    // A message is timed before it is framed, so a copy may have been sent since.
    private long SlicesUntil(TimeSpan now) => Math.Max(0, (now.Ticks / SliceTicks) - (LastSent.Ticks / SliceTicks));
}
