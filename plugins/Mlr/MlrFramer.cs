using System.Buffers;
using Marine.Plugins.Mlr.Sentences;
using Marine.Plugins.Mlr.Tracks;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Mlr;

/// <summary>Finds track frames by their length and sum, and <c>$PMLR</c> sentences by their line end.</summary>
/// <remarks>A start that fails costs one byte, never its stated length, and none looks further than 496 bytes ahead.</remarks>
internal sealed class MlrFramer : IFramer
{
    private static readonly SearchValues<byte> SentenceText = TextRuns.PrintableExcept("$");
    private static readonly FrameSearch AnyFrame = new([TrackFrame.Mark], TrackFrame.StartsAt);

    private readonly ArrayBufferWriter<byte> _line = new();

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var rest = bytes;
        while (!rest.IsEmpty)
        {
            var length = rest[0] switch
            {
                TrackFrame.Mark => ReadTrackFrame(rest, end, sink),
                (byte)'$' => ReadSentence(rest, end, sink),
                (byte)'\r' or (byte)'\n' => SkipLineEnd(rest, sink),
                _ => Skip(rest, sink),
            };
            if (length is null)
            {
                break;
            }

            rest = rest[length.Value..];
        }

        return bytes.Length - rest.Length;
    }

    /// <returns>How many bytes are done with, or null to wait for more.</returns>
    private static int? ReadTrackFrame(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var length = TrackFrame.LengthAt(bytes);
        if (length is null or 0)
        {
            return length is null && !end.IsFinal() ? null : Skip(bytes, sink);
        }

        if (length > bytes.Length)
        {
            // A log's last frames are short, and may all fit in the length that a damaged one states.
            return end.IsFinal() || AnyFrame.FindsIn(bytes[1..]) ? Drop(DropReasons.Cut, bytes, sink) : null;
        }

        if (!TrackFrame.IsWhole(bytes[..length.Value]))
        {
            return Drop(DropReasons.BadChecksum, bytes, sink);
        }

        sink.Emit(bytes[..length.Value]);
        return length;
    }

    private int? ReadSentence(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        if (!bytes.StartsWith(Command.Prefix))
        {
            return Command.Prefix.StartsWith(bytes) && !end.IsFinal() ? null : Skip(bytes, sink);
        }

        var length = TextRuns.EndOfRun(bytes, 1, Command.MaxLength + 1, SentenceText);
        if (length > Command.MaxLength)
        {
            return Drop(DropReasons.TooLong, bytes, sink);
        }

        if (length == bytes.Length && !end.IsFinal())
        {
            return null;
        }

        if (length == bytes.Length ? end == Boundary.Disconnect : bytes[length] is not ((byte)'\r' or (byte)'\n'))
        {
            return Drop(DropReasons.Cut, bytes, sink);
        }

        _line.ResetWrittenCount();
        _line.Write(bytes[..length]);
        _line.Write("\r\n"u8);
        sink.Emit(_line.WrittenSpan);
        return length;
    }

    private static int Drop(string reason, ReadOnlySpan<byte> bytes, FrameSink sink)
    {
        sink.Drop(reason);
        return Skip(bytes, sink);
    }

    /// <summary>Passes over the first byte, and all up to the next that could start a frame.</summary>
    private static int Skip(ReadOnlySpan<byte> bytes, FrameSink sink)
    {
        var length = bytes[1..].IndexOfAny(TrackFrame.Mark, (byte)'$') is >= 0 and var next ? next + 1 : bytes.Length;
        sink.Skip(bytes[..length]);
        return length;
    }

    private static int SkipLineEnd(ReadOnlySpan<byte> bytes, FrameSink sink)
    {
        sink.SkipSeparator(bytes[..1]);
        return 1;
    }
}
