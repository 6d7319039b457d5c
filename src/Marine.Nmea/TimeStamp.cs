using System.Buffers;
using System.Globalization;
using System.Text;

namespace Marine.Nmea;

/// <summary>Reads the time stamps that loggers and shore stations put around a sentence. Every result is in UTC.</summary>
public static class TimeStamp
{
    private const int LongestIsoStamp = 40;

    private static readonly SearchValues<byte> Decimal = SearchValues.Create("0123456789."u8);
    private static readonly SearchValues<byte> IsoTime = SearchValues.Create("0123456789.:+-Z"u8);

    /// <summary>Reads the ISO 8601 or Unix time that starts the text, perhaps in brackets or quotes.</summary>
    public static DateTime? ParseLeading(ReadOnlySpan<byte> text)
    {
        text = text.TrimStart(" \t[(<\""u8);
        if (text is not [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _, (byte)'T' or (byte)' ', _, _, (byte)':', ..])
        {
            return ParseUnix(text[..Run(text, Decimal)]);
        }

        const int DateLength = 11;
        Span<char> stamp = stackalloc char[LongestIsoStamp];
        return Encoding.Latin1.TryGetChars(text[..(DateLength + Run(text[DateLength..], IsoTime))].TrimEnd(":-"u8), stamp, out var length)
            && DateTimeOffset.TryParse(stamp[..length], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
                ? time.UtcDateTime
                : null;
    }

    /// <summary>Reads Unix time, in seconds or in milliseconds. Other numbers, outside 1973 to 2286, are no time stamp.</summary>
    public static DateTime? ParseUnix(ReadOnlySpan<byte> text) =>
        !decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) ? null : number switch
        {
            >= 100_000_000 and < 10_000_000_000 => DateTime.UnixEpoch.AddTicks((long)(number * TimeSpan.TicksPerSecond)),
            >= 100_000_000_000 and < 10_000_000_000_000 => DateTime.UnixEpoch.AddTicks((long)(number * TimeSpan.TicksPerMillisecond)),
            _ => null,
        };

    private static int Run(ReadOnlySpan<byte> text, SearchValues<byte> allowed) =>
        text.IndexOfAnyExcept(allowed) is >= 0 and var end ? end : text.Length;
}
