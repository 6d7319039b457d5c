namespace Marine.Router.Sdk.Records;

/// <summary>A unit that a route file can name, and its relation to the SI unit of a reading.</summary>
public sealed class NamedUnit
{
    private static readonly NamedUnit[] All =
    [
        new(Kind.Length, 1, "m"), new(Kind.Length, 0.01, "cm"), new(Kind.Length, 0.001, "mm"), new(Kind.Length, 1000, "km"),
        new(Kind.Length, Units.Foot, "ft"), new(Kind.Length, Units.Fathom, "fathom"), new(Kind.Length, Units.NauticalMile, "nmi"),
        new(Kind.Speed, 1, "m/s"), new(Kind.Speed, 0.01, "cm/s"), new(Kind.Speed, 1.0 / 60, "m/min"), new(Kind.Speed, Units.Knot, "kn", "knots"),
        new(Kind.Speed, Units.KilometrePerHour, "km/h"), new(Kind.Speed, Units.MilePerHour, "mph"),
        new(Kind.Angle, 1, "rad"), new(Kind.Angle, Units.Degree, "deg", "°"),
        new(Kind.Turning, 1, "rad/s"), new(Kind.Turning, Units.Degree, "deg/s"), new(Kind.Turning, Units.Degree / 60, "deg/min"),
        new(Kind.Temperature, 1, "K"), new(Kind.Temperature, 1, "degC", "°C", "C") { Zero = Units.ZeroCelsius },
        new(Kind.Temperature, 5.0 / 9, "degF", "°F", "F") { Zero = 459.67 * 5 / 9 },
        new(Kind.Pressure, 1, "Pa"), new(Kind.Pressure, 100, "hPa", "mbar"), new(Kind.Pressure, 1000, "kPa"), new(Kind.Pressure, 10_000, "dbar"),
        new(Kind.Pressure, Units.Bar, "bar"), new(Kind.Pressure, Units.InchOfMercury, "inHg"),
        new(Kind.Ratio, 1, "ratio"), new(Kind.Ratio, 0.01, "percent", "%"), new(Kind.Ratio, 0.001, "PSU"),
        new(Kind.Voltage, 1, "V"), new(Kind.Voltage, 0.001, "mV"), new(Kind.Frequency, 1, "Hz"), new(Kind.Frequency, 1.0 / 60, "rpm"),
    ];

    private static readonly (string Word, Kind Kind)[] PathWords =
    [
        ("temperature", Kind.Temperature), ("pressure", Kind.Pressure), ("humidity", Kind.Ratio), ("salinity", Kind.Ratio),
        ("voltage", Kind.Voltage), ("revolutions", Kind.Frequency), ("rateOfTurn", Kind.Turning), ("depth", Kind.Length), (".log", Kind.Length),
        ("distance", Kind.Length), ("altitude", Kind.Length), ("separation", Kind.Length), ("crossTrackError", Kind.Length),
    ];

    private readonly Kind _kind;
    private readonly double _size;
    private readonly string[] _names;

    private NamedUnit(Kind kind, double size, params string[] names) => (_kind, _size, _names) = (kind, size, names);

    private enum Kind
    {
        Length,
        Speed,
        Angle,
        Turning,
        Temperature,
        Pressure,
        Ratio,
        Voltage,
        Frequency,
    }

    private double Zero { get; init; }

    /// <summary>The unit of this name, or null. Letter case counts, since nT is not NT and mV is not MV.</summary>
    public static NamedUnit? Find(string? name) => Array.Find(All, unit => unit._names.Contains(name));

    /// <summary>Says why a reading cannot be given in a unit, or else null. A path of the user's own takes any.</summary>
    public static string? FaultIn(string? name, string path)
    {
        var kind = Reading.Known.GetValueOrDefault(path) switch
        {
            { Quantity: Quantity.Bearing or Quantity.Angle } => Kind.Angle,
            { Quantity: Quantity.Speed } => Kind.Speed,
            null => null,
            _ => PathWords.Where(pair => path.Contains(pair.Word, StringComparison.OrdinalIgnoreCase)).Select(pair => (Kind?)pair.Kind).FirstOrDefault(),
        };
        return kind is null || Find(name)?._kind == kind
            ? null
            : $"{path} needs a `unit` from {string.Join(", ", All.Where(unit => unit._kind == kind).Select(unit => unit._names[0]))}";
    }

    /// <summary>A number of this unit, in SI.</summary>
    public double ToSi(double number) => (number * _size) + Zero;

    /// <summary>An SI number, in this unit.</summary>
    public double FromSi(double number) => (number - Zero) / _size;
}
