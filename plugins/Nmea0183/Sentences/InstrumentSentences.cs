using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;
using static Marine.Plugins.Nmea0183.Sentences.Values;

namespace Marine.Plugins.Nmea0183.Sentences;

/// <summary>Depth, heading, speed, wind, weather and machinery.</summary>
internal static class InstrumentSentences
{
    private const double DeepestInMetres = 12_000;

    public static SentenceLayout[] All { get; } =
    [
        Depth("DBK", Reading.DepthBelowKeel, min: -100),
        Depth("DBS", Reading.DepthBelowSurface, min: 0),
        Depth("DBT", Reading.DepthBelowTransducer, min: 0),
        new("DPT", Number("depth", 0, DeepestInMetres), Number("offset", -100, 100), Newer(Number("range", 0)))
        {
            Read = (f, r) =>
            {
                r[Reading.DepthBelowTransducer] = f["depth"];
                r[Reading.DepthOffset] = f["offset"];
            },
        },
        new("HDG", Bearing("heading"), Sided("deviation", 'E', 'W', 180), Sided("variation", 'E', 'W', 180))
        {
            Read = (f, r) =>
            {
                // With no deviation, the compass has been corrected or is taken to be right.
                var magnetic = f.Radians("heading") + (f.Radians("deviation") ?? 0);
                r[Reading.HeadingCompass] = f["deviation"].IsNull ? null : f.Radians("heading");
                r[Reading.Deviation] = f.Radians("deviation");
                r[Reading.HeadingMagnetic] = magnetic;
                r[Reading.Variation] = f.Radians("variation");
                r[Reading.HeadingTrue] = magnetic + f.Radians("variation");
            },
        },
        new("HDM", Bearing("heading", 'M')) { Read = (f, r) => r[Reading.HeadingMagnetic] = f.Radians("heading") },
        new("HDT", Bearing("heading", 'T')) { Read = (f, r) => r[Reading.HeadingTrue] = f.Radians("heading") },
        new("THS", Bearing("heading"), Letter("mode", "AEMSV"))
        {
            Read = (f, r) => r[Reading.HeadingTrue] = f.Text("mode") == "A" ? f.Radians("heading") : null,
        },
        new("ROT", Number("rate"), Status())
        {
            Read = (f, r) => r[Reading.RateOfTurn] = f.Text("status") == "V" ? null : f.Radians("rate") / 60,
        },
        new("RSA",
            Number("starboard", -180, 180),
            Status("starboard_status"),
            Number("port", -180, 180),
            Status("port_status"))
        {
            Read = (f, r) => r[Reading.RudderAngle] = (f.Text("starboard_status") == "V" ? null : f.Radians("starboard"))
                ?? (f.Text("port_status") == "A" ? f.Radians("port") : null),
        },
        new("RPM",
            Letter("source", "ES"),
            Whole("number", max: 99),
            Number("rpm"),
            Number("pitch", -128, 127),
            Status())
        {
            Read = (f, r) =>
            {
                // A shaft turns slower than its engine, and has no reading.
                if (f.Text("status") != "V" && f.Text("source") == "E" && (int)(f.Number("number") ?? 0) is var engine
                    && engine < Reading.Revolutions.Count)
                {
                    r[Reading.Revolutions[engine]] = f.Number("rpm") / 60;
                    r[Reading.PropellerPitch[engine]] = f.Number("pitch") / 100;
                }
            },
        },
        new("VBW",
            Number("water_ahead"),
            Number("water_starboard"),
            Status("water_status"),
            Number("ground_ahead"),
            Number("ground_starboard"),
            Status("ground_status"),
            Newer(Number("stern_water")),
            Newer(Status("stern_water_status")),
            Newer(Number("stern_ground")),
            Newer(Status("stern_ground_status")))
        {
            Read = (f, r) => r[Reading.SpeedThroughWater] = f.Text("water_status") == "A" ? f.Number("water_ahead") * Units.Knot : null,
        },
        new("VDR", Bearing("set_true", 'T'), Bearing("set_magnetic", 'M'), Measure("speed_knots", 'N'))
        {
            Read = (f, r) =>
            {
                r[Reading.CurrentSetTrue] = f.Radians("set_true");
                r[Reading.CurrentSetMagnetic] = f.Radians("set_magnetic");
                r[Reading.CurrentDrift] = f.Speed();
            },
        },
        new("VHW",
            Bearing("heading_true", 'T'),
            Bearing("heading_magnetic", 'M'),
            Measure("speed_knots", 'N', min: -100),
            Measure("speed_kmh", 'K', min: -200))
        {
            Read = (f, r) =>
            {
                r[Reading.HeadingTrue] = f.Radians("heading_true");
                r[Reading.HeadingMagnetic] = f.Radians("heading_magnetic");
                r[Reading.SpeedThroughWater] = f.Speed();
            },
        },
        new("VLW",
            Measure("total", 'N'),
            Measure("trip", 'N'),
            Newer(Measure("ground_total", 'N')),
            Newer(Measure("ground_trip", 'N')))
        {
            Read = (f, r) =>
            {
                r[Reading.Log] = f.Number("total") * Units.NauticalMile;
                r[Reading.Trip] = f.Number("trip") * Units.NauticalMile;
            },
        },
        new("VPW", Measure("speed_knots", 'N', min: -100), Measure("speed_ms", 'M', min: -100))
        {
            Read = (f, r) => r[Reading.SpeedToWindward] = f.Speed(),
        },
        new("MWV", Bearing("angle"), Letter("reference", "RT"), Number("speed", 0), Letter("unit", "KMNS"), Status())
        {
            Read = (f, r) =>
            {
                if (f.Text("status") != "V" && f.Text("reference") is { } reference)
                {
                    r[reference == "R" ? Reading.ApparentWindAngle : Reading.TrueWindAngle] = f.Radians("angle");
                    r[reference == "R" ? Reading.ApparentWindSpeed : Reading.TrueWindSpeed] = f.Number("speed") * SpeedUnit(f.Text("unit"));
                }
            },
        },
        SidedWind("VWR", Reading.ApparentWindAngle, Reading.ApparentWindSpeed),
        SidedWind("VWT", Reading.TrueWindAngle, Reading.TrueWindSpeed),
        new("MWD", WindOverGround()) { Read = ReadWindOverGround },
        new("MDA",
        [
            Measure("pressure_inches", 'I', decimals: 2),
            Measure("pressure_bars", 'B', max: 2, decimals: 3),
            Celsius("air_temperature"),
            Celsius("water_temperature"),
            Number("relative_humidity", 0, 100),
            Number("absolute_humidity", 0),
            Celsius("dew_point"),
            .. WindOverGround(),
        ])
        {
            Read = (f, r) =>
            {
                r[Reading.AirPressure] = (f.Number("pressure_bars") * Units.Bar) ?? (f.Number("pressure_inches") * Units.InchOfMercury);
                r[Reading.AirTemperature] = f.Kelvin("air_temperature");
                r[Reading.WaterTemperature] = f.Kelvin("water_temperature");
                r[Reading.RelativeHumidity] = f.Number("relative_humidity") / 100;
                r[Reading.DewPoint] = f.Kelvin("dew_point");
                ReadWindOverGround(f, r);
            },
        },
        new("MTA", Celsius("temperature")) { Read = (f, r) => r[Reading.AirTemperature] = f.Kelvin("temperature") },
        new("MTW", Celsius("temperature")) { Read = (f, r) => r[Reading.WaterTemperature] = f.Kelvin("temperature") },
        new("XDR",
            Repeated("measurements", _ => 0, slots: 0, Text("type"), Number("value"), Text("unit"), Text("name")))
        {
            Read = ReadTransducers,
        },
    ];

    private static Field Celsius(string name) => Measure(name, 'C', -100, 100);

    private static SentenceLayout Depth(string type, Reading reading, double min) =>
        new(type,
            Measure("feet", 'f', min, DeepestInMetres / Units.Foot),
            Measure("metres", 'M', min, DeepestInMetres),
            Measure("fathoms", 'F', min, DeepestInMetres / Units.Fathom))
        {
            Read = (f, r) => r[reading] = f.Number("metres") ?? (f.Number("feet") * Units.Foot) ?? (f.Number("fathoms") * Units.Fathom),
        };

    private static SentenceLayout SidedWind(string type, Reading angle, Reading speed) =>
        new(type,
            Sided("angle", 'R', 'L', 180),
            Measure("speed_knots", 'N'),
            Measure("speed_ms", 'M'),
            Measure("speed_kmh", 'K'))
        {
            Read = (f, r) =>
            {
                r[angle] = f.Radians("angle");
                r[speed] = f.Speed();
            },
        };

    private static Field[] WindOverGround() =>
        [Bearing("direction_true", 'T'), Bearing("direction_magnetic", 'M'), Measure("speed_knots", 'N'), Measure("speed_ms", 'M')];

    private static void ReadWindOverGround(Fields f, Readings r)
    {
        r[Reading.WindDirectionTrue] = f.Radians("direction_true");
        r[Reading.WindDirectionMagnetic] = f.Radians("direction_magnetic");
        r[Reading.GroundWindSpeed] = f.Speed();
    }

    private static void ReadTransducers(Fields f, Readings r)
    {
        foreach (var one in f["measurements"].List!)
        {
            if (TransducerOf(one) is var (reading, unit, zero) && one["value"].Number is { } value)
            {
                r[reading] = (value * unit) + zero;
            }
        }
    }

    /// <summary>What a measurement of XDR is, and its unit. The standard leaves the names to the maker, so only the customary ones are known.</summary>
    public static (Reading Reading, double Unit, double Zero)? TransducerOf(Value one) =>
        (one["type"].Text, one["unit"].Text, one["name"].Text?.ToUpperInvariant()) switch
        {
            ("A", "D", "ROLL" or "HEEL") => (Reading.Roll, Units.Degree, 0),
            ("A", "D", "PTCH" or "PITCH" or "TRIM") => (Reading.Pitch, Units.Degree, 0),
            ("A", "D", "RUDDER") => (Reading.RudderAngle, Units.Degree, 0),
            ("A", "D", "LEEWAY") => (Reading.Leeway, Units.Degree, 0),
            ("C", "C", "AIRTEMP" or "TEMPAIR" or "ENV_OUTAIR_T" or "ENV_OUTSIDE_T") => (Reading.AirTemperature, 1, Units.ZeroCelsius),
            ("C", "C", "WATERTEMP" or "ENV_WATER_T") => (Reading.WaterTemperature, 1, Units.ZeroCelsius),
            ("P", "B", "BARO" or "BAROMETER" or "ENV_ATMOS_P") when one["value"].Number < 2 => (Reading.AirPressure, Units.Bar, 0),
            ("P", "P", "BARO" or "BAROMETER" or "ENV_ATMOS_P") => (Reading.AirPressure, 1, 0),
            ("U", "V", "BATTERY") => (Reading.BatteryVoltage, 1, 0),
            _ => null,
        };
}
