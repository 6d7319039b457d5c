using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Gnss;

/// <summary>Time as GPS keeps it: weeks and seconds since 6 January 1980, with no leap seconds.</summary>
internal static class GpsTime
{
    private const int SecondsInAWeek = 7 * 86400;

    /// <summary>How far GPS has been ahead of UTC since the start of 2017.</summary>
    private const int LeapSeconds = 18;

    private static readonly DateTime Epoch = new(1980, 1, 6, 0, 0, 0, DateTimeKind.Utc);
    private static readonly DateTime LastLeap = new(2017, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static Field Week() => Field.Whole("week", max: ushort.MaxValue);

    public static Field Seconds(int decimals) => Field.Number("seconds", 0, SecondsInAWeek, decimals);

    /// <summary>The fields' time as a reading. One before the last leap second gives none, which also rules out a week that has rolled over.</summary>
    public static Value UtcOf(Fields f) =>
        (f.Number("week") * SecondsInAWeek) + f.Number("seconds") - LeapSeconds is { } seconds
        && Epoch.AddMilliseconds(Math.Round(seconds * 1000)) is var utc && utc >= LastLeap
            ? Readings.Time(utc)
            : default;
}
