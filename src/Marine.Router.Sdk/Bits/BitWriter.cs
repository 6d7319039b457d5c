namespace Marine.Router.Sdk.Bits;

/// <summary>Writes fields of any width, most significant bit first.</summary>
public sealed class BitWriter
{
    private byte[] _bytes = new byte[64];

    /// <summary>How many bits have been written.</summary>
    public int Length { get; private set; }

    /// <summary>What has been written, with zeros to fill the last byte.</summary>
    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, (Length + 7) / 8);

    /// <summary>Writes the low bits of a value. Past the 64th they are zeros.</summary>
    public BitWriter Write(long value, int bits)
    {
        if (Length + bits > 8 * _bytes.Length)
        {
            Array.Resize(ref _bytes, (Length + bits) / 4);
        }

        for (var bit = bits - 1; bit >= 0; bit--, Length++)
        {
            _bytes[Length >> 3] |= (byte)((bit < 64 ? (value >> bit) & 1 : 0) << (7 - (Length & 7)));
        }

        return this;
    }

    /// <summary>Writes all that a reader has left.</summary>
    public BitWriter Write(BitReader bits)
    {
        while (Math.Min(bits.Remaining, BitReader.Widest) is > 0 and var width)
        {
            Write(bits.Read(width), width);
        }

        return this;
    }

    /// <summary>Writes zeros up to a multiple of this many bits.</summary>
    public BitWriter Pad(int multiple) => Write(0, (multiple - (Length % multiple)) % multiple);

    /// <summary>Forgets what has been written.</summary>
    public void Clear()
    {
        Array.Clear(_bytes, 0, Bytes.Length);
        Length = 0;
    }
}
