using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Layouts;

/// <summary>Gets at a decoded sentence's fields, to make readings of them.</summary>
public static class FieldValues
{
    /// <summary>A field's number, if it has one.</summary>
    public static double? Number(this Fields fields, string name) => fields[name].Number;

    /// <summary>A field's text, if it has any.</summary>
    public static string? Text(this Fields fields, string name) => fields[name].Text;

    /// <summary>A field of degrees, in radians.</summary>
    public static double? Radians(this Fields fields, string name) => fields[name].Number * Units.Degree;

    /// <summary>The fields <c>lat</c> and <c>lon</c>, as a reading.</summary>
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

    /// <summary>The date field, which has been checked.</summary>
    public static DateTime? Date(this Fields fields) =>
        fields.Text("date") is { } date
            ? new DateTime((Pair(date, 0) * 100) + Pair(date, 2), Pair(date, 5), Pair(date, 8), 0, 0, 0, DateTimeKind.Utc)
            : null;

    private static int Pair(string text, int at) => ((text[at] - '0') * 10) + text[at + 1] - '0';
}
