using System.Globalization;

namespace Marine.Plugins.Techsas.Documents;

/// <summary>The two forms of a time: days since the epoch of spreadsheets, and ISO 8601.</summary>
internal static class Times
{
    public const string DayUnits = "days since 1899-12-30 00:00:00 UTC";

    private const double LastDay = 2_958_465;

    private static readonly DateTime Epoch = new(1899, 12, 30, 0, 0, 0, DateTimeKind.Utc);

    public static double ToDays(DateTime time) => (time - Epoch).TotalDays;

    /// <summary>To the millisecond, since ten decimals of a day are only good to nine microseconds.</summary>
    public static DateTime? FromDays(double? days) => days is > 0 and < LastDay ? Epoch.AddMilliseconds(Math.Round(days.Value * TimeSpan.MillisecondsPerDay)) : null;

    public static DateTime? Parse(string? text) =>
        Xml.NumberIn(text) is { } days ? FromDays(days)
        : DateTimeOffset.TryParseExact(text?.Trim(), "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time.UtcDateTime
        : null;

    public static string ToSeconds(DateTime time) => time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
}
