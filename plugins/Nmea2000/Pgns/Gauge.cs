using System.Globalization;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>A field that is a reading of whichever engine, tank or battery its message is about.</summary>
/// <param name="field">Its name.</param>
/// <param name="path">The reading's path, with * for the instance.</param>
/// <param name="unit">The field's unit, in SI.</param>
internal sealed class Gauge(string field, string path, double unit = 1)
{
    /// <summary>How many instances are made from readings. All are decoded.</summary>
    public const int Reported = 10;

    private const double Lifetime = 10;

    private readonly Reading?[] _readings = new Reading?[256];

    public string Field { get; } = field;

    public double Unit { get; } = unit;

    /// <summary>An instance's reading. Signal K calls the first two engines port and starboard.</summary>
    public Reading this[int instance] => _readings[instance] ??= Of(
        instance < 2 && path.StartsWith("propulsion", StringComparison.Ordinal) ? (instance == 0 ? "port" : "starboard") : instance.ToString(CultureInfo.InvariantCulture));

    public static void Read(Gauge[] gauges, Fields fields, Readings readings)
    {
        if (fields["instance"].Number is { } instance)
        {
            foreach (var gauge in gauges)
            {
                // A device without a sensor may send absolute zero.
                var isTemperature = gauge.Field.EndsWith("temperature", StringComparison.Ordinal);
                readings[gauge[(int)instance]] = isTemperature ? fields.Positive(gauge.Field) : fields[gauge.Field].Number * gauge.Unit;
            }
        }
    }

    public Reading Of(string name) => new(path.Replace("*", name, StringComparison.Ordinal), Quantity.Other, Lifetime);
}
