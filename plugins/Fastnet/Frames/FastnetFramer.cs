using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Fastnet.Frames;

/// <summary>Finds frames by their two checksums, since nothing marks a start and frames come with no pause between them.</summary>
/// <remarks>A start that fails costs one byte, never its stated length, and no start looks further than 261 bytes ahead.</remarks>
internal sealed class FastnetFramer : IFramer
{
    private static readonly FrameSearch AnyFrame = new([.. Enumerable.Range(0, 256).Select(address => (byte)address)], Frame.StartsAt);
    private static readonly FrameSearch Broadcast = new([Frame.Everyone], Frame.StartsAt);

    /// <summary>The checksum of the frame that has just ended, which a real bus often repeats.</summary>
    private byte? _lastSum;

    /// <summary>How many more bytes belong to a damaged frame that is already counted.</summary>
    private int _remains;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var (at, done) = (0, 0);
        while (at < bytes.Length)
        {
            var rest = bytes[at..];
            var length = Frame.LengthAt(rest);
            var isShort = rest.Length < Math.Max(length, Frame.HeaderLength);
            if (isShort && IsWorthWaitingFor(rest, end))
            {
                break;
            }

            if (length > 0 && Frame.StartsAt(rest) && !Swallows(rest[..length]))
            {
                sink.Skip(bytes[done..at]);
                sink.Emit(rest[..length]);
                (_lastSum, _remains) = (rest[length - 1], 0);
                done = at += length;
                continue;
            }

            // One place in 256 of any noise passes for a header, so only a broadcast's is believed to be a damaged frame.
            if (length > 0 && rest[0] == Frame.Everyone && _remains == 0)
            {
                sink.Skip(bytes[done..at]);
                sink.Drop(isShort || Frame.StartsAt(rest) ? DropReasons.Cut : DropReasons.BadChecksum);
                (done, _remains) = (at, length);
            }
            else if (rest[0] == _lastSum)
            {
                sink.SkipSeparator(rest[..1]);
                done++;
            }

            (_lastSum, _remains) = (null, Math.Max(_remains - 1, 0));
            at++;
        }

        sink.Skip(bytes[done..at]);
        return at;
    }

    // A network may stall in the middle of a frame, so a broadcast outlasts silence unless a good frame waits behind it.
    // Anything else is noise, another protocol's, or a key press that is already late.
    private static bool IsWorthWaitingFor(ReadOnlySpan<byte> start, Boundary end) =>
        end is Boundary.None or Boundary.Datagram
        || (end == Boundary.Silence && Frame.IsGroup(start[0]) && !AnyFrame.FindsIn(start[1..]));

    // Every frame and every header sums to zero, so those that follow a cut frame can pass for its payload.
    private static bool Swallows(ReadOnlySpan<byte> frame)
    {
        var body = frame[Frame.HeaderLength..];
        var startsWithHeader = body[0] == Frame.Everyone && Frame.LengthAt(body) > 0;

        // No channel is numbered FF, though other commands' payloads may start with it.
        return (startsWithHeader && new Frame(frame).Command is Frame.DataCommand or Frame.PositionCommand)
            || Frame.StartsAt(body)
            || Broadcast.FindsIn(body);
    }
}
