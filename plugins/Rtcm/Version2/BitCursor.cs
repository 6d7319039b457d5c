namespace Marine.Plugins.Rtcm.Version2;

/// <summary>Reads the bits of a stream of six-bit bytes, from any place in it.</summary>
/// <param name="bytes">The stream.</param>
/// <param name="used">How many bits of the first byte to leave out.</param>
/// <param name="stopsAtOtherBytes">Whether a byte that carries no bits ends the stream. Otherwise it is passed over, as a line end should be.</param>
internal ref struct BitCursor(ReadOnlySpan<byte> bytes, int used, bool stopsAtOtherBytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <summary>The byte that has the next bit.</summary>
    public int Byte { get; private set; }

    /// <summary>How many of its bits have been read.</summary>
    public int Used { get; private set; } = used;

    /// <summary>Whether a read failed only because more has yet to come.</summary>
    public readonly bool IsAtEnd => Byte == _bytes.Length;

    public uint? Read(int count)
    {
        uint bits = 0;
        while (count > 0)
        {
            if (IsAtEnd || (stopsAtOtherBytes && !Words.IsData(_bytes[Byte])))
            {
                return null;
            }

            var (left, isData) = (Words.ByteBits - Used, Words.IsData(_bytes[Byte]));
            var taken = isData ? Math.Min(count, left) : 0;
            bits = (bits << taken) | ((Words.Roll(_bytes[Byte]) >> (left - taken)) & ((1u << taken) - 1));
            count -= taken;
            (Byte, Used) = isData && taken < left ? (Byte, Used + taken) : (Byte + 1, 0);
        }

        return bits;
    }
}
