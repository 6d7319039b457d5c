using System.IO.Compression;

namespace Marine.Plugins.Sedap.Wire;

/// <summary>Deflates, and inflates up to a limit.</summary>
internal static class Compression
{
    public static byte[] Deflate(byte[] bytes) => Pack(bytes, into => new DeflateStream(into, CompressionLevel.SmallestSize));

    public static byte[]? Inflate(byte[] bytes, int limit) => Unpack(new DeflateStream(new MemoryStream(bytes), CompressionMode.Decompress), limit);

    public static byte[] Pack(byte[] bytes, Func<Stream, Stream> packer)
    {
        var packed = new MemoryStream();
        using (var stream = packer(packed))
        {
            stream.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <returns>The data, which stops soon after the limit if it is longer; or null if it is damaged.</returns>
    public static byte[]? Unpack(Stream unpacker, int limit)
    {
        using var source = unpacker;
        using var plain = new MemoryStream();
        Span<byte> buffer = stackalloc byte[4096];
        try
        {
            while (plain.Length <= limit && source.Read(buffer) is > 0 and var count)
            {
                plain.Write(buffer[..count]);
            }

            return plain.ToArray();
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>Inflates raw deflate data that must be whole. The framework takes data that is cut short for complete.</summary>
    /// <remarks>Whole data ends by itself, so it gives the same whatever follows it.</remarks>
    public static byte[]? InflateWhole(byte[] bytes, int limit) =>
        Inflate(bytes, limit) is { } plain && (plain.Length > limit || Array.TrueForAll<byte>([0x00, 0xFF], filler => EndsAt(bytes, filler, plain.Length))) ? plain : null;

    private static bool EndsAt(byte[] bytes, byte filler, int length) => Inflate([.. bytes, .. Enumerable.Repeat(filler, 8)], length)?.Length == length;
}
