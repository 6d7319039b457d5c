using System.Buffers;
using System.Text.Json;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Sdk.Json;

/// <summary>Finds objects of up to 64 KiB, and makes each a line that ends with one LF.</summary>
/// <remarks>Most stand alone on a line. Unless another protocol shares the stream, they may also be indented over several, or be the items of an array.</remarks>
public class ObjectFramer() : LineFramer(Longest)
{
    private const int Longest = 64 * 1024;

    private readonly ArrayBufferWriter<byte> _frame = new();

    /// <summary>How many braces are open in the object that is under way.</summary>
    private int _depth;

    /// <summary>How far its first line is indented.</summary>
    private int _indent;

    /// <summary>Whether the next line is the last of a file or a datagram.</summary>
    private bool _isLast;

    /// <summary>The time before the object that is being taken, if it is in a <see cref="MultiplexedLog"/>.</summary>
    protected DateTime? LoggedAt { get; private set; }

    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    /// <summary>Emits, drops or skips what looks like an object. What is inside has not been checked.</summary>
    protected virtual void TakeObject(ReadOnlySpan<byte> frame, FrameSink sink) => sink.Emit(frame, time: LoggedAt);

    /// <inheritdoc/>
    protected sealed override bool EndsLine(Boundary end, ReadOnlySpan<byte> rest, FrameSink sink)
    {
        var endsLine = end == Boundary.EndOfFile || (end == Boundary.Datagram && rest.TrimEnd(Blanks) is [.., (byte)'}'] or [(byte)'[', .., (byte)']'] or [(byte)']']);
        _isLast = endsLine && !rest.IsEmpty;
        if (!_isLast && (end == Boundary.Datagram || end.IsFinal()))
        {
            Abandon(sink);
        }

        return endsLine;
    }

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
        var indent = line.IndexOfAnyExcept(Blanks);
        LoggedAt = MultiplexedLog.TakeTime(ref text);

        // What is inside an object is indented further, so an object that was cut short costs only itself.
        if (text is [(byte)'{', ..] && indent <= _indent)
        {
            Abandon(sink);
        }

        if (_depth == 0 && text is [(byte)'{', .., (byte)'}'])
        {
            TakeWhole(text, sink);
        }
        else if (!text.IsEmpty && (sink.HasNextProtocol || !TryGather(text, indent, sink)))
        {
            sink.Skip(line);
        }

        if (_isLast)
        {
            _isLast = false;
            Abandon(sink);
        }
    }

    /// <summary>Moves past text until a brace closes the object, or else to its end. No string goes on past its line.</summary>
    private static int Scan(ReadOnlySpan<byte> text, ref int depth)
    {
        var isQuoted = false;
        for (var at = 0; at < text.Length; at++)
        {
            switch ((char)text[at])
            {
                case '\\':
                    at++;
                    break;
                case '"':
                    isQuoted = !isQuoted;
                    break;
                case '{' when !isQuoted:
                    depth++;
                    break;
                case '}' when !isQuoted && --depth == 0:
                    return at + 1;
            }
        }

        return text.Length;
    }

    private void TakeWhole(ReadOnlySpan<byte> text, FrameSink sink)
    {
        // JSON has line ends only between its tokens.
        _frame.ResetWrittenCount();
        foreach (var piece in text.SplitAny("\r\n"u8))
        {
            _frame.Write(text[piece].Trim(Blanks));
        }

        Close(sink);
    }

    /// <returns>False if some of the line is no part of an object or of an array of them.</returns>
    private bool TryGather(ReadOnlySpan<byte> text, int indent, FrameSink sink)
    {
        while (!text.IsEmpty)
        {
            var isOpening = _depth == 0;
            if (isOpening)
            {
                text = text.TrimStart("[], \t"u8);
                if (text is not [(byte)'{', ..])
                {
                    return text.IsEmpty;
                }

                _frame.ResetWrittenCount();
                _indent = indent;
            }

            var length = Scan(text, ref _depth);
            if (isOpening && _depth > 0 && !"{[,"u8.Contains(text[^1]))
            {
                _depth = 0;
                return false;
            }

            _frame.Write(_frame.WrittenCount > Longest ? default : text[..length]);
            text = text[length..];
            if (_depth == 0 && _frame.WrittenCount > Longest)
            {
                sink.Drop(DropReasons.TooLong);
            }
            else if (_depth == 0)
            {
                Close(sink);
            }
        }

        return true;
    }

    private void Close(FrameSink sink)
    {
        _frame.Write("\n"u8);
        TakeObject(_frame.WrittenSpan, sink);
    }

    private void Abandon(FrameSink sink)
    {
        if (_depth > 0)
        {
            _depth = 0;
            sink.Drop(DropReasons.Cut);
        }
    }
}
