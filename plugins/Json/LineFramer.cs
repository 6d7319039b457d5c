using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Json;

/// <summary>Finds lines that are one object each, and ends each with one LF. What is inside is left to the decoder.</summary>
internal sealed class LineFramer : IFramer
{
    private const int LongestLine = 64 * 1024;

    private readonly ArrayBufferWriter<byte> _frame = new();

    /// <summary>How many of the held bytes are known to hold no line end.</summary>
    private int _searched;
    private bool _isTooLong;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var rest = bytes;
        for (; rest[_searched..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var found; _searched = 0)
        {
            var length = _searched + found;
            Finish(rest[..length], sink);
            sink.SkipSeparator(rest.Slice(length, 1));
            rest = rest[(length + 1)..];
        }

        _searched = 0;
        if (end == Boundary.EndOfFile || (end == Boundary.Datagram && rest.EndsWith((byte)'}')))
        {
            Finish(rest, sink);
            return bytes.Length;
        }

        if (rest.Length > LongestLine || _isTooLong)
        {
            Finish(rest, sink);
            _isTooLong = true;
            return bytes.Length;
        }

        _searched = end == Boundary.Disconnect ? 0 : rest.Length;
        return bytes.Length - rest.Length;
    }

    private void Finish(ReadOnlySpan<byte> line, FrameSink sink)
    {
        var text = line.Trim(" \t"u8);
        if (line.Length > LongestLine && !_isTooLong)
        {
            sink.Drop(DropReasons.TooLong);
        }
        else if (!_isTooLong && text is [(byte)'{', .., (byte)'}'])
        {
            _frame.ResetWrittenCount();
            _frame.Write(text);
            _frame.Write("\n"u8);
            sink.Emit(_frame.WrittenSpan);
        }
        else if (!text.IsEmpty)
        {
            sink.Skip(line);
        }

        _isTooLong = false;
    }
}
