using System.Numerics;

namespace Marine.Plugins.Rtcm.Version2;

/// <summary>Words of 24 data bits and 6 of parity, as GPS has them. Each depends on the last two bits of the word before it.</summary>
internal static class Words
{
    public const int Bits = 30;
    public const int DataBits = 24;
    public const int Bytes = Bits / ByteBits;
    public const int ByteBits = 6;
    public const uint Preamble = 0x66;

    private const uint DataMask = (1 << DataBits) - 1;

    /// <summary>Which bits each parity bit covers: the two from the word before, and then the data.</summary>
    private static ReadOnlySpan<uint> Covered => [0x2EC_7CD2, 0x176_3E69, 0x2BB_1F34, 0x15D_8F9A, 0x1AE_C7CD, 0x22D_EA27];

    public static uint Encode(uint data, uint before)
    {
        var word = (before & 1) == 1 ? data ^ DataMask : data;
        foreach (var covered in Covered)
        {
            word = (word << 1) | ((uint)BitOperations.PopCount(((before << DataBits) | data) & covered) & 1);
        }

        return word;
    }

    public static uint DataOf(uint word, uint before) => (before & 1) == 1 ? ~word >> ByteBits & DataMask : word >> ByteBits & DataMask;

    public static bool HasRightParity(uint word, uint before) => Encode(DataOf(word, before), before) == word;

    /// <summary>The two bits that must have come before a word, if it is to be the first of a message.</summary>
    public static uint? BeforeHeader(uint word) => (word >> (Bits - 8)) switch
    {
        Preamble => HasRightParity(word, 0) ? 0 : HasRightParity(word, 2) ? 2u : null,
        Preamble ^ 0xFF => HasRightParity(word, 1) ? 1 : HasRightParity(word, 3) ? 3u : null,
        _ => null,
    };

    /// <summary>Whether a byte is one of the 64 that carry six bits.</summary>
    public static bool IsData(byte value) => value >> ByteBits == 1;

    /// <summary>Reverses six bits, since a serial line sends the lowest first.</summary>
    public static uint Roll(uint six) => ((six & 1) << 5) | ((six & 2) << 3) | ((six & 4) << 1) | ((six & 8) >> 1) | ((six & 16) >> 3) | ((six & 32) >> 5);

    public static uint Read(ReadOnlySpan<byte> bytes)
    {
        uint word = 0;
        foreach (var value in bytes[..Bytes])
        {
            word = (word << ByteBits) | Roll(value);
        }

        return word;
    }

    public static void Write(uint word, Span<byte> bytes)
    {
        for (var i = 0; i < Bytes; i++)
        {
            bytes[i] = (byte)(0x40 | Roll(word >> (Bits - (ByteBits * (i + 1)))));
        }
    }
}
