using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>What the tables have in common.</summary>
internal static class Values
{
    public const int True = 0;
    public const int Magnetic = 1;

    /// <summary>Which north a bearing is from.</summary>
    public static Field North(string name) => Field.Code(name, 2, "true", "magnetic");

    /// <summary>Gives a bearing to whichever reading the field <c>reference</c> says, or to neither.</summary>
    public static void ReadBearing(this Fields fields, string name, Readings readings, Reading fromTrue, Reading fromMagnetic)
    {
        if (fields["reference"].Number is True or Magnetic)
        {
            readings[fields["reference"].Number == True ? fromTrue : fromMagnetic] = fields[name];
        }
    }

    public static Value Position(this Fields fields) => Readings.Position(fields["lat"].Number, fields["lon"].Number);

    public static double? Positive(this Fields fields, string name) => fields[name].Number is > 0 and var number ? number : null;

    /// <summary>A share in per cent as a ratio, if it is one.</summary>
    public static double? Ratio(this Fields fields, string name) => fields[name].Number is >= 0 and <= 100 and var share ? share / 100 : null;

    public static DateTime? DateAndTime(double? days, double? seconds) =>
        days is null || seconds is null ? null : DateTime.UnixEpoch.AddDays(days.Value).AddTicks((long)Math.Round(seconds.Value * TimeSpan.TicksPerSecond));

    /// <summary>Days since 1970, if a field can hold them.</summary>
    public static int? Days(DateOnly? date) => date?.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber is >= 0 and < 65533 and var days ? days : null;
}
