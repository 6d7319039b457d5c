using System.Buffers;
using System.Globalization;
using System.Text;

namespace Marine.Nmea;

/// <summary>How a time that starts a line is written.</summary>
public enum TimeForm
{
    /// <summary>As 2014-08-01T00:00:07.475Z.</summary>
    Iso,

    /// <summary>As 1406851207.475.</summary>
    Unix,
}

/// <summary>Reads and writes the time stamps that loggers and shore stations put around a sentence. Every result is in UTC.</summary>
public static class TimeStamp
{
    private const int DateLength = 11;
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

        Span<char> stamp = stackalloc char[LongestIsoStamp];
        return Encoding.Latin1.TryGetChars(text[..(DateLength + Run(text[DateLength..], IsoTime))].TrimEnd(":-"u8), stamp, out var length)
            && DateTimeOffset.TryParse(stamp[..length], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
                ? time.UtcDateTime
                : null;
    }

    /// <summary>Takes a time, and the one space, tab or comma after it, off the start of a line. Unix time must have 10 or 13 digits, and no comma.</summary>
    public static DateTime? TakeLeading(ref ReadOnlySpan<byte> line)
    {
        var isIso = line is [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _, (byte)'T' or (byte)' ', _, _, (byte)':', ..];
        var length = isIso ? DateLength + Run(line[DateLength..], IsoTime) : Run(line, Decimal);
        var isSetApart = line[length..] is [(byte)' ' or (byte)'\t', ..] || (isIso && line[length..] is [(byte)',', ..]);
        if (!isSetApart || !(isIso || line.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is 10 or 13) || ParseLeading(line) is not { } time)
        {
            return null;
        }

        line = line[(length + 1)..];
        return time;
    }

    /// <summary>Writes a time and a space, or nothing if there is no form or the time is unknown.</summary>
    public static void WriteLeading(DateTime utc, TimeForm? form, IBufferWriter<byte> destination)
    {
        if (form == TimeForm.Iso && utc != default)
        {
            destination.WriteValue(utc, "yyyy-MM-dd'T'HH:mm:ss.fff'Z '");
        }
        else if (form == TimeForm.Unix && utc >= DateTime.UnixEpoch)
        {
            destination.WriteValue((utc - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMillisecond / 1000m, "0.000' '");
        }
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
