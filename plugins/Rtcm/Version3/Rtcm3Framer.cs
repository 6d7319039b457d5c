using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Rtcm.Version3;

/// <summary>Finds frames by their CRC. A start that fails costs one byte, never its stated length.</summary>
internal sealed class Rtcm3Framer : IFramer
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly Epochs _epochs = new();

    /// <summary>How many more bytes belong to a damaged frame that is already counted.</summary>
    private int _remains;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var (at, done) = (0, 0);
        while (at < bytes.Length)
        {
            var rest = bytes[at..];
            var length = LengthAt(rest);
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

            if (length > 0 && rest[0] == Frame.Start && _remains == 0)
            {
                sink.Skip(bytes[done..at]);
                sink.Drop(length > rest.Length ? DropReasons.Cut : DropReasons.BadChecksum);
                (done, _remains) = (at, length);
            }

            var next = rest[1..].IndexOfAny(Frame.Start, Ubx.Start) is >= 0 and var offset ? offset + 1 : rest.Length;
            (at, _remains) = (at + next, Math.Max(_remains - next, 0));
        }

        sink.Skip(bytes[done..at]);
        return at;
    }

    private static int LengthAt(ReadOnlySpan<byte> bytes) => bytes[0] == Frame.Start ? Frame.LengthAt(bytes) : Ubx.LengthAt(bytes);

    private static bool IsWhole(ReadOnlySpan<byte> bytes, int length) =>
        length > 0 && length <= bytes.Length && (bytes[0] == Frame.Start ? Crc24Q.Of(bytes[..length]) == 0 : Ubx.HasRightSum(bytes[..length]));

    // A network may stall in the middle of a frame, so a start is given up only if it is also holding up something that looks sound.
    private static bool IsWorthWaitingFor(ReadOnlySpan<byte> start, Boundary end, FrameSink sink)
    {
        var isOverdue = sink.HeldFor >= LongestWait;
        return end is not (Boundary.EndOfFile or Boundary.Disconnect)
            && !((isOverdue || end == Boundary.Silence) && HoldsFrame(start[1..]))
            && !(isOverdue && sink.HasNextProtocol && HoldsSentence(start));
    }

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

    private static bool HoldsFrame(ReadOnlySpan<byte> bytes)
    {
        for (; !bytes.IsEmpty; bytes = bytes[1..])
        {
            if (IsWhole(bytes, LengthAt(bytes)))
            {
                return true;
            }
        }

        return false;
    }

    private void Take(ReadOnlySpan<byte> frame, FrameSink sink)
    {
        if (frame[0] == Frame.Start)
        {
            sink.Emit(frame, _epochs.Mark(new Frame(frame)));
        }
        else
        {
            sink.SkipForeignFrame(frame);
        }
    }
}
