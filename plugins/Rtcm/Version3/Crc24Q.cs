using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Marine.Plugins.Rtcm.Version3;

/// <summary>Qualcomm's 24-bit CRC, eight bytes at a step. It is kept in the top of a 32-bit register.</summary>
internal static class Crc24Q
{
    private const uint Polynomial = 0x864C_FB00;

    /// <summary>Row n has the CRC of each byte followed by n zeros.</summary>
    private static readonly uint[] Table = CreateTable();

    /// <summary>The CRC, which is zero for bytes that end in their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)] // A conversion may be over before the JIT compiler's second tier gets to it.
    public static int Of(ReadOnlySpan<byte> bytes)
    {
        var table = Table.AsSpan(0, 8 * 256);
        uint crc = 0;
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            var head = crc ^ BinaryPrimitives.ReadUInt32BigEndian(bytes);
            crc = table[(3 * 256) + bytes[4]] ^ table[(2 * 256) + bytes[5]] ^ table[256 + bytes[6]] ^ table[bytes[7]]
                ^ table[(7 * 256) + (byte)(head >> 24)] ^ table[(6 * 256) + (byte)(head >> 16)] ^ table[(5 * 256) + (byte)(head >> 8)] ^ table[(4 * 256) + (byte)head];
        }

        foreach (var value in bytes)
        {
            crc = (crc << 8) ^ table[(byte)((crc >> 24) ^ value)];
        }

        return (int)(crc >> 8);
    }

    private static uint[] CreateTable()
    {
        var table = new uint[8 * 256];
        for (var i = 0; i < table.Length; i++)
        {
            var crc = i < 256 ? (uint)i << 24 : table[i - 256];
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ ((crc >> 31) * Polynomial);
            }

            table[i] = crc;
        }

        return table;
    }
}
