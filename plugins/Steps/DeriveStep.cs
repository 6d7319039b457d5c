using System.Buffers;
using System.Numerics;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Steps;

/// <summary>Calibrates readings, and adds those that follow from others: true wind, true heading, depth below surface and keel.</summary>
[Step("derive", NeverBlocks = true)]
internal sealed class DeriveStep(DeriveOptions options) : ITransform
{
    private readonly (Reading Reading, Calibration By)[] _calibrations = [.. options.Calibrate?.Select(entry => (Reading.Known[entry.Key], entry.Value)) ?? []];
    private readonly TypePattern[] _headingTypes = [.. options.TrueHeadingFrom ?? []];
    private readonly Dictionary<string, Reporter> _reporters = [];
    private readonly Decoders _decoders = new();
    private readonly RecentReadings _known = new();
    private readonly Record _record = new();
    private readonly Readings _derived = new();
    private readonly ArrayBufferWriter<byte> _frame = new();

    /// <summary>When an instrument last gave the variation, which then stands in place of the route file's.</summary>
    private Moment? _variationHeard;

    public Verdict Apply(in Message message, Emitter emitter)
    {
        // What rides in a carrier is another protocol's, and is left alone.
        var protocol = message.Protocol;
        if (!_decoders.Decode(message, _record).IsPass || _record.Readings.Context is not null || _record.Protocol != protocol.Name)
        {
            return Verdict.Pass;
        }

        var now = Moment.Of(message);
        var variation = MissingVariation(now);
        var verdict = Amend(message, variation, emitter);
        if (verdict.Reason is not null)
        {
            return verdict;
        }

        _record.Readings[Reading.Variation] = _record.Readings[Reading.Variation].Number ?? variation;
        _known.Update(_record.Readings, now);
        Derive(message);
        _known.Update(_derived, now);
        if (!_reporters.TryGetValue(protocol.Name, out var reporter))
        {
            _reporters.Add(protocol.Name, reporter = new Reporter(protocol));
        }

        reporter.Emit(_known, message, emitter);
        return verdict;
    }

    /// <summary>The route file's variation, if the message has a use for one and no instrument has given one lately.</summary>
    private double? MissingVariation(Moment now)
    {
        var readings = _record.Readings;
        _variationHeard = readings[Reading.Variation].IsNull ? _variationHeard : now;
        var isNeeded = !readings[Reading.HeadingMagnetic].IsNull || !readings[Reading.CourseTrue].IsNull
            || !readings[Reading.CourseMagnetic].IsNull;
        return isNeeded && !(_variationHeard is { } heard && now.Since(heard) <= Reading.Variation.Lifetime)
            ? options.Variation * Units.Degree
            : null;
    }

    /// <summary>Changes only the fields concerned, so that the message keeps its alarms, modes and all else, and leaves its readings in the record.</summary>
    private Verdict Amend(in Message message, double? variation, Emitter emitter)
    {
        var (protocol, readings, isChanged) = (message.Protocol, _record.Readings, false);
        foreach (var (reading, by) in _calibrations)
        {
            if (readings[reading].Number is { } value)
            {
                // An uncorrected value among corrected ones would be a wrong one.
                if (!protocol.TryAmend(_record, reading, by.Apply(reading, value)))
                {
                    return Verdict.Drop("cannot-calibrate");
                }

                isChanged = true;
            }
        }

        isChanged |= variation is { } known && protocol.TryAmend(_record, Reading.Variation, known);
        isChanged |= (options.SurfaceToTransducer ?? -options.TransducerToKeel) is { } offset
            && protocol.TryAmend(_record, Reading.DepthOffset, offset);
        if (!isChanged)
        {
            return Verdict.Pass;
        }

        _frame.ResetWrittenCount();
        if (protocol.Encode(_record, _frame) is { IsPass: false } refused)
        {
            return refused;
        }

        var amended = message with { Bytes = _frame.WrittenSpan };
        _decoders.Decode(amended, _record);
        emitter.Emit(amended);
        return Verdict.Consumed;
    }

    private void Derive(in Message message)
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

        if (k.IsFresh(Reading.HeadingTrue) && TypePattern.AnyMatches(_headingTypes, message))
        {
            _derived[Reading.HeadingTrue] = k[Reading.HeadingTrue];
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

    private static Complex? Vector(double? length, double? angle) =>
        length is null || angle is null ? null : Complex.FromPolarCoordinates(length.Value, angle.Value);
}
