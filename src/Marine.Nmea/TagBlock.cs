using System.Buffers;
using System.Buffers.Text;
using Marine.Router.Sdk.Messages;

namespace Marine.Nmea;

/// <summary>A view of the TAG blocks before a sentence, such as <c>\s:mast,c:1423133048*hh\</c>.</summary>
/// <param name="text">One or more blocks, with their backslashes.</param>
public readonly ref struct TagBlock(ReadOnlySpan<byte> text)
{
    /// <summary>The most characters that the standard allows in a source name.</summary>
    private const int MaxSourceLength = 15;

    /// <summary>The name under which a message's <see cref="Tags"/> keep its blocks, byte for byte.</summary>
    public static ReadOnlySpan<byte> TagName => "tag-block"u8;

    /// <summary>The blocks as they stand on the wire.</summary>
    public ReadOnlySpan<byte> Text { get; } = text;

    /// <summary>The time in the <c>c</c> field, if there is one.</summary>
    public DateTime? Time => TimeStamp.ParseUnix(this['c']);

    /// <summary>The line's place in a group, which may join sentences of different types, if the blocks give a possible one.</summary>
    /// <remarks>Line 2 of 3 in group 1604 is <c>g:2-3-1604</c>, or in the older form <c>2G3:1604</c>.</remarks>
    public Part? Part
    {
        get
        {
            foreach (var range in Text.SplitAny(@"\,*"u8))
            {
                var text = Text[range];
                var isNew = text.StartsWith("g:"u8);
                text = isNew ? text[2..] : text;
                if (TakeNumber(ref text, isNew ? '-' : 'G') is >= 1 and var line && TakeNumber(ref text, isNew ? '-' : ':') is var lines && line <= lines)
                {
                    return new Part(Label.Of(text), IsFirst: line == 1, IsLast: line == lines);
                }
            }

            return null;
        }
    }

    /// <summary>The value of a field, or nothing.</summary>
    public ReadOnlySpan<byte> this[char code]
    {
        get
        {
            foreach (var range in Text.SplitAny(@"\,*"u8))
            {
                if (Text[range] is [var first, (byte)':', .. var value] && first == code)
                {
                    return value;
                }
            }

            return default;
        }
    }

    /// <summary>The blocks that came with a message.</summary>
    public static TagBlock Of(in Message message) => new(message.Tags[TagName]);

    /// <summary>Whether what stands between two backslashes ends in its right sum.</summary>
    public static bool IsIntact(ReadOnlySpan<byte> inside) =>
        inside.LastIndexOf((byte)'*') is > 0 and var star && Checksum.Matches(inside[..star], inside[(star + 1)..]);

    /// <summary>Writes one block with all these blocks' fields, and a source and a time where they have none.</summary>
    public void WriteCompleted(string source, DateTime time, ArrayBufferWriter<byte> destination)
    {
        destination.Write(@"\"u8);
        var start = destination.WrittenCount;
        foreach (var range in Text.Split((byte)'\\'))
        {
            if (Text[range].LastIndexOf((byte)'*') is > 0 and var star)
            {
                Separate(destination, start).Write(Text[range][..star]);
            }
        }

        if (this['s'].IsEmpty)
        {
            WriteSource(source, destination, start);
        }

        if (this['c'].IsEmpty)
        {
            Separate(destination, start).Write("c:"u8);
            destination.WriteValue((long)(time - DateTime.UnixEpoch).TotalSeconds);
        }

        Close(destination, start);
    }

    /// <summary>Writes a block with a source, a time or both.</summary>
    /// <param name="source">The name, which is cut to 15 characters.</param>
    /// <param name="unixTime">Seconds or milliseconds since 1970, which a reader tells apart by their digits.</param>
    /// <param name="digits">How many digits the time is padded to: 10 for seconds, or 13.</param>
    /// <param name="destination">Where it is added.</param>
    public static void Write(string? source, long? unixTime, int digits, ArrayBufferWriter<byte> destination)
    {
        destination.Write(@"\"u8);
        var start = destination.WrittenCount;
        if (source is not null)
        {
            WriteSource(source, destination, start);
        }

        if (unixTime is { } time)
        {
            Separate(destination, start).Write("c:"u8);
            destination.WriteValue(time, "0000000000000".AsSpan(0, digits));
        }

        Close(destination, start);
    }

    private static void WriteSource(string source, ArrayBufferWriter<byte> destination, int start)
    {
        Separate(destination, start).Write("s:"u8);
        destination.WriteText(source.AsSpan(0, Math.Min(source.Length, MaxSourceLength)));
    }

    private static void Close(ArrayBufferWriter<byte> destination, int start)
    {
        Checksum.Write(Checksum.Of(destination.WrittenSpan[start..]), destination);
        destination.Write(@"\"u8);
    }

    /// <returns>The number that the text starts with, or 0 unless this character follows it.</returns>
    private static int TakeNumber(ref ReadOnlySpan<byte> text, char end)
    {
        var isThere = Utf8Parser.TryParse(text, out int number, out var length) && length < text.Length && text[length] == end;
        text = isThere ? text[(length + 1)..] : default;
        return isThere ? number : 0;
    }

    private static ArrayBufferWriter<byte> Separate(ArrayBufferWriter<byte> destination, int start)
    {
        destination.Write(destination.WrittenCount > start ? ","u8 : default);
        return destination;
    }
}
