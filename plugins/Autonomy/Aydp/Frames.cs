using System.Buffers;
using System.Buffers.Binary;
using Marine.Nmea;

namespace Marine.Plugins.Autonomy.Aydp;

/// <summary>The envelope: FF, the type, the whole frame's length, the time unless it is expedited, the data, and the XOR of all before.</summary>
/// <param name="HeaderLength">That of a frame with a time.</param>
/// <param name="MaxLength">The longest frame.</param>
internal sealed record Frames(int HeaderLength, int MaxLength)
{
    public const byte Start = 0xFF;

    /// <summary>The bit of the type that says that there is no time.</summary>
    public const byte Expedited = 0x80;

    private const int ShortHeader = 6;

    /// <summary>The specification's offsets leave four bytes between the seconds and the milliseconds, which its lengths do not.</summary>
    private int MillisecondsAt => HeaderLength == 22 ? 14 : 18;

    public static bool IsExpedited(ReadOnlySpan<byte> frame) => frame[1] >= Expedited;

    /// <summary>The type without the expedited bit, except for the heartbeat, which is an expedited time.</summary>
    public static int TypeOf(ReadOnlySpan<byte> frame) => frame[1] == Expedited ? Expedited : frame[1] & ~Expedited;

    public static bool IsSound(ReadOnlySpan<byte> frame) => Checksum.Of(frame) == 0;

    /// <inheritdoc cref="Router.Sdk.Protocols.LengthFramer.LengthAt"/>
    public int LengthAt(ReadOnlySpan<byte> bytes) =>
        bytes is [_, Start, ..] ? 0
        : bytes.Length < ShortHeader ? ShortHeader + 1
        : BinaryPrimitives.ReadUInt32LittleEndian(bytes[2..]) is var length && length > HeaderOf(bytes) && length <= MaxLength ? (int)length
        : 0;

    public ReadOnlySpan<byte> DataOf(ReadOnlySpan<byte> frame) => frame[HeaderOf(frame)..^1];

    public (long Seconds, long Milliseconds)? StampOf(ReadOnlySpan<byte> frame) =>
        IsExpedited(frame) ? null : (BinaryPrimitives.ReadInt64LittleEndian(frame[ShortHeader..]), BinaryPrimitives.ReadInt64LittleEndian(frame[MillisecondsAt..]));

    /// <summary>The frame's time, unless it has none or its sender's clock has not been set.</summary>
    public DateTime? TimeOf(ReadOnlySpan<byte> frame) => StampOf(frame) is ( >= 1_000_000_000 and < 10_000_000_000 and var seconds, >= 0 and < 1000 and var milliseconds)
        ? DateTime.UnixEpoch.AddSeconds(seconds).AddMilliseconds(milliseconds)
        : null;

    /// <returns>False if it would be too long.</returns>
    public bool TryWrite(int type, (long Seconds, long Milliseconds)? stamp, ReadOnlySpan<byte> data, IBufferWriter<byte> destination)
    {
        var length = (stamp is null ? ShortHeader : HeaderLength) + data.Length + 1;
        if (length > MaxLength)
        {
            return false;
        }

        var frame = destination.GetSpan(length)[..length];
        frame.Clear();
        (frame[0], frame[1]) = (Start, (byte)(stamp is null ? type | Expedited : type));
        BinaryPrimitives.WriteInt32LittleEndian(frame[2..], length);
        if (stamp is var (seconds, milliseconds))
        {
            BinaryPrimitives.WriteInt64LittleEndian(frame[ShortHeader..], seconds);
            BinaryPrimitives.WriteInt64LittleEndian(frame[MillisecondsAt..], milliseconds);
        }

        data.CopyTo(frame[HeaderOf(frame)..]);
        frame[^1] = Checksum.Of(frame);
        destination.Advance(length);
        return true;
    }

    private int HeaderOf(ReadOnlySpan<byte> frame) => IsExpedited(frame) ? ShortHeader : HeaderLength;
}
