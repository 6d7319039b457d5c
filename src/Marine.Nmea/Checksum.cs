using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Marine.Router.Sdk.Protocols;

namespace Marine.Nmea;

/// <summary>The sum after the <c>*</c> of a sentence or a TAG block.</summary>
public static class Checksum
{
    private const int Crc32Digits = 8;

    private static ReadOnlySpan<byte> HexDigits => "0123456789ABCDEF"u8;

    /// <summary>The exclusive-or of the bytes.</summary>
    public static byte Of(ReadOnlySpan<byte> body)
    {
        var width = Vector128<byte>.Count;
        if (body.Length < width)
        {
            byte sum = 0;
            foreach (var value in body)
            {
                sum ^= value;
            }

            return sum;
        }

        // The last vector overlaps the one before it, so the bytes that they share are masked out.
        var shared = Vector128.Create((byte)(width - (body.Length % width)));
        var lanes = Vector128.Create(body[^width..]) & Vector128.GreaterThanOrEqual(Vector128<byte>.Indices, shared);
        for (; body.Length >= width; body = body[width..])
        {
            lanes ^= Vector128.Create(body);
        }

        return OfLanes(lanes);
    }

    /// <summary>The exclusive-or of a vector's bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte OfLanes(Vector128<byte> lanes)
    {
        var folded = lanes.AsUInt64()[0] ^ lanes.AsUInt64()[1];
        folded ^= folded >> 32;
        folded ^= folded >> 16;
        return (byte)(folded ^ (folded >> 8));
    }

    /// <summary>The CRC-32 of GNSS receivers: the usual reflected polynomial, but starting from zero and with no final inversion.</summary>
    public static uint Crc32(ReadOnlySpan<byte> body)
    {
        var (table, crc) = (Crc32Table.Entries, 0u);
        foreach (var value in body)
        {
            crc = (crc >> 8) ^ table[(byte)(crc ^ value)];
        }

        return crc;
    }

    /// <summary>Checks a sentence's sum.</summary>
    public static Integrity Verify(Sentence sentence) =>
        !sentence.Split(out var body, out var digits) ? Integrity.Missing
        : Matches(body, digits) ? Integrity.Right
        : Integrity.Wrong;

    /// <summary>
    /// Whether the digits, in either case, are the body's sum. One digit is a sum without its leading
    /// zero, and eight are the CRC-32 that some GNSS receivers send instead.
    /// </summary>
    public static bool Matches(ReadOnlySpan<byte> body, ReadOnlySpan<byte> digits) =>
        TryParse(digits, out var sum) && digits.Length switch
        {
            <= 2 => sum == Of(body),
            Crc32Digits => sum == Crc32(body),
            _ => false,
        };

    /// <summary>Writes a sentence with a right sum and a line end, in place of whatever it had.</summary>
    public static void Seal(Sentence sentence, IBufferWriter<byte> destination)
    {
        var body = sentence.Body;
        destination.Write(sentence.Text[..(1 + body.Length)]);
        Write(Of(body), destination);
        destination.Write("\r\n"u8);
    }

    internal static void Write(byte sum, IBufferWriter<byte> destination) =>
        destination.Write([(byte)'*', HexDigits[sum >> 4], HexDigits[sum & 15]]);

    internal static bool TryParse(ReadOnlySpan<byte> digits, out uint value)
    {
        value = 0;
        foreach (var digit in digits)
        {
            if (!char.IsAsciiHexDigit((char)digit))
            {
                return false;
            }

            // Letters of either case have bit 6 set, and a low nibble that is nine less than their value.
            value = (value << 4) | (uint)((digit & 15) + (9 * (digit >> 6)));
        }

        return !digits.IsEmpty;
    }

    private static uint Crc32Of(int value)
    {
        var crc = (uint)value;
        for (var bit = 0; bit < 8; bit++)
        {
            crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
        }

        return crc;
    }

    // A class of its own, so that the table is not built for the many routes that never meet a CRC.
    private static class Crc32Table
    {
        public static readonly uint[] Entries = [.. Enumerable.Range(0, 256).Select(Crc32Of)];
    }
}
