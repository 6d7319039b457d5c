using System.Buffers;
using System.Buffers.Binary;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Subsea.Hpr400;

/// <summary>The serial envelope, which a message has within the router however it came: 55, the data's length, the type, a destination, the data, a sum and AA.</summary>
internal static class Telegram
{
    public const byte Start = 0x55;

    /// <summary>The longest block that is specified has 77 bytes.</summary>
    public const int LongestData = 512;

    private const byte Stop = 0xAA;
    private const int Head = 5;
    private const int Tail = 3;

    public static int TypeOf(ReadOnlySpan<byte> frame) => frame[3];

    public static ReadOnlySpan<byte> DataOf(ReadOnlySpan<byte> frame) => frame[Head..^Tail];

    /// <inheritdoc cref="Router.Sdk.Protocols.LengthFramer.LengthAt"/>
    public static int LengthAt(ReadOnlySpan<byte> bytes) =>
        bytes is [_, _, > LongestData >> 8, ..] or [_, _, _, 0, ..] ? 0
        : bytes.Length < Head ? Head + Tail
        : BinaryPrimitives.ReadUInt16LittleEndian(bytes[1..]) is <= LongestData and var length ? Head + length + Tail
        : 0;

    public static bool IsSound(ReadOnlySpan<byte> frame) => frame[^1] == Stop && BinaryPrimitives.ReadUInt16LittleEndian(frame[^Tail..]) == ByteSum.Of(frame[..^Tail]);

    public static void Write(int type, ReadOnlySpan<byte> data, IBufferWriter<byte> destination)
    {
        var frame = destination.GetSpan(Head + data.Length + Tail)[..(Head + data.Length + Tail)];
        (frame[0], frame[3], frame[4], frame[^1]) = (Start, (byte)type, 0, Stop);
        BinaryPrimitives.WriteUInt16LittleEndian(frame[1..], (ushort)data.Length);
        data.CopyTo(frame[Head..]);
        BinaryPrimitives.WriteUInt16LittleEndian(frame[^Tail..], ByteSum.Of(frame[..^Tail]));
        destination.Advance(frame.Length);
    }
}
