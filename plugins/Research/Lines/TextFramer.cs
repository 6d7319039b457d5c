using System.Buffers;
using Marine.Nmea;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Research.Lines;

/// <summary>Takes a logger's time stamp off each line, and ends it with one CR LF.</summary>
internal sealed class TextFramer(int maxLength, bool readsTime) : LineFramer(maxLength)
{
    private readonly ArrayBufferWriter<byte> _frame = new();
    private bool _isAfterDatagram;

    // A datagram that nothing has followed is a whole line; one from a serial server is soon followed by its rest.
    protected override bool EndsLine(Boundary end, ReadOnlySpan<byte> rest, FrameSink sink)
    {
        var isWhole = end == Boundary.EndOfFile || (end == Boundary.Silence && _isAfterDatagram);
        _isAfterDatagram = end == Boundary.Datagram;
        return isWhole;
    }

    protected override void Take(ReadOnlySpan<byte> line, FrameSink sink)
    {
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
