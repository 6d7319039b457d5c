using System.Buffers;
using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Research.Lines;

/// <summary>Cuts at CR or LF, takes off a logger's time stamp, and ends each line with one CR LF.</summary>
internal sealed class LineFramer(int maxLength, bool readsTime) : IFramer
{
    private readonly ArrayBufferWriter<byte> _frame = new();

    /// <summary>How many of the held bytes are known to hold no line end.</summary>
    private int _searched;

    private bool _isTooLong;
    private bool _isAfterDatagram;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var rest = bytes;
        for (; rest[_searched..].IndexOfAny("\r\n"u8) is >= 0 and var found; _searched = 0)
        {
            Finish(rest[..(_searched + found)], sink);
            rest = rest[(_searched + found + 1)..];
            _isTooLong = false;
        }

        // A datagram that nothing has followed is a whole line; one from a serial server is soon followed by its rest.
        var isWhole = end == Boundary.EndOfFile || (end == Boundary.Silence && _isAfterDatagram);
        _isAfterDatagram = end == Boundary.Datagram;
        if (isWhole || _isTooLong || rest.Length > maxLength)
        {
            Finish(rest, sink);
            rest = default;
            _isTooLong = !isWhole;
        }

        _searched = end.IsFinal() ? 0 : rest.Length;
        return bytes.Length - rest.Length;
    }

    private void Finish(ReadOnlySpan<byte> line, FrameSink sink)
    {
        if (_isTooLong)
        {
            return;
        }

        if (line.Length > maxLength)
        {
            sink.Drop(DropReasons.TooLong);
            return;
        }

        var text = line.StartsWith("\uFEFF"u8) ? line[3..] : line;
        var time = readsTime ? TimeStamp.TakeLeading(ref text) : null;
        if (sink.HasNextProtocol && text is [(byte)'$' or (byte)'!' or (byte)'\\' or (byte)'{', ..])
        {
            sink.Skip(line);
            sink.Skip("\r\n"u8);
        }
        else if (text.ContainsAnyExcept(" \t\0"u8))
        {
            _frame.ResetWrittenCount();
            _frame.Write(text);
            _frame.Write("\r\n"u8);
            sink.Emit(_frame.WrittenSpan, time: time);
        }
    }
}
