using System.Runtime.CompilerServices;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>Reads a line from left to right. A mistake is remembered and not thrown, so that a format reads as one run of calls.</summary>
internal ref struct Cursor(ReadOnlySpan<byte> text)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = text;

    public bool HasFailed { get; private set; }

    /// <summary>Whether all has been read, and all was as expected.</summary>
    public readonly bool IsDone => !HasFailed && Rest.IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(char wanted)
    {
        var isThere = !Rest.IsEmpty && Rest[0] == wanted;
        Rest = isThere ? Rest[1..] : Rest;
        return isThere;
    }

    public void Take(char wanted) => HasFailed |= !TryTake(wanted);

    public void Require(bool holds) => HasFailed |= !holds;

    public void SkipSpaces() => Rest = Rest.TrimStart((byte)' ');

    /// <summary>Takes all up to a character, and passes over that.</summary>
    public ReadOnlySpan<byte> Until(char end)
    {
        var length = Rest.IndexOf((byte)end);
        var text = Rest[..Math.Max(length, 0)];
        HasFailed |= length < 0;
        Rest = Rest[(length + 1)..];
        return text;
    }

    /// <summary>A whole number, and then the character given.</summary>
    public int Decimal(int max, char then)
    {
        var number = (int)Decimal(max);
        Take(then);
        return number;
    }

    /// <param name="max">The highest that is allowed.</param>
    /// <param name="mostDigits">Where to stop, if the next number follows with nothing between.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Decimal(long max, int mostDigits = 12)
    {
        var rest = Rest;
        var (number, length) = (0L, 0);
        for (; length < rest.Length && length < mostDigits && char.IsAsciiDigit((char)rest[length]); length++)
        {
            number = (10 * number) + (rest[length] - '0');
        }

        Rest = rest[length..];
        HasFailed |= length == 0 || number > max;
        return Math.Min(number, max);
    }

    /// <summary>A point and the decimals of a second, if they are there.</summary>
    public TimeSpan Fraction()
    {
        var ticks = 0L;
        var weight = TryTake('.') ? TimeSpan.TicksPerSecond : -1;
        for (; weight >= 0 && Rest is [>= (byte)'0' and <= (byte)'9' and var digit, ..]; Rest = Rest[1..])
        {
            ticks += (digit - '0') * (weight /= 10);
        }

        return new TimeSpan(ticks);
    }

    /// <summary>Hours, minutes and seconds, with or without colons.</summary>
    public TimeSpan Clock()
    {
        var hours = Decimal(99, mostDigits: 2);
        TryTake(':');
        var minutes = Decimal(99, mostDigits: 2);
        TryTake(':');
        return TimeSpan.FromSeconds((3600 * hours) + (60 * minutes) + Decimal(99, mostDigits: 2)) + Fraction();
    }

    public int Hex(int digits)
    {
        var number = 0;
        HasFailed |= Rest.Length < digits;
        foreach (var digit in Rest[..Math.Min(digits, Rest.Length)])
        {
            HasFailed |= ValueOf(digit) > 15;
            number = (number << 4) | (ValueOf(digit) & 15);
        }

        Rest = Rest[Math.Min(digits, Rest.Length)..];
        return number;
    }

    /// <summary>As many bytes as follow, in two hex digits each, with or without a separator before each.</summary>
    public Span<byte> Bytes(Span<byte> room, char separator = ' ')
    {
        var rest = Rest;
        var (count, at) = (0, 0);
        while (count < room.Length)
        {
            var next = at < rest.Length && rest[at] == separator ? at + 1 : at;
            if (next + 1 >= rest.Length || (ValueOf(rest[next]) | ValueOf(rest[next + 1])) > 15)
            {
                break;
            }

            room[count++] = (byte)((ValueOf(rest[next]) << 4) | ValueOf(rest[next + 1]));
            at = next + 2;
        }

        Rest = rest[at..];
        return room[..count];
    }

    /// <returns>More than 15 for what is no hex digit.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ValueOf(byte digit) => Digits.Values[digit];

    private static class Digits
    {
        public static readonly byte[] Values = [.. Enumerable.Range(0, 256).Select(code => (byte)"0123456789abcdef".IndexOf(char.ToLowerInvariant((char)code), StringComparison.Ordinal))];
    }
}
