using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;

namespace Marine.Router.Sdk.Storage;

/// <summary>Frames records for a file that may be cut or damaged: each has a sum, and stands between two edges as in SLIP.</summary>
/// <remarks>No payload can hold an edge, so none can pass for a record after damage. <see cref="RecordSplitter"/> reads them.</remarks>
public static class RecordFraming
{
    /// <summary>The byte before and after each record.</summary>
    public const byte Edge = 0xC0;

    /// <summary>The most bytes in a record before escaping: four times what a framer may hold.</summary>
    public const int LongestRecord = 1 << 20;

    internal const byte Escape = 0xDB;
    internal const byte EscapedEdge = 0xDC;
    internal const byte EscapedEscape = 0xDD;
    internal const int SumLength = sizeof(uint);

    /// <summary>Writes a record out, and empties its buffer for the next.</summary>
    public static void End(ArrayBufferWriter<byte> record, IBufferWriter<byte> output)
    {
        record.WriteNumber(SumOf(record.WrittenSpan));
        output.Write([Edge]);
        var rest = record.WrittenSpan;
        for (; rest.IndexOfAny(Edge, Escape) is >= 0 and var at; rest = rest[(at + 1)..])
        {
            output.Write(rest[..at]);
            output.Write([Escape, rest[at] == Edge ? EscapedEdge : EscapedEscape]);
        }

        output.Write(rest);
        output.Write([Edge]);
        record.ResetWrittenCount();
    }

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
