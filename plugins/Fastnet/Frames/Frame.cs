using System.Buffers;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Fastnet.Frames;

/// <summary>A view of one frame: to, from, payload size, command, the header's checksum, the payload and its checksum.</summary>
/// <remarks>Bytes too few to be a frame read as zeros, so that no trait throws on them.</remarks>
internal readonly ref struct Frame(ReadOnlySpan<byte> bytes)
{
    public const int HeaderLength = 5;
    public const int MaxPayload = 255;
    public const byte DataCommand = 0x01;
    public const byte PositionCommand = 0x03;
    public const byte Everyone = 0xFF;

    private readonly ReadOnlySpan<byte> _bytes = bytes.Length > HeaderLength ? bytes : "\0\0\0\0\0\0"u8;

    public byte To => _bytes[0];

    public byte From => _bytes[1];

    public byte Command => _bytes[3];

    public ReadOnlySpan<byte> Payload => _bytes[HeaderLength..^1];

    /// <summary>Whether an address is a group's, such as all displays, and not one node's.</summary>
    public static bool IsGroup(byte address) => address >= 0xFA;

    public static bool IsPilot(byte address) => address is 0x11 or 0x12;

    /// <summary>Whether a node could send this. Zeros satisfy both checksums, and they are what a break or a parity error reads as.</summary>
    public static bool IsPossible(byte from, int size, byte command) => from != 0 && !IsGroup(from) && (size != 0 || command != 0);

    /// <summary>The length of the frame whose header starts these bytes, or 0 if no header does.</summary>
    public static int LengthAt(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= HeaderLength && (byte)ByteSum.Of(bytes[..HeaderLength]) == 0 && IsPossible(bytes[1], bytes[2], bytes[3])
            ? HeaderLength + bytes[2] + 1
            : 0;

    /// <summary>Whether these bytes start with a frame whose two checksums hold.</summary>
    public static bool StartsAt(ReadOnlySpan<byte> bytes) =>
        LengthAt(bytes) is > 0 and var length && length <= bytes.Length && (byte)ByteSum.Of(bytes[HeaderLength..length]) == 0;

    public static bool IsWhole(ReadOnlySpan<byte> bytes) => LengthAt(bytes) == bytes.Length && StartsAt(bytes);

    public static void Write(byte to, byte from, byte command, ReadOnlySpan<byte> payload, IBufferWriter<byte> destination)
    {
        ReadOnlySpan<byte> header = [to, from, (byte)payload.Length, command];
        destination.Write(header);
        destination.Write([(byte)-ByteSum.Of(header)]);
        destination.Write(payload);
        destination.Write([(byte)-ByteSum.Of(payload)]);
    }
}
