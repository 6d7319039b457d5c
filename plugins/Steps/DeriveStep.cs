using System.Numerics;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Steps;

/// <summary>Calibrates readings, and adds those that follow from others: true wind, true heading, depth below surface and keel.</summary>
[Step("derive", NeverBlocks = true)]
internal sealed class DeriveStep(DeriveOptions options) : ITransform
{
    private readonly (Reading Reading, Calibration By)[] _calibrations = [.. options.Calibrate?.Select(entry => (Reading.Known[entry.Key], entry.Value)) ?? []];
    private readonly Dictionary<string, Reporter> _reporters = [];
    private readonly Decoders _decoders = new();
    private readonly RecentReadings _known = new();
    private readonly Record _record = new();
    private readonly Readings _derived = new();

    /// <summary>When an instrument last gave the variation, which then stands in place of the route file's.</summary>
    private Moment? _variationHeard;

    public Verdict Apply(in Message message, Emitter emitter)
    {
        // What rides in a carrier could only be rewritten as something else, so it is left alone.
        if (!_decoders.Decode(message, _record).IsPass || _record.Readings.Context is not null || _record.Protocol != message.Protocol.Name)
        {
            return Verdict.Pass;
        }

        if (!_reporters.TryGetValue(message.Protocol.Name, out var reporter))
        {
            _reporters.Add(message.Protocol.Name, reporter = new Reporter(message.Protocol));
        }

        var now = Moment.Of(message);
        var isCalibrated = Calibrate(_record.Readings);
        var isCompleted = Complete(_record.Readings, now);
        _known.Update(_record.Readings, now);
        var verdict = isCalibrated || isCompleted ? Rewrite(message, reporter, emitter, isCalibrated) : Verdict.Pass;

        Derive();
        _known.Update(_derived, now);
        reporter.Emit(_known, message, emitter);
        return verdict;
    }

    private bool Calibrate(Readings readings)
    {
        var isChanged = false;
        foreach (var (reading, by) in _calibrations)
        {
            if (readings[reading].Number is { } value)
            {
                var corrected = by.Apply(reading, value);
                readings[reading] = reading.Quantity is Quantity.Amount || (reading.Quantity is Quantity.Speed && value >= 0) ? Math.Max(corrected, 0) : corrected;
                isChanged = true;

                // A true heading in the same message was worked out from the uncorrected one.
                if (reading.Equals(Reading.HeadingMagnetic))
                {
                    readings[Reading.HeadingTrue] = readings[Reading.HeadingTrue].Number + corrected - value;
                }
            }
        }

        return isChanged;
    }

    /// <summary>Adds what the route file knows and the message does not say.</summary>
    private bool Complete(Readings readings, Moment now)
    {
        _variationHeard = readings[Reading.Variation].IsNull ? _variationHeard : now;
        var isNeeded = !readings[Reading.HeadingMagnetic].IsNull || !readings[Reading.CourseTrue].IsNull;
        var addsVariation = options.Variation is not null && isNeeded && !(now.Since(_variationHeard ?? default) <= Reading.Variation.Lifetime && _variationHeard is not null);
        if (addsVariation)
        {
            readings[Reading.Variation] = options.Variation * Units.Degree;
        }

        var offset = readings[Reading.DepthBelowTransducer].IsNull ? null : options.SurfaceToTransducer ?? -options.TransducerToKeel;
        if (offset is not null)
        {
            readings[Reading.DepthOffset] = offset;
        }

        return addsVariation || offset is not null;
    }

    /// <summary>Says the message again from its readings, in its own type if readings can make that.</summary>
    private Verdict Rewrite(in Message message, Reporter reporter, Emitter emitter, bool mustGo)
    {
        var verdict = reporter.Emit(_known, message, emitter, report => report.Type == _record.Type, _record.Talker);
        return verdict == Verdict.Consumed ? verdict
            : mustGo ? reporter.Emit(_known, message, emitter, talker: _record.Talker)
            : Verdict.Pass;
    }

    private void Derive()
    {
        var k = _known;
        _derived.Clear();
        if (k.IsFresh(Reading.DepthBelowTransducer))
        {
            _derived[Reading.DepthBelowSurface] = k[Reading.DepthBelowTransducer].Number + options.SurfaceToTransducer;
            _derived[Reading.DepthBelowKeel] = k[Reading.DepthBelowTransducer].Number - options.TransducerToKeel;
        }

        if (options.TrueHeading && k.IsFresh(Reading.HeadingMagnetic))
        {
            _derived[Reading.HeadingTrue] = k[Reading.HeadingMagnetic].Number + k[Reading.Variation].Number;
        }

        var isWindFresh = k.IsFresh(Reading.ApparentWindAngle) || k.IsFresh(Reading.ApparentWindSpeed);
        if (isWindFresh && Vector(k[Reading.ApparentWindSpeed].Number, k[Reading.ApparentWindAngle].Number) is { } apparent)
        {
            DeriveWind(apparent);
        }
    }

    /// <summary>Takes out the wind of the boat's own motion. Each vector points where its wind comes from.</summary>
    private void DeriveWind(Complex apparent)
    {
        var k = _known;
        if (options.TrueWind == WindReference.Water && k[Reading.SpeedThroughWater].Number is { } speed)
        {
            (_derived[Reading.TrueWindAngle], _derived[Reading.TrueWindSpeed]) = ((apparent - speed).Phase, (apparent - speed).Magnitude);
        }

        // A receiver at rest gives no course, and needs none.
        var course = k.True(Reading.CourseTrue, Reading.CourseMagnetic) ?? (k[Reading.SpeedOverGround].Number == 0 ? 0 : null);
        if (options.TrueWind == WindReference.Ground
            && (apparent * Vector(1, k.True(Reading.HeadingTrue, Reading.HeadingMagnetic))) - Vector(k[Reading.SpeedOverGround].Number, course) is { } wind)
        {
            (_derived[Reading.WindDirectionTrue], _derived[Reading.GroundWindSpeed]) = (wind.Phase, wind.Magnitude);
        }
    }

    private static Complex? Vector(double? length, double? angle) => length is null || angle is null ? null : Complex.FromPolarCoordinates(length.Value, angle.Value);
}
