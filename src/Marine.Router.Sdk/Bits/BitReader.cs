using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Marine.Router.Sdk.Bits;

/// <summary>Reads fields of any width, most significant bit first. Past the end of the bytes it reads zeros.</summary>
/// <param name="bytes">The bits.</param>
/// <param name="length">How many of them the sender says there are.</param>
/// <param name="padding">How many more it has sent. A field of fixed width may reach into those, since senders miscount.</param>
public ref struct BitReader(ReadOnlySpan<byte> bytes, int length, int padding = 0)
{
    /// <summary>The widest field.</summary>
    public const int Widest = 56;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <summary>Reads whole bytes.</summary>
    public BitReader(ReadOnlySpan<byte> bytes)
        : this(bytes, 8 * bytes.Length)
    {
    }

    /// <summary>How many bits have been read or passed over.</summary>
    public int Position { get; set; }

    /// <summary>How many are left, without the padding.</summary>
    public readonly int Remaining => Math.Max(length - Position, 0);

    /// <summary>Whether this many more have been sent, perhaps as padding.</summary>
    public readonly bool Has(int bits) => Position + bits <= length + padding;

    /// <summary>The unsigned field at a place, without moving.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long At(int position, int bits)
    {
        var start = position >> 3;
        var window = start + sizeof(ulong) <= _bytes.Length ? BinaryPrimitives.ReadUInt64BigEndian(_bytes[start..]) : LastWindow(start);
        return (long)(window << (position & 7) >> (64 - bits));
    }

    /// <summary>The two's complement field at a place, without moving.</summary>
    public readonly long SignedAt(int position, int bits) => At(position, bits) << (64 - bits) >> (64 - bits);

    /// <summary>Reads an unsigned field, of 1 to <see cref="Widest"/> bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Read(int bits)
    {
        Position += bits;
        return At(Position - bits, bits);
    }

    /// <summary>Reads a two's complement field.</summary>
    public long ReadSigned(int bits) => Read(bits) << (64 - bits) >> (64 - bits);

    /// <summary>Reads an unsigned field, or passes over one that has not all been sent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? TryRead(int bits) => Read(bits) is var value && Has(0) ? value : null;

    private readonly ulong LastWindow(int start)
    {
        ulong window = 0;
        for (var i = start; i < _bytes.Length; i++)
        {
            window |= (ulong)_bytes[i] << (56 - (8 * (i - start)));
        }

        return window;
    }
}
