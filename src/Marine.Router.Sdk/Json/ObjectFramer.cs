using System.Buffers;
using System.Text.Json;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Json;

/// <summary>Finds lines of up to 64 KiB that are one object each, and ends each with one LF. An object that fills a datagram may span lines.</summary>
public class ObjectFramer() : LineFramer(longest: 64 * 1024)
{
    private readonly ArrayBufferWriter<byte> _frame = new();

    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    /// <summary>Emits, drops or skips what looks like an object. What is inside has not been checked.</summary>
    protected virtual void TakeObject(ReadOnlySpan<byte> frame, FrameSink sink) => sink.Emit(frame);

    /// <inheritdoc/>
    protected sealed override bool EndsLine(Boundary end, ReadOnlySpan<byte> rest, FrameSink sink) =>
        end == Boundary.EndOfFile || (end == Boundary.Datagram && rest.TrimEnd(Blanks).EndsWith((byte)'}'));

    /// <inheritdoc/>
    protected sealed override bool IsOneLine(ReadOnlySpan<byte> datagram)
    {
        var text = datagram.Trim(Blanks);
        if (text is not [(byte)'{', .., (byte)'}'] || !text.ContainsAny("\r\n"u8))
        {
            return false;
        }

        try
        {
            var reader = new Utf8JsonReader(text, isFinalBlock: false, default);
            return reader.Read() && reader.TrySkip() && reader.BytesConsumed == text.Length;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <inheritdoc/>
    protected sealed override void Take(ReadOnlySpan<byte> line, FrameSink sink)
    {
        var text = line.Trim(Blanks);
        if (text is [(byte)'{', .., (byte)'}'])
        {
            // JSON has line ends only between its tokens.
            _frame.ResetWrittenCount();
            foreach (var piece in text.SplitAny("\r\n"u8))
            {
                _frame.Write(text[piece].Trim(Blanks));
            }

            _frame.Write("\n"u8);
            TakeObject(_frame.WrittenSpan, sink);
        }
        else if (!text.IsEmpty)
        {
            sink.Skip(line);
        }
    }
}
