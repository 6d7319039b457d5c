using System.Globalization;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Ais;

/// <summary>Some of the parts of a UTC time, as text in ISO 8601's order.</summary>
/// <remarks>It has no value if no part is known, or any is impossible. Ships often give only some parts, and the others then show their "not available" codes.</remarks>
internal sealed class TimeField(string name, int first, int last) : BitField
{
    public const int Year = 0, Month = 1, Day = 2, Hour = 3, Minute = 4, Second = 5;

    private static readonly (int Bits, int Digits, char Before, int Highest, int Unavailable)[] Parts =
    [
        (14, 4, ' ', 9999, 0),
        (4, 2, '-', 12, 0),
        (5, 2, '-', 31, 0),
        (5, 2, 'T', 24, 24),
        (6, 2, ':', 60, 60),
        (6, 2, ':', 60, 60),
    ];

    public bool IsZeroWhenAbsent { get; init; }

    public override void Read(ref BitReader bits, Fields fields)
    {
        Span<char> text = stackalloc char[24];
        var (length, isKnown, isZero, isPossible) = (0, false, true, true);
        for (var i = first; i <= last; i++)
        {
            var (part, value) = (Parts[i], (int)bits.Read(Parts[i].Bits));
            (isKnown, isZero, isPossible) = (isKnown || value != part.Unavailable, isZero && value == 0, isPossible && value <= part.Highest);
            text[length++] = part.Before;
            for (var digit = part.Digits - 1; digit >= 0; digit--, value /= 10)
            {
                text[length + digit] = (char)('0' + (value % 10));
            }

            length += part.Digits;
        }

        // Midnight with no date is a transponder that nobody has set.
        text[length++] = 'Z';
        fields.Add(name, bits.Has(0) && isKnown && isPossible && !(isZero && first < Hour) ? text[1..length].ToString() : null);
    }

    public override void Write(FieldSource source, BitWriter bits)
    {
        var given = source.TakeText(name)?.TrimEnd('Z').Split('-', 'T', ':');
        source.Require(given is null || given.Length == last - first + 1, DropReasons.Malformed);
        for (var i = first; i <= last; i++)
        {
            var value = IsZeroWhenAbsent ? 0 : Parts[i].Unavailable;
            if (given?.ElementAtOrDefault(i - first) is { } text)
            {
                source.Require(int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value), DropReasons.Malformed);
                source.Require(value <= Parts[i].Highest, DropReasons.OutOfRange);
            }

            bits.Write(value, Parts[i].Bits);
        }
    }
}
