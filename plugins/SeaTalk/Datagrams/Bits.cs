using System.Numerics;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>Where a number lies in a datagram: masks of bytes, from its lowest bits to its highest. Byte 0 is the command.</summary>
internal sealed class Bits(params (int Byte, int Mask)[] pieces)
{
    /// <summary>The attribute's high nibble, which many datagrams use for data.</summary>
    public static Bits Nibble { get; } = In(1, 0xF0);

    public int Width { get; } = pieces.Sum(piece => BitOperations.PopCount((uint)piece.Mask));

    private (int Byte, int Mask)[] Pieces => pieces;

    /// <summary>These bits, and then higher ones.</summary>
    public static Bits operator +(Bits low, Bits high) => new([.. low.Pieces, .. high.Pieces]);

    public static Bits In(int index, int mask = 0xFF) => new((index, mask));

    /// <summary>Two bytes, the low one first, as most numbers are.</summary>
    public static Bits Word(int index) => In(index) + In(index + 1);

    /// <summary>Two bytes, the high one first.</summary>
    public static Bits HighFirst(int index) => In(index + 1) + In(index);

    public int Read(ReadOnlySpan<byte> datagram)
    {
        var (value, shift) = (0, 0);
        foreach (var (index, mask) in pieces)
        {
            value |= (datagram[index] & mask) >> BitOperations.TrailingZeroCount(mask) << shift;
            shift += BitOperations.PopCount((uint)mask);
        }

        return value;
    }

    public void Write(Span<byte> datagram, int value)
    {
        foreach (var (index, mask) in pieces)
        {
            datagram[index] = (byte)((datagram[index] & ~mask) | ((value << BitOperations.TrailingZeroCount(mask)) & mask));
            value >>= BitOperations.PopCount((uint)mask);
        }
    }

    /// <summary>Writes a number if it fits.</summary>
    public bool TryWrite(Span<byte> datagram, double value)
    {
        Write(datagram, (int)value);
        return value >= 0 && value < 1L << Width;
    }
}
