using System.Buffers;

namespace Marine.Plugins.Fastnet.Channels;

/// <summary>One channel as a data frame carries it: its id, a format byte, and two or four bytes of data.</summary>
internal readonly record struct Item(byte Id, byte FormatByte, uint Data)
{
    private static readonly int[] Divisors = [1, 10, 100, 1000];

    public int Decimals => FormatByte >> 6;

    /// <summary>The fewest digits that a display shows.</summary>
    public int Digits => 4 - ((FormatByte >> 4) & 3);

    public int Code => FormatByte & 15;

    public int Divisor => Divisors[Decimals];

    public Format Format => Format.Of(Code);

    public int Spare => (int)((ulong)Data >> (Format.SegmentBits + Format.ValueBits));

    public int SegmentCode => (int)((ulong)Data >> Format.ValueBits) & ((1 << Format.SegmentBits) - 1);

    public uint Bits => Data & (uint.MaxValue >> (32 - Format.ValueBits));

    public static Item Empty(byte id, int decimals, int digits, int code) =>
        new(id, (byte)((decimals << 6) | ((4 - digits) << 4) | code), 0);

    /// <summary>Takes the first item off a payload, if there is a whole one.</summary>
    public static bool TryTake(ref ReadOnlySpan<byte> payload, out Item item)
    {
        item = default;
        if (payload is not [var id, var formatByte, .. var rest] || Format.Of(formatByte & 15).Length is var length && length > rest.Length)
        {
            return false;
        }

        var data = 0u;
        foreach (var next in rest[..length])
        {
            data = (data << 8) | next;
        }

        item = new Item(id, formatByte, data);
        payload = rest[length..];
        return true;
    }

    public Item With(int spare, int segmentCode, uint bits) =>
        this with { Data = (uint)((((ulong)(uint)spare << Format.SegmentBits) | (uint)segmentCode) << Format.ValueBits) | bits };

    public void WriteTo(IBufferWriter<byte> destination)
    {
        destination.Write([Id, FormatByte]);
        for (var shift = 8 * (Format.Length - 1); shift >= 0; shift -= 8)
        {
            destination.Write([(byte)(Data >> shift)]);
        }
    }
}
