using System.Buffers;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Protocols;

/// <summary>Finds binary frames that have a start byte, a length and a sum. A start that fails costs one byte, never its stated length.</summary>
/// <param name="starts">The bytes that a frame may start with. Damage is counted for the first, and any others are for foreign frames.</param>
public abstract class LengthFramer(params byte[] starts) : IFramer
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly SearchValues<byte> _starts = SearchValues.Create(starts);

    /// <summary>How many more bytes belong to a damaged frame that is already counted.</summary>
    private int _remains;

    private FrameSearch AnyFrame => field ??= new(starts, bytes => IsWhole(bytes, LengthAt(bytes)));

    /// <inheritdoc/>
    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var (at, done) = (0, 0);
        while (at < bytes.Length)
        {
            var rest = bytes[at..];
            var length = _starts.Contains(rest[0]) ? LengthAt(rest) : 0;
            if (length > rest.Length && IsWorthWaitingFor(rest, end, sink))
            {
                break;
            }

            if (IsWhole(rest, length))
            {
                sink.Skip(bytes[done..at]);
                Take(rest[..length], sink);
                (done, _remains) = (at += length, 0);
                continue;
            }

            if (length > 0 && rest[0] == starts[0] && _remains == 0)
            {
                sink.Skip(bytes[done..at]);
                sink.Drop(length > rest.Length ? DropReasons.Cut : DropReasons.BadChecksum);
                (done, _remains) = (at, length);
            }

            var next = rest[1..].IndexOfAny(_starts) is >= 0 and var offset ? offset + 1 : rest.Length;
            (at, _remains) = (at + next, Math.Max(_remains - next, 0));
        }

        sink.Skip(bytes[done..at]);
        return at;
    }

    /// <summary>The length of the frame that would start here, at a start byte.</summary>
    /// <returns>0 if none can; or, while the header is not all here, any number above the bytes' own.</returns>
    protected abstract int LengthAt(ReadOnlySpan<byte> bytes);

    /// <summary>Whether a frame of that length has the right sum.</summary>
    protected abstract bool IsSound(ReadOnlySpan<byte> frame);

    /// <summary>Delivers a sound frame.</summary>
    protected virtual void Take(ReadOnlySpan<byte> frame, FrameSink sink) => sink.Emit(frame);

    private static bool HoldsSentence(ReadOnlySpan<byte> bytes)
    {
        foreach (var line in bytes[..Math.Max(bytes.LastIndexOf((byte)'\n'), 0)].Split((byte)'\n'))
        {
            if (bytes[line].TrimEnd((byte)'\r') is var text && text.LastIndexOfAny("$!"u8) is >= 0 and var start
                && text[start..] is { Length: > 7 } sentence && !sentence.ContainsAnyExceptInRange((byte)' ', (byte)'~'))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsWhole(ReadOnlySpan<byte> bytes, int length) => length > 0 && length <= bytes.Length && IsSound(bytes[..length]);

    // A network may stall in the middle of a frame, so a start is given up only if it is also holding up something that looks sound.
    private bool IsWorthWaitingFor(ReadOnlySpan<byte> start, Boundary end, FrameSink sink)
    {
        var isOverdue = sink.HeldFor >= LongestWait;
        return !end.IsFinal()
            && !((isOverdue || end == Boundary.Silence) && AnyFrame.FindsIn(start[1..]))
            && !(isOverdue && sink.HasNextProtocol && HoldsSentence(start));
    }
}
