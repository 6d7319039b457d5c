using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Marine.Nmea;

/// <summary>Reads and writes the values in the fields of a sentence or a TAG block.</summary>
internal static class FieldText
{
    /// <summary>With no more digits than this, a number and its power of ten are both exact, and so their quotient is right.</summary>
    private const int ExactDigits = 15;

    private static readonly SearchValues<char> Reserved = SearchValues.Create("$!*,\\^~");
    private static readonly string[] Letters = [.. Enumerable.Range(0, 128).Select(code => string.Intern($"{(char)code}"))];

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads digits, with perhaps a sign and a point.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double number)
    {
        var digits = text is [(byte)'-' or (byte)'+', .. var unsigned] ? unsigned : text;
        if (digits.Length > ExactDigits)
        {
            return double.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);
        }

        var (whole, point) = (0L, -1);
        for (var i = 0; i < digits.Length; i++)
        {
            if ((uint)(digits[i] - '0') is <= 9 and var digit)
            {
                whole = (whole * 10) + digit;
            }
            else if (digits[i] == '.' && point < 0)
            {
                point = i;
            }
            else
            {
                number = 0;
                return false;
            }
        }

        number = (text is [(byte)'-', ..] ? -whole : whole) / PowersOfTen[point < 0 ? 0 : digits.Length - point - 1];
        return digits.Length > (point < 0 ? 0 : 1);
    }

    public static bool IsLetter(ReadOnlySpan<byte> text, char letter) => text is [var only] && (only | 0x20) == (letter | 0x20);

    public static bool IsDigits(ReadOnlySpan<byte> text) => !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <summary>The number that the first two digits make.</summary>
    public static int Pair(ReadOnlySpan<byte> digits) => ((digits[0] - '0') * 10) + digits[1] - '0';

    /// <summary>A field's text with its escapes undone, or null if it is empty. Bytes above 127 are UTF-8 if they can be, and else ISO 8859-1.</summary>
    public static string? Read(ReadOnlySpan<byte> field)
    {
        if (field is [] or [< 128])
        {
            return field.IsEmpty ? null : Letters[field[0]];
        }

        var encoding = Utf8.IsValid(field) ? Encoding.UTF8 : Encoding.Latin1;
        StringBuilder? text = null;
        while (field.IndexOf((byte)'^') is >= 0 and var at)
        {
            uint code = 0;
            var isEscape = at + 3 <= field.Length && Checksum.TryParse(field.Slice(at + 1, 2), out code);
            (text ??= new()).Append(encoding.GetString(field[..at])).Append(isEscape ? (char)code : '^');
            field = field[(at + (isEscape ? 3 : 1))..];
        }

        return text?.Append(encoding.GetString(field)).ToString() ?? encoding.GetString(field);
    }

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
        int length;
        for (var room = 32; !value.TryFormat(destination.GetSpan(room), out length, format, CultureInfo.InvariantCulture); room *= 4)
        {
        }

        destination.Advance(length);
    }
}
