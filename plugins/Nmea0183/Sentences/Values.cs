using System.Globalization;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;

namespace Marine.Plugins.Nmea0183.Sentences;

/// <summary>What the layouts' tables have in common.</summary>
internal static class Values
{
    public static Field Status(string name = "status") => Letter(name, "AV");

    /// <summary>The mode of NMEA 2.3 and later.</summary>
    public static Field Mode() => Newer(Letter("mode", "ADEFMNPRSV"));

    /// <summary>Whether a mode is a real fix: not dead reckoning, typed in, simulated or none.</summary>
    public static bool IsFix(string? mode) => mode is not ("E" or "M" or "S" or "N" or "V");

    public static double? Number(this Fields fields, string name) => fields[name].Number;

    public static string? Text(this Fields fields, string name) => fields[name].Text;

    public static double? Radians(this Fields fields, string name) => fields[name].Number * Units.Degree;

    /// <summary>An angle, if the field beside it has this reference: T or M.</summary>
    public static double? Radians(this Fields fields, string name, string reference) =>
        fields.Text(name + "_reference") == reference ? fields.Radians(name) : null;

    /// <summary>A speed that is given in several units.</summary>
    public static double? Speed(this Fields fields) =>
        (fields.Number("speed_knots") * Units.Knot) ?? fields.Number("speed_ms") ?? (fields.Number("speed_kmh") * Units.KilometrePerHour);

    public static double? SpeedUnit(string? letter) =>
        letter switch { "N" => Units.Knot, "M" => 1, "K" => Units.KilometrePerHour, "S" => Units.MilePerHour, _ => null };

    public static double? Kelvin(this Fields fields, string name) => fields.Number(name) + Units.ZeroCelsius;

    public static Value Position(this Fields fields) => Readings.Position(fields.Number("lat"), fields.Number("lon"));

    /// <summary>The time field, which has been checked, unless it is a leap second.</summary>
    public static TimeSpan? TimeOfDay(this Fields fields)
    {
        if (fields.Text("time") is not { } time || time[6] == '6')
        {
            return null;
        }

        var (ticks, weight) = (((((Pair(time, 0) * 60L) + Pair(time, 3)) * 60) + Pair(time, 6)) * TimeSpan.TicksPerSecond, TimeSpan.TicksPerSecond);
        foreach (var digit in time.AsSpan(Math.Min(9, time.Length)))
        {
            ticks += (digit - '0') * (weight /= 10);
        }

        return new TimeSpan(ticks);
    }

    public static DateTime? Date(this Fields fields) =>
        fields.Text("date") is { } date
            ? new DateTime((Pair(date, 0) * 100) + Pair(date, 2), Pair(date, 5), Pair(date, 8), 0, 0, 0, DateTimeKind.Utc)
            : null;

    public static string? Format(TimeOnly? time) => time?.ToString("HH:mm:ss.ff", CultureInfo.InvariantCulture);

    private static int Pair(string text, int at) => ((text[at] - '0') * 10) + text[at + 1] - '0';
}
