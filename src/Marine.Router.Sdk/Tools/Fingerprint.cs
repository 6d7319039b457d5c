using System.Buffers.Binary;
using System.Numerics;

namespace Marine.Router.Sdk.Tools;

/// <summary>A quick hash, to recognise bytes without keeping them. It is no defence against bytes that are made to collide.</summary>
public static class Fingerprint
{
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    /// <summary>Sixty-four bits that stand for the bytes.</summary>
    public static ulong Of(ReadOnlySpan<byte> bytes)
    {
        var hash = (ulong)bytes.Length;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            hash = BitOperations.RotateLeft((hash ^ BinaryPrimitives.ReadUInt64LittleEndian(bytes)) * Multiplier, 29) * Multiplier;
        }

        foreach (var value in bytes)
        {
            hash = BitOperations.RotateLeft(hash ^ value, 29) * Multiplier;
        }

        return hash;
    }
}
