using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Probe.Recognition;

/// <summary>One type of message that was heard.</summary>
internal sealed class HeardType
{
    public int Count { get; set; }

    /// <summary>The protocol that it decodes as, which differs from the stream's where one rides in another.</summary>
    public string? Inner { get; set; }

    /// <summary>The paths of what it tells of, such as the depth.</summary>
    public SortedSet<string> Readings { get; } = new(StringComparer.Ordinal);
}

/// <summary>The evidence for one protocol in a sample.</summary>
internal sealed class Tally(Protocol protocol)
{
    public Protocol Protocol => protocol;

    /// <summary>The messages that have a right check, or else decode as a known type.</summary>
    public int Sound { get; set; }

    /// <summary>Those of them that a check vouches for.</summary>
    public int Checked { get; set; }

    /// <summary>The fingerprints of the sound messages. A wrong baud rate makes the same rubbish of each repeat of a sentence.</summary>
    public HashSet<ulong> Different { get; } = [];

    /// <summary>The bytes that the sound messages took in the stream.</summary>
    public long Bytes { get; set; }

    /// <summary>The bytes of their metadata.</summary>
    public long TagBytes { get; set; }

    public int Damaged { get; set; }

    public bool HasCorrections { get; set; }

    public SortedDictionary<string, HeardType> Types { get; } = new(StringComparer.Ordinal);

    /// <summary>Whether chance cannot explain it.</summary>
    /// <param name="among">How many bytes no likelier protocol has explained.</param>
    public bool IsConvincing(long among)
    {
        var share = (double)(Bytes + TagBytes) / Math.Max(among, 1);

        // Noise almost never spells a line of text, but now and then passes a short binary check.
        return protocol.Framing == Framing.Text
            ? Checked >= 2 || (Sound + Checked >= 2 && share >= 0.5) || Bytes >= 0.9 * among || (Different.Count >= 3 && share >= 0.1)
            : (Sound + Checked >= 4 && share >= (Different.Count >= 3 ? 0.5 : 0.9)) || (Different.Count >= 3 && Checked >= 3 && Sound >= 2 * Damaged && share >= 0.1);
    }
}
