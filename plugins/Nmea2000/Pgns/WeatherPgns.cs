using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using static Marine.Plugins.Nmea2000.Pgns.Field;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>Wind, temperature, humidity and pressure.</summary>
internal static class WeatherPgns
{
    public const int Apparent = 2;
    public const int OverWater = 4;

    private const int OverGround = 3;
    private const int Exhaust = 14;

    private static readonly Gauge[] Exhausts = [new("temperature", "propulsion.*.exhaustTemperature")];

    /// <summary>By the code for a temperature's source. A well's has no Signal K path, and an exhaust's depends on the instance.</summary>
    public static (string Name, Reading? Reading)[] Temperatures { get; } =
    [
        ("sea", Reading.WaterTemperature), ("outside", Reading.AirTemperature), ("inside", Slow("inside.temperature")),
        ("engine-room", Slow("inside.engineRoom.temperature")), ("main-cabin", Slow("inside.mainCabin.temperature")), ("live-well", null), ("bait-well", null),
        ("refrigerator", Slow("inside.refrigerator.temperature")), ("heating", Slow("inside.heating.temperature")), ("dew-point", Reading.DewPoint),
        ("apparent-wind-chill", Slow("outside.apparentWindChillTemperature")), ("theoretical-wind-chill", Slow("outside.theoreticalWindChillTemperature")),
        ("heat-index", Slow("outside.heatIndexTemperature")), ("freezer", Slow("inside.freezer.temperature")), ("exhaust", null), ("shaft-seal", null),
    ];

    /// <summary>By the code for a humidity's source.</summary>
    public static Reading[] Humidities { get; } = [Slow("inside.relativeHumidity"), Reading.RelativeHumidity];

    public static Layout[] All { get; } =
    [
        new(130306, priority: 2,
            Sid, Number("speed", 16, scale: 0.01), Bearing("angle"),
            Code("reference", 3, "true-north", "magnetic-north", "apparent", "true-over-ground", "true-over-water"), Reserved(21))
        {
            Subject = Label.Of("wind"u8),
            Essentials = [Reading.ApparentWindAngle, Reading.TrueWindAngle, Reading.WindDirectionTrue, Reading.WindDirectionMagnetic],
            Variant = data => data[5] & 7,
            Read = ReadWind,
        },
        new(130310, priority: 5, Sid, Kelvin("water_temperature"), Kelvin("air_temperature"), Number("pressure", 16, scale: 100), Reserved(8))
        {
            Read = (f, r) => (r[Reading.WaterTemperature], r[Reading.AirTemperature], r[Reading.AirPressure]) =
                (f.Positive("water_temperature"), f.Positive("air_temperature"), f.Positive("pressure")),
        },
        new(130311, priority: 5,
            Sid, TemperatureSource(6), Code("humidity_source", 2, "inside", "outside"), Kelvin("temperature"), Share("humidity"), Number("pressure", 16, scale: 100))
        {
            Variant = data => data[1],
            Read = (f, r) =>
            {
                ReadTemperature(f, r);
                ReadHumidity(f["humidity_source"], f, r);
                r[Reading.AirPressure] = f.Positive("pressure");
            },
        },
        new(130312, priority: 5, Sid, Instance, TemperatureSource(8), Kelvin("temperature"), Kelvin("set_temperature"), Reserved(8))
        {
            Variant = InstanceAndSource,
            Read = ReadTemperature,
        },
        new(130313, priority: 5, Sid, Instance, Code("source", 8, "inside", "outside"), Share("humidity"), Share("set_humidity"), Reserved(8))
        {
            Variant = InstanceAndSource,
            Read = (f, r) => ReadHumidity(f["source"], f, r),
        },
        new(130314, priority: 5,
            Sid, Instance, Code("source", 8, "atmosphere", "water", "steam", "compressed-air", "hydraulic", "filter", "altimeter", "oil", "fuel"),
            Signed("pressure", 32, scale: 0.1), Reserved(8))
        {
            Variant = InstanceAndSource,
            Read = (f, r) => r[Reading.AirPressure] = f["source"].Number == 0 ? f.Positive("pressure") : null,
        },
        new(130316, priority: 5, Sid, Instance, TemperatureSource(8), Number("temperature", 24, scale: 0.001), Number("set_temperature", 16, scale: 0.1))
        {
            Variant = InstanceAndSource,
            Read = ReadTemperature,
        },
    ];

    private static Reading Slow(string path) => new($"environment.{path}", Quantity.Amount, lifetimeInSeconds: 30);

    private static Field TemperatureSource(int bits) => Code("source", bits, [.. Temperatures.Select(source => source.Name)]);

    private static int InstanceAndSource(ReadOnlySpan<byte> data) => (data[1] << 8) | data[2];

    private static void ReadWind(Fields f, Readings r)
    {
        // Displays send a true wind angle under either code, whichever speed of the boat they have used.
        var (angle, speed) = f["reference"].Number switch
        {
            Values.True => (Reading.WindDirectionTrue, Reading.GroundWindSpeed),
            Values.Magnetic => (Reading.WindDirectionMagnetic, Reading.GroundWindSpeed),
            Apparent => (Reading.ApparentWindAngle, Reading.ApparentWindSpeed),
            OverGround or OverWater => (Reading.TrueWindAngle, Reading.TrueWindSpeed),
            _ => default,
        };
        if (angle is not null)
        {
            (r[angle], r[speed]) = (f["angle"], f["speed"]);
        }
    }

    private static void ReadTemperature(Fields f, Readings r)
    {
        if (f["source"].Number == Exhaust)
        {
            Gauge.Read(Exhausts, f, r);
        }
        else if (f["source"].Number is { } source && source < Temperatures.Length && Temperatures[(int)source].Reading is { } reading)
        {
            r[reading] = f.Positive("temperature");
        }
    }

    private static void ReadHumidity(Value source, Fields f, Readings r)
    {
        if (source.Number is < 2 and var place)
        {
            r[Humidities[(int)place]] = f.Ratio("humidity");
        }
    }
}
