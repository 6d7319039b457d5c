using System.Buffers;
using Marine.Router.Sdk.Bits;

namespace Marine.Plugins.Rtcm.Version3;

/// <summary>A view of one frame: a start byte, ten bits of length in two bytes, the payload and a CRC. Its members peek, and decode nothing else.</summary>
internal readonly ref struct Frame(ReadOnlySpan<byte> bytes)
{
    public const byte Start = 0xD3;
    public const int LongestPayload = 1023;
    public const int TypeBits = 12;

    private const int HeaderLength = 3;
    private const int CrcLength = 3;
    private const int Day = 86_400_000;

    private readonly ReadOnlySpan<byte> _payload = bytes.Length >= HeaderLength + CrcLength ? bytes[HeaderLength..^CrcLength] : default;

    public BitReader Bits => new(_payload);

    /// <summary>The message number. An empty frame, which casters send to keep a link open, has 0.</summary>
    public int Type => _payload is [var high, var low, ..] ? (high << 4) | (low >> 4) : 0;

    public int? Station => _payload is [_, var high, var low, ..] && (Type is (>= 1001 and <= 1013) or 1029 or 1033 or 1230 || IsMsm(Type)) ? ((high & 15) << 8) | low : null;

    /// <summary>Tells apart messages that do not replace each other: by station, by an ephemeris's satellite, or by a maker's subtype.</summary>
    public long? Variant => (long?)Station ?? Type switch
    {
        1019 or 1020 or 1041 or 1042 or 1045 or 1046 => Bits.At(TypeBits, 6),
        1044 => Bits.At(TypeBits, 4),
        4072 => Bits.At(TypeBits, 12),
        4076 => Bits.At(0, 23),
        _ => StateEpoch is null ? null : (long)Type << 12,
    };

    /// <summary>The second that a state-space correction is for. It may take several frames.</summary>
    public long? StateEpoch => Type switch
    {
        (>= 1057 and <= 1062) or (>= 1240 and <= 1270) => Bits.At(TypeBits, 20),
        >= 1063 and <= 1068 => Bits.At(TypeBits, 17),
        4076 => Bits.At(23, 20),
        _ => null,
    };

    public bool IsObservation => Type is (>= 1001 and <= 1004) or (>= 1009 and <= 1012) || IsMsm(Type);

    /// <summary>Whether an observation is timed by Moscow's clock, which has leap seconds, and not by GPS's.</summary>
    public bool IsGlonass => Type is (>= 1009 and <= 1012) or (>= 1081 and <= 1087);

    /// <summary>An observation's time of day in milliseconds, by GPS's clock, with GLONASS taken to be 18 s behind it.</summary>
    public int TimeOfDay => (int)(Type switch
    {
        >= 1009 and <= 1012 => Bits.At(24, 27) + (Day * 7L / 8) + 18_000,
        >= 1081 and <= 1087 => Bits.At(27, 27) + (Day * 7L / 8) + 18_000,
        >= 1121 and <= 1127 => Bits.At(24, 30) + 14_000,
        _ => Bits.At(24, 30),
    } % Day);

    /// <summary>Whether an observation says that more of its epoch follows.</summary>
    public bool HasSequel => Bits.At(Type is >= 1009 and <= 1012 ? 51 : 54, 1) == 1;

    public static bool IsMsm(int type) => type is >= 1071 and <= 1137 && type % 10 is >= 1 and <= 7;

    /// <summary>The length of a frame that starts here, or as much as must be seen to know it, or zero if none does.</summary>
    public static int LengthAt(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [Start, < 4 and var high, var low, ..] => HeaderLength + ((high << 8) | low) + CrcLength,
        [Start] or [Start, < 4] => HeaderLength,
        _ => 0,
    };

    public static void Write(ReadOnlySpan<byte> payload, IBufferWriter<byte> destination)
    {
        byte[] sent = [Start, (byte)(payload.Length >> 8), (byte)payload.Length, .. payload];
        var crc = Crc24Q.Of(sent);
        destination.Write([.. sent, (byte)(crc >> 16), (byte)(crc >> 8), (byte)crc]);
    }
}
