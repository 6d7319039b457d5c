using System.Buffers;
using System.Numerics;
using System.Text.Unicode;

namespace Marine.Router.Sdk.Storage;

/// <summary>Writes what a <see cref="FieldReader"/> reads.</summary>
public static class FieldWriter
{
    /// <inheritdoc cref="FieldReader.Number"/>
    public static void WriteNumber<T>(this ArrayBufferWriter<byte> record, T number)
        where T : IBinaryInteger<T> => record.Advance(number.WriteLittleEndian(record.GetSpan(number.GetByteCount())));

    /// <inheritdoc cref="FieldReader.Varint"/>
    public static void WriteVarint(this ArrayBufferWriter<byte> record, long number)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        for (; number >= 0x80; number >>= 7)
        {
            record.WriteNumber((byte)(number | 0x80));
        }

        record.WriteNumber((byte)number);
    }

    /// <summary>A length byte, and as much of the text as fits in 255 bytes of UTF-8.</summary>
    public static void WriteText(this ArrayBufferWriter<byte> record, string text)
    {
        var field = record.GetSpan(1 + byte.MaxValue);
        Utf8.FromUtf16(text, field.Slice(1, byte.MaxValue), out _, out var length);
        field[0] = (byte)length;
        record.Advance(1 + length);
    }
}
