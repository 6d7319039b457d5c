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

    /// <summary>An angle, if the field beside it has this reference: T or M.</summary>
    public static double? Radians(this Fields fields, string name, string reference) =>
        fields.Text(name + "_reference") == reference ? fields.Radians(name) : null;

    /// <summary>A speed that is given in several units.</summary>
    public static double? Speed(this Fields fields) =>
        (fields.Number("speed_knots") * Units.Knot) ?? fields.Number("speed_ms") ?? (fields.Number("speed_kmh") * Units.KilometrePerHour);

    public static double? SpeedUnit(string? letter) =>
        letter switch { "N" => Units.Knot, "M" => 1, "K" => Units.KilometrePerHour, "S" => Units.MilePerHour, _ => null };

    public static double? Kelvin(this Fields fields, string name) => fields.Number(name) + Units.ZeroCelsius;

    public static string? Format(TimeOnly? time) => time?.ToString("HH:mm:ss.ff", CultureInfo.InvariantCulture);
}
