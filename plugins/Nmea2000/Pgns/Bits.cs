using System.Buffers.Binary;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>A place in a message's data, whose fields run from the least significant bit up. None of them spans more than eight bytes.</summary>
internal ref struct Bits(Span<byte> data)
{
    private readonly Span<byte> _data = data;
    private int _position;

    /// <summary>The bytes passed so far.</summary>
    public readonly Span<byte> Passed => _data[..(_position / 8)];

    public readonly bool Has(int bits) => _position + bits <= 8 * _data.Length;

    public void Skip(int bits) => _position += bits;

    /// <returns>Null if the data ends before the field does, as it may from an older device.</returns>
    public ulong? Read(int bits)
    {
        var (start, shift) = (_position >> 3, _position & 7);
        _position += bits;
        if (!Has(0))
        {
            return null;
        }

        var window = 0UL;
        if (start + sizeof(ulong) <= _data.Length)
        {
            window = BinaryPrimitives.ReadUInt64LittleEndian(_data[start..]);
        }
        else
        {
            for (var i = _data.Length - 1; i >= start; i--)
            {
                window = (window << 8) | _data[i];
            }
        }

        return (window >> shift) & Ones(bits);
    }

    /// <summary>As many of the next bytes as there are.</summary>
    public Span<byte> Take(int count)
    {
        var rest = _data[Math.Min(_position / 8, _data.Length)..];
        _position += 8 * count;
        return rest[..Math.Min(count, rest.Length)];
    }

    /// <summary>Writes into data that is still zero here, and has eight bytes to spare.</summary>
    public void Write(ulong value, int bits)
    {
        var window = _data[(_position >> 3)..];
        BinaryPrimitives.WriteUInt64LittleEndian(window, window[0] | ((value & Ones(bits)) << (_position & 7)));
        _position += bits;
    }

    public static ulong Ones(int bits) => ulong.MaxValue >> (64 - bits);
}
