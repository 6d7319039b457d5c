using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Probe.Recognition;

/// <summary>What a sample of bytes holds.</summary>
/// <param name="Found">The protocols that are certainly there, the one with the most bytes first.</param>
/// <param name="HasHint">Whether any protocol found a sound message, even if too few to be sure.</param>
/// <param name="Length">The size of the sample.</param>
internal sealed record Survey(IReadOnlyList<Tally> Found, bool HasHint, int Length)
{
    /// <summary>The part of the sample that sound messages and their metadata account for.</summary>
    public double Share => Math.Min(1, (double)Found.Sum(tally => tally.Bytes + tally.TagBytes) / Math.Max(Length, 1));

    public static Survey Of(ReadOnlyMemory<byte> sample, Boundary end, IEnumerable<Protocol> protocols)
    {
        // Where two explain the same bytes, as with a maker's own NMEA sentences, the text protocol is the more general.
        List<Tally> alone =
        [
            .. protocols.Select(protocol => Trial.Run([protocol], sample.Span, end)[0])
                .Where(tally => tally.Sound > 0)
                .OrderByDescending(tally => tally.Bytes).ThenByDescending(tally => tally.Protocol.Framing)
                .DistinctBy(tally => tally.Protocol.Name),
        ];
        var (found, unexplained) = (new List<Tally>(), (long)sample.Length);
        foreach (var candidate in alone)
        {
            if (!candidate.IsConvincing(unexplained) || IsEasilyPleased(candidate, sample.Span))
            {
                continue;
            }

            var together = found.Count == 0 ? [candidate] : Trial.Run([.. found.Select(tally => tally.Protocol), candidate.Protocol], sample.Span, end);
            if (together.Sum(tally => tally.Bytes) - found.Sum(tally => tally.Bytes) > candidate.Bytes / 2)
            {
                (found, unexplained) = (together, unexplained - candidate.Bytes - candidate.TagBytes);
            }
        }

        return new Survey(found, alone.Count > 0, sample.Length);
    }

    /// <summary>Whether a binary protocol finds much the same in the sample's bytes when they are out of order.</summary>
    /// <remarks>A wrong baud rate gives only a few values, such as 00 and 80, and those pass a simple sum far more often than random ones.</remarks>
    private static bool IsEasilyPleased(Tally candidate, ReadOnlySpan<byte> sample)
    {
        const int ControlLength = 32 * 1024, Margin = 20;
        if (candidate is not { Protocol.Framing: Framing.Binary, Checked: > 0 })
        {
            return false;
        }

        var control = new Random(0).GetItems(sample, ControlLength);
        var byChance = (double)Trial.Run([candidate.Protocol], control, Boundary.EndOfFile)[0].Checked / ControlLength;
        return Margin * byChance * sample.Length > candidate.Checked;
    }
}
