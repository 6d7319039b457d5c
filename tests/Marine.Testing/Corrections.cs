namespace Marine.Testing;

/// <summary>RTCM frames, built a bit at a time from the specifications' equations.</summary>
public static class Corrections
{
    /// <summary>The data bits, from 1, in each parity bit, after which of the last word's two final bits.</summary>
    private static readonly (int Before, int[] Data)[] Parity =
    [
        (0, [1, 2, 3, 5, 6, 10, 11, 12, 13, 14, 17, 18, 20, 23]),
        (1, [2, 3, 4, 6, 7, 11, 12, 13, 14, 15, 18, 19, 21, 24]),
        (0, [1, 3, 4, 5, 7, 8, 12, 13, 14, 15, 16, 19, 20, 22]),
        (1, [2, 4, 5, 6, 8, 9, 13, 14, 15, 16, 17, 20, 21, 23]),
        (1, [1, 3, 5, 6, 7, 9, 10, 14, 15, 16, 17, 18, 21, 22, 24]),
        (0, [3, 5, 6, 8, 9, 10, 11, 13, 15, 19, 22, 23, 24]),
    ];

    public static string BitsOf(IEnumerable<byte> bytes) => Radio.Bits([.. bytes.Select(value => (8, (long)value))]);

    /// <summary>An RTCM 3 frame around a type and these further bits.</summary>
    public static byte[] Rtcm3(int type, string bits)
    {
        var payload = (Radio.Bits((12, type)) + bits).Chunk(8).Select(eight => Convert.ToByte(new string(eight).PadRight(8, '0'), 2)).ToArray();
        byte[] head = [0xD3, (byte)(payload.Length >> 8), (byte)payload.Length, .. payload];
        var crc = BitsOf(head).Aggregate(0, (sum, bit) => ((sum << 1) ^ (((sum >> 23) ^ (bit - '0')) * 0x864CFB)) & 0xFFFFFF);
        return [.. head, (byte)(crc >> 16), (byte)(crc >> 8), (byte)crc];
    }

    /// <summary>An RTCM 3 observation with no satellites, and then some bytes that stand for them.</summary>
    public static byte[] Msm(int type, int milliseconds, bool more = false, int station = 7, byte[]? tail = null) =>
        Rtcm3(type, Radio.Bits((12, station), (30, milliseconds), (1, more ? 1 : 0), (125, 0)) + BitsOf(tail ?? []));

    /// <summary>The data bits of an RTCM 2 message.</summary>
    public static string Rtcm2(int type, string body = "", int station = 428, int count = 3675) =>
        Radio.Bits((8, 0x66), (6, type), (10, station), (13, count), (3, 6), (5, body.Length / 24), (3, 0)) + body;

    /// <summary>The bits on the air, with their parity.</summary>
    public static string Chained(string data, string before = "00") => string.Concat(data.Chunk(24).Select(word =>
    {
        var sent = string.Concat(word.Select(bit => (bit ^ before[1]) & 1))
            + string.Concat(Parity.Select(rule => rule.Data.Aggregate(before[rule.Before] & 1, (sum, n) => sum ^ (word[n - 1] & 1))));
        before = sent[^2..];
        return sent;
    }));

    public static byte[] SixOfEight(string bits) => [.. bits.Chunk(6).Select(six => (byte)(0x40 + six.Select((bit, i) => (bit & 1) << i).Sum()))];
}
