using System.Text;
using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Sedap.Wire;

/// <summary>Protocol Buffers, where field 1 of the outer message is repeated, and field 1 of each of those is a line.</summary>
/// <remarks>Outer messages that follow each other read as one, so a stream is taken a field at a time. Some peers put a length before each.</remarks>
internal sealed class ProtobufFramer(Arrivals arrivals, bool isDelimited) : IFramer
{
    private const byte FirstField = (1 << 3) | LengthDelimited;
    private const int Varint = 0, Fixed64 = 1, LengthDelimited = 2, Fixed32 = 5;
    private const int LongestVarint = 10;

    private long _toSkip;
    private long _leftInOuter;

    public static byte[] Pack(Line line, bool isDelimited)
    {
        byte[] outer = [FirstField, .. WithLength([FirstField, .. WithLength(Encoding.UTF8.GetBytes(Line.TextOf(line.ToBytes())))])];
        return isDelimited ? WithLength(outer) : outer;
    }

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var done = 0;
        while (done < bytes.Length && Step(bytes[done..], sink) is not 0 and var taken)
        {
            if (taken < 0)
            {
                // Nothing marks where a message starts, so the best guess is the next read.
                sink.Drop(DropReasons.Malformed);
                (_toSkip, _leftInOuter) = (0, 0);
                return bytes.Length;
            }

            done += taken;
        }

        if (end != Boundary.Datagram)
        {
            return done;
        }

        if (done < bytes.Length)
        {
            sink.Drop(DropReasons.Cut);
        }

        (_toSkip, _leftInOuter) = (0, 0);
        return bytes.Length;
    }

    private static byte[] WithLength(byte[] bytes)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
        return stream.ToArray();
    }

    /// <returns>Its length; 0 if more must come; or -1 if it is none.</returns>
    private static int ReadVarint(ReadOnlySpan<byte> bytes, out ulong value)
    {
        value = 0;
        for (var i = 0; i < Math.Min(bytes.Length, LongestVarint); i++)
        {
            value |= (ulong)(bytes[i] & 0x7F) << (7 * i);
            if (bytes[i] < 0x80)
            {
                return i + 1;
            }
        }

        return bytes.Length < LongestVarint ? 0 : -1;
    }

    /// <returns>The length of what comes before a field's data; 0 if more must come; or -1 if it is no field.</returns>
    private static int ReadHead(ReadOnlySpan<byte> bytes, out ulong tag, out int dataLength)
    {
        var first = ReadVarint(bytes, out tag);
        dataLength = (tag & 7) == Fixed64 ? 8 : (tag & 7) == Fixed32 ? 4 : 0;
        if (first <= 0 || dataLength > 0)
        {
            return first;
        }

        var second = ReadVarint(bytes[first..], out var value);
        dataLength = (tag & 7) == LengthDelimited ? (int)Math.Min(value, int.MaxValue) : 0;
        return tag < 8 || (tag & 7) is not (Varint or LengthDelimited) ? -1 : second <= 0 ? second : first + second;
    }

    /// <returns>How many bytes are done with; 0 if more must come; or -1 if they make no sense.</returns>
    private int Step(ReadOnlySpan<byte> bytes, FrameSink sink)
    {
        if (_toSkip > 0)
        {
            var skipped = (int)Math.Min(_toSkip, bytes.Length);
            _toSkip -= skipped;
            return skipped;
        }

        if (isDelimited && _leftInOuter <= 0)
        {
            var prefix = ReadVarint(bytes, out var outer);
            _leftInOuter = prefix > 0 ? (long)Math.Min(outer, int.MaxValue) : 0;
            return prefix;
        }

        var head = ReadHead(bytes, out var tag, out var length);
        var isWanted = tag == FirstField && length <= Arrivals.MaxLength;
        if (head <= 0 || (isWanted && length > bytes.Length - head))
        {
            return Math.Min(head, 0);
        }

        _leftInOuter -= (long)head + length;
        if (isWanted)
        {
            TakeInner(bytes.Slice(head, length), sink);
            return head + length;
        }

        if (tag == FirstField)
        {
            sink.Drop(DropReasons.TooLong);
        }

        _toSkip = length;
        return head;
    }

    private void TakeInner(ReadOnlySpan<byte> inner, FrameSink sink)
    {
        while (!inner.IsEmpty)
        {
            var head = ReadHead(inner, out var tag, out var length);
            if (head <= 0 || length > inner.Length - head || (tag == FirstField && !arrivals.Take(inner.Slice(head, length), sink)))
            {
                sink.Drop(DropReasons.Malformed);
                return;
            }

            inner = inner[(head + length)..];
        }
    }
}
