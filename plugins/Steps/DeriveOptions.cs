using System.ComponentModel.DataAnnotations;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Steps;

internal enum WindReference
{
    Water,
    Ground,
}

internal sealed record Calibration
{
    /// <summary>What the reading is multiplied by.</summary>
    [Range(-1000.0, 1000.0)]
    public double Factor { get; init; } = 1;

    /// <summary>What is then added: degrees for an angle, knots for a speed, and otherwise the reading's SI unit.</summary>
    public double Offset { get; init; }

    public double Apply(Reading reading, double value)
    {
        var unit = reading.Quantity switch { Quantity.Angle or Quantity.Bearing => Units.Degree, Quantity.Speed => Units.Knot, _ => 1 };
        var corrected = (value * Factor) + (Offset * unit);
        return reading.Quantity is Quantity.Amount or Quantity.Speed && value >= 0 ? Math.Max(corrected, 0) : corrected;
    }
}

internal sealed record DeriveOptions : ICheckedOptions
{
    /// <summary>What a sensor measures. The readings that follow from these are corrected with them.</summary>
    private static readonly Reading[] Calibratable =
    [
        Reading.DepthBelowTransducer, Reading.SpeedThroughWater, Reading.ApparentWindAngle, Reading.ApparentWindSpeed,
        Reading.HeadingMagnetic, Reading.HeadingTrue, Reading.RudderAngle, Reading.Roll, Reading.Pitch,
        Reading.WaterTemperature, Reading.AirTemperature, Reading.AirPressure,
    ];

    /// <summary>Adds the true wind: over the water, from the log, as MWV; or over the ground, from heading and GPS, as MWD.</summary>
    public WindReference? TrueWind { get; init; }

    /// <summary>Adds the true heading, from the magnetic one and the variation.</summary>
    public bool TrueHeading { get; init; }

    /// <summary>Adds HDT from the messages of these types, such as a dual-antenna receiver's KSXT, while their true heading is valid.</summary>
    public IReadOnlyList<TypePattern>? TrueHeadingFrom { get; init; }

    /// <summary>The variation in degrees, east positive, for when no instrument gives it.</summary>
    [Range(-180.0, 180.0)]
    public double? Variation { get; init; }

    /// <summary>How far the transducer is below the waterline, in metres. Adds the depth below the surface.</summary>
    [Range(0.0, 50.0)]
    public double? SurfaceToTransducer { get; init; }

    /// <summary>How far the keel is below the transducer, in metres. Adds the depth below the keel.</summary>
    [Range(0.0, 50.0)]
    public double? TransducerToKeel { get; init; }

    /// <summary>A factor and an offset for readings, by Signal K path, as in `navigation.speedThroughWater: { factor: 1.05 }`.</summary>
    public IReadOnlyDictionary<string, Calibration>? Calibrate { get; init; }

    public void Check(OptionCheck check)
    {
        if (this is { TrueWind: null, TrueHeading: false, TrueHeadingFrom: null, Variation: null, SurfaceToTransducer: null, TransducerToKeel: null, Calibrate: null })
        {
            check.Error(nameof(TrueWind), "say what to derive, as in `derive: { true-wind: water }`");
        }

        var known = Calibratable.Select(reading => reading.Path).ToList();
        foreach (var path in Calibrate?.Keys.Except(known) ?? [])
        {
            check.Error(nameof(Calibrate), $"'{path}' cannot be calibrated; choose from {string.Join(", ", known)}");
        }

        var wanted = TrueWind switch
        {
            WindReference.Water => Reading.TrueWindAngle,
            WindReference.Ground => Reading.WindDirectionTrue,
            _ => TrueHeading || TrueHeadingFrom is not null ? Reading.HeadingTrue : null,
        };
        if (wanted is not null && check.Protocols is [var only] && !only.CreateReports().Any(report => report.Triggers[0].Equals(wanted)))
        {
            var option = TrueWind is not null ? nameof(TrueWind) : TrueHeading ? nameof(TrueHeading) : nameof(TrueHeadingFrom);
            check.Error(option, $"{only} has no message for this; put `convert: nmea0183` before this step");
        }
    }
}
