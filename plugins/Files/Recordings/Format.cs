using System.Buffers.Binary;
using System.Numerics;

namespace Marine.Plugins.Files.Recordings;

/// <summary>What a record holds. It is the record's first byte.</summary>
internal enum Kind : byte
{
    Header = (byte)'M',
    Source = (byte)'S',
    Message = (byte)'D',
}

[Flags]
internal enum SourceTraits : byte
{
    None = 0,

    /// <summary>It is one sender heard on a datagram connection.</summary>
    Sender = 1,

    /// <summary>It was read flat out, so that when its messages arrived says nothing of their pace.</summary>
    Batch = 2,
}

/// <summary>The facts of the format that docs/recordings.md sets out. Every later release must read what this one writes.</summary>
internal static class Format
{
    public const ushort Version = 1;
    public const string Extension = ".mrec";
    public const string PackedExtension = ".gz";

    // Records are framed as in SLIP. No payload can hold an edge, so none can pass for a record after damage.
    public const byte Edge = 0xC0;
    public const byte Escape = 0xDB;
    public const byte EscapedEdge = 0xDC;
    public const byte EscapedEscape = 0xDD;

    public const int SumLength = sizeof(uint);

    /// <summary>The most bytes in a record before escaping: four times what a framer may hold.</summary>
    public const int LongestRecord = 1 << 20;

    /// <summary>The start of every recording: an edge, and the header record up to its version.</summary>
    public static ReadOnlySpan<byte> Magic => [Edge, (byte)Kind.Header, (byte)'R', (byte)'E', (byte)'C', (byte)'\r', (byte)'\n', 0x1A];

    /// <summary>What follows the header's kind.</summary>
    public static ReadOnlySpan<byte> Signature => Magic[2..];

    public static bool IsNameOfRecording(string name) =>
        name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) || name.EndsWith(Extension + PackedExtension, StringComparison.OrdinalIgnoreCase);

    /// <summary>CRC-32C.</summary>
    public static uint SumOf(ReadOnlySpan<byte> bytes)
    {
        var sum = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var value in bytes)
        {
            sum = BitOperations.Crc32C(sum, value);
        }

        return ~sum;
    }
}
