using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Records.Reading;
using static Marine.Router.Sdk.Records.Units;

namespace Marine.Plugins.Nmea0183.Sentences;

/// <summary>Which fields hold a reading, so that it can be corrected and the rest of its sentence left as it is.</summary>
internal static class Amendments
{
    public static bool TryApply(Record record, Reading reading, double value)
    {
        var f = record.Fields;
        var change = value - (record.Readings[reading].Number ?? value);
        bool Is(Reading other) => reading.Equals(other);
        return record.Type switch
        {
            "DPT" when Is(DepthOffset) => Set(f, "offset", value),
            "HDG" or "RMC" when Is(Variation) => Set(f, "variation", value / Degree),
            "DPT" when Is(DepthBelowTransducer) => Set(f, "depth", value),
            "DBT" when Is(DepthBelowTransducer) => Replace(f, ("feet", value / Foot), ("metres", value), ("fathoms", value / Fathom)),
            "VHW" when Is(SpeedThroughWater) => ReplaceSpeeds(f, value),
            "VBW" when Is(SpeedThroughWater) => Set(f, "water_ahead", value / Knot),
            "VWR" when Is(ApparentWindSpeed) => ReplaceSpeeds(f, value),
            "VWR" when Is(ApparentWindAngle) => Set(f, "angle", Math.IEEERemainder(value / Degree, 360)),
            "MWV" when Is(ApparentWindAngle) => Turn(f, change, "angle"),
            "MWV" when Is(ApparentWindSpeed) => Set(f, "speed", value / Values.SpeedUnit(f.Text("unit"))!.Value),

            // A compass's true heading follows from its magnetic one, and is not corrected a second time.
            "HDG" when Is(HeadingTrue) => true,
            "HDG" or "HDM" or "HDT" or "THS" when Is(HeadingMagnetic) || Is(HeadingTrue) => Turn(f, change, "heading"),
            "VHW" when Is(HeadingMagnetic) => Turn(f, change, "heading_magnetic", "heading_true"),
            "VHW" when Is(HeadingTrue) => !f["heading_magnetic"].IsNull || Turn(f, change, "heading_true"),
            "RSA" when Is(RudderAngle) =>
                Set(f, f.Text("starboard_status") == "V" || f["starboard"].IsNull ? "port" : "starboard", value / Degree),
            "MTW" or "MTA" when Is(WaterTemperature) || Is(AirTemperature) => Set(f, "temperature", value - ZeroCelsius),
            "MDA" when Is(WaterTemperature) || Is(AirTemperature) =>
                Set(f, Is(AirTemperature) ? "air_temperature" : "water_temperature", value - ZeroCelsius),
            "MDA" when Is(AirPressure) =>
                Replace(f, ("pressure_inches", value / InchOfMercury))
                    && (f["pressure_bars"].IsNull || Set(f, "pressure_bars", value / Bar, decimals: 4)),
            "XDR" => AmendTransducer(f, reading, value),
            _ => false,
        };
    }

    private static bool Set(Fields fields, string name, double value, int decimals = 2)
    {
        fields[name] = Math.Round(value, decimals, MidpointRounding.AwayFromZero);
        return true;
    }

    /// <summary>Sets those of the fields that have a value. An empty one stays empty.</summary>
    private static bool Replace(Fields fields, params (string Name, double Value)[] values) =>
        values.All(field => fields[field.Name].IsNull || Set(fields, field.Name, field.Value));

    private static bool ReplaceSpeeds(Fields fields, double speed) =>
        Replace(fields, ("speed_knots", speed / Knot), ("speed_ms", speed), ("speed_kmh", speed / KilometrePerHour));

    private static bool Turn(Fields fields, double radians, params string[] names) =>
        Replace(fields, [.. names.Select(name => (name, (((fields.Number(name) ?? 0) + (radians / Degree % 360)) + 360) % 360))]);

    private static bool AmendTransducer(Fields fields, Reading reading, double value)
    {
        var isFound = false;
        foreach (var one in fields["measurements"].List!)
        {
            if (InstrumentSentences.TransducerOf(one) is var (own, unit, zero) && own.Equals(reading) && !one["value"].IsNull)
            {
                isFound = Set(one.Map!, "value", (value - zero) / unit, decimals: 4);
            }
        }

        return isFound;
    }
}
