using System.Buffers;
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
            Separate(destination, start).Write("s:"u8);
            destination.WriteText(source.AsSpan(0, Math.Min(source.Length, MaxSourceLength)));
        }

        if (this['c'].IsEmpty)
        {
            Separate(destination, start).Write("c:"u8);
            destination.WriteValue((long)(time - DateTime.UnixEpoch).TotalSeconds);
        }

        Checksum.Write(Checksum.Of(destination.WrittenSpan[start..]), destination);
        destination.Write(@"\"u8);
    }

    private static ArrayBufferWriter<byte> Separate(ArrayBufferWriter<byte> destination, int start)
    {
        destination.Write(destination.WrittenCount > start ? ","u8 : default);
        return destination;
    }
}
