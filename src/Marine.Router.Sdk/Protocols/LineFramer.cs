using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Protocols;

/// <summary>Cuts a stream at CR or LF, in time that is linear however the bytes arrive.</summary>
/// <param name="longest">The most bytes in a line. A longer one is counted once, and none of it is held.</param>
public abstract class LineFramer(int longest) : IFramer
{
    /// <summary>How many of the held bytes are known to hold no line end.</summary>
    private int _searched;
    private bool _isTooLong;

    /// <inheritdoc/>
    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        if (end == Boundary.Datagram && !_isTooLong && IsOneLine(bytes))
        {
            Finish(bytes, sink);
            return bytes.Length;
        }

        var rest = bytes;
        while (rest[_searched..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var found)
        {
            var length = _searched + found;
            Finish(rest[..length], sink);
            sink.SkipSeparator(rest.Slice(length, 1));
            rest = rest[(length + 1)..];
        }

        var isWhole = EndsLine(end, rest, sink);
        if (isWhole || _isTooLong || rest.Length > longest)
        {
            Finish(rest, sink);
            _isTooLong = !isWhole && !end.IsFinal();
            return bytes.Length;
        }

        _searched = end.IsFinal() ? 0 : rest.Length;
        return bytes.Length - rest.Length;
    }

    /// <summary>Emits, drops or skips a line, which comes without its end and is never empty.</summary>
    protected abstract void Take(ReadOnlySpan<byte> line, FrameSink sink);

    /// <summary>Whether what a read leaves over is a whole line, as the last of a file or a datagram may be. It is asked after every read.</summary>
    protected virtual bool EndsLine(Boundary end, ReadOnlySpan<byte> rest, FrameSink sink) => end == Boundary.EndOfFile;

    /// <summary>Whether a datagram is to be taken as one line, in spite of the line ends in it.</summary>
    protected virtual bool IsOneLine(ReadOnlySpan<byte> datagram) => false;

    private void Finish(ReadOnlySpan<byte> line, FrameSink sink)
    {
        if (!_isTooLong && line.Length > longest)
        {
            sink.Drop(DropReasons.TooLong);
        }
        else if (!_isTooLong && !line.IsEmpty)
        {
            Take(line, sink);
        }

        (_searched, _isTooLong) = (0, false);
    }
}
