using System.Buffers;

namespace Marine.Router.Sdk.Protocols;

/// <summary>Looks behind a doubtful start for a sound frame, which shows that start to be false.</summary>
/// <param name="starts">The bytes that a frame may start with.</param>
/// <param name="startsWithFrame">Whether bytes that start with one of those start with a whole and sound frame.</param>
public sealed class FrameSearch(ReadOnlySpan<byte> starts, Func<ReadOnlySpan<byte>, bool> startsWithFrame)
{
    private readonly SearchValues<byte> _starts = SearchValues.Create(starts);

    /// <summary>Whether there is a frame anywhere in these bytes.</summary>
    public bool FindsIn(ReadOnlySpan<byte> bytes)
    {
        for (; bytes.IndexOfAny(_starts) is >= 0 and var at; bytes = bytes[(at + 1)..])
        {
            if (startsWithFrame(bytes[at..]))
            {
                return true;
            }
        }

        return false;
    }
}
