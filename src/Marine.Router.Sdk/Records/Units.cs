namespace Marine.Router.Sdk.Records;

/// <summary>The sailor's units in SI. Multiply to make a reading, and divide to get back.</summary>
public static class Units
{
    /// <summary>In radians.</summary>
    public const double Degree = Math.PI / 180;

    /// <summary>In metres.</summary>
    public const double NauticalMile = 1852;

    /// <summary>In metres.</summary>
    public const double Foot = 0.3048;

    /// <summary>In metres.</summary>
    public const double Fathom = 6 * Foot;

    /// <summary>In metres a second.</summary>
    public const double Knot = NauticalMile / 3600;

    /// <summary>In metres a second.</summary>
    public const double KilometrePerHour = 1000.0 / 3600;

    /// <summary>In metres a second.</summary>
    public const double MilePerHour = 1609.344 / 3600;

    /// <summary>In pascals.</summary>
    public const double Bar = 100_000;

    /// <summary>In pascals.</summary>
    public const double InchOfMercury = 3386.389;

    /// <summary>In kelvin. Add it to make a reading, and subtract it to get back.</summary>
    public const double ZeroCelsius = 273.15;
}
