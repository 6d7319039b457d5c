using System.Buffers;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Json;

/// <summary>Finds lines that are one object each, and ends each with one LF. What is inside is left to the decoder.</summary>
internal sealed class ObjectFramer() : LineFramer(longest: 64 * 1024)
{
    private readonly ArrayBufferWriter<byte> _frame = new();

    protected override bool EndsLine(Boundary end, ReadOnlySpan<byte> rest, FrameSink sink) =>
        end == Boundary.EndOfFile || (end == Boundary.Datagram && rest.EndsWith((byte)'}'));

    protected override void Take(ReadOnlySpan<byte> line, FrameSink sink)
    {
        var text = line.Trim(" \t"u8);
        if (text is [(byte)'{', .., (byte)'}'])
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
    }
}
