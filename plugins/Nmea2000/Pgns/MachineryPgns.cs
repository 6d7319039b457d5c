using Marine.Router.Sdk.Records;
using static Marine.Plugins.Nmea2000.Pgns.Field;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>Engines, tanks and batteries.</summary>
internal static class MachineryPgns
{
    private const double Percent = 0.01;
    private const double Litre = 0.001;

    /// <summary>Lets battery 0 reach the protocols that know only one.</summary>
    private static readonly Reading OnlyBattery = new(Reading.BatteryVoltage.Path, Quantity.Amount, 30) { IsHidden = true };

    public static Gauge[] RapidEngine { get; } =
    [
        new("rpm", "propulsion.*.revolutions", unit: 1.0 / 60),
        new("boost_pressure", "propulsion.*.boostPressure"),
        new("trim", "propulsion.*.drive.trimState", Percent),
    ];

    public static Gauge[] Engine { get; } =
    [
        new("temperature", "propulsion.*.temperature"),
        new("oil_pressure", "propulsion.*.oilPressure"),
        new("oil_temperature", "propulsion.*.oilTemperature"),
        new("alternator_voltage", "propulsion.*.alternatorVoltage"),
        new("fuel_rate", "propulsion.*.fuel.rate", Litre / 3600),
        new("run_time", "propulsion.*.runTime"),
        new("coolant_pressure", "propulsion.*.coolantPressure"),
        new("fuel_pressure", "propulsion.*.fuel.pressure"),
        new("load", "propulsion.*.engineLoad", Percent),
        new("torque", "propulsion.*.engineTorque", Percent),
    ];

    /// <summary>By the tank's type.</summary>
    public static Gauge[][] Tanks { get; } =
    [
        .. "fuel freshWater wasteWater liveWell lubrication blackWater".Split(' ')
            .Select(kind => new Gauge[] { new("level", $"tanks.{kind}.*.currentLevel", Percent), new("capacity", $"tanks.{kind}.*.capacity", Litre) }),
    ];

    public static Gauge[] Battery { get; } =
    [
        new("voltage", "electrical.batteries.*.voltage"),
        new("current", "electrical.batteries.*.current"),
        new("temperature", "electrical.batteries.*.temperature"),
    ];

    // Fuel rates are in litres an hour and capacities in litres; trim, load, torque and level are in per cent.
    public static Layout[] All { get; } =
    [
        new(127488, priority: 2, Instance, Number("rpm", 16, scale: 0.25), Number("boost_pressure", 16, scale: 100), Signed("trim", 8), Reserved(16))
        {
            Variant = data => data[0],
            Read = (f, r) => Gauge.Read(RapidEngine, f, r),
        },
        new(127489, priority: 2,
            Instance, Number("oil_pressure", 16, scale: 100), Number("oil_temperature", 16, scale: 0.1), Kelvin("temperature"),
            Signed("alternator_voltage", 16, scale: 0.01), Signed("fuel_rate", 16, scale: 0.1), Number("run_time", 32),
            Number("coolant_pressure", 16, scale: 100), Number("fuel_pressure", 16, scale: 1000), Reserved(8),
            Alarms(
                "alarms",
                "check-engine", "over-temperature", "low-oil-pressure", "low-oil-level", "low-fuel-pressure", "low-voltage", "low-coolant-level", "water-flow",
                "water-in-fuel", "charge", "preheat", "high-boost-pressure", "over-rev-limit", "egr", "throttle-sensor", "emergency-stop"),
            Alarms("warnings", "level-1", "level-2", "power-reduced", "maintenance-due", "communication-error", "secondary-throttle", "neutral-start-protection", "shutting-down"),
            Signed("load", 8), Signed("torque", 8))
        {
            Shortest = 20,
            Variant = data => data[0],
            Read = (f, r) => Gauge.Read(Engine, f, r),
        },
        new(127505, priority: 6,
            Number("instance", 4), Code("fluid", 4, "fuel", "water", "grey-water", "live-well", "oil", "black-water", "petrol"),
            Share("level"), Number("capacity", 32, scale: 0.1), Reserved(8))
        {
            Variant = data => data[0],
            Read = (f, r) => Gauge.Read(f["fluid"].Number is < 7 and var fluid ? Tanks[(int)fluid % Tanks.Length] : [], f, r),
        },
        new(127508, priority: 6, Instance, Signed("voltage", 16, scale: 0.01), Signed("current", 16, scale: 0.1), Kelvin("temperature"), Sid)
        {
            Variant = data => data[0],
            Read = (f, r) =>
            {
                Gauge.Read(Battery, f, r);
                r[OnlyBattery] = f["instance"].Number == 0 ? f["voltage"] : default;
            },
        },
    ];
}
