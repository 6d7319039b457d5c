using System.Buffers;
using System.Globalization;

namespace Marine.Nmea;

/// <summary>Writes values as the fields of a sentence or a TAG block.</summary>
internal static class FieldText
{
    private static readonly SearchValues<char> Reserved = SearchValues.Create("$!*,\\^~");

    /// <summary>Writes text with the standard's <c>^hh</c> escapes, so that it cannot end its field or its sentence.</summary>
    public static void WriteText(this IBufferWriter<byte> destination, ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            if (character is >= ' ' and < '\x7F' && !Reserved.Contains(character))
            {
                destination.Write([(byte)character]);
            }
            else
            {
                // An escape names a character of ISO 8859-1; the standard has no way to write the others.
                destination.Write("^"u8);
                destination.WriteValue(character <= '\xFF' ? (int)character : '?', "X2");
            }
        }
    }

    /// <summary>Writes a number or a time the same way in every language.</summary>
    public static void WriteValue<T>(this IBufferWriter<byte> destination, T value, ReadOnlySpan<char> format = default)
        where T : IUtf8SpanFormattable
    {
        // Room for the longest double in fixed notation.
        value.TryFormat(destination.GetSpan(384), out var length, format, CultureInfo.InvariantCulture);
        destination.Advance(length);
    }
}
