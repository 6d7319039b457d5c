using System.ComponentModel.DataAnnotations;
using Marine.Nmea;
using Marine.Nmea.Layouts;
using Marine.Plugins.Subsea.Zima;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Subsea.Targets;

/// <summary>Adds a radar target for each PSIMSSB or Zima position, so that a plotter shows the ROV. Our own position and heading must come through the same route.</summary>
[Step("subsea-targets", NeverBlocks = true)]
internal sealed class TargetsStep(TargetsStep.Options options, IEvents events) : ITransform
{
    /// <summary>A target's number has two digits.</summary>
    private const int MostTargets = 99;

    private static readonly TimeSpan DepthLifetime = TimeSpan.FromMinutes(1);

    private readonly Decoders _decoders = new();
    private readonly Record _record = new();
    private readonly RecentReadings _own = new();
    private readonly SentenceWriter _writer = new();
    private readonly List<string> _numbered = [];
    private readonly RecentTable<(Source, double? Responder), (double Metres, Moment At)> _depths = new(256);

    public enum Kind
    {
        Tll,
        Ttm,
    }

    public sealed record Options : ICheckedOptions
    {
        /// <summary>tll is a latitude and longitude, and needs our position and heading; ttm is a range and bearing, and needs neither.</summary>
        [MainOption]
        public IReadOnlyList<Kind> As { get; init; } = [Kind.Tll];

        /// <summary>How many metres the acoustic system's reference point lies forward of the GPS antenna.</summary>
        [Range(-500.0, 500.0)]
        public double Forward { get; init; }

        /// <summary>How many metres it lies to starboard of it.</summary>
        [Range(-500.0, 500.0)]
        public double Starboard { get; init; }

        /// <summary>How many degrees clockwise from the bow a Zima antenna's zero points.</summary>
        [Range(-360.0, 360.0)]
        public double AntennaAngle { get; init; }

        /// <summary>The number of the first target, to keep clear of a radar's.</summary>
        [Range(0, MostTargets)]
        public int FirstNumber { get; init; } = 1;

        public void Check(OptionCheck check)
        {
            check.Require(As.Count > 0, nameof(As), "`as` needs tll, ttm or both");
            check.Require(check.Protocols.All(protocol => protocol.Name != Hpr400.HprProtocol.ProtocolName), nameof(As), "this step reads sentences; put `convert: nmea0183` before it");
        }
    }

    public Verdict Apply(in Message message, Emitter emitter)
    {
        var isDecoded = _decoders.Decode(message, _record).IsPass;
        if (!isDecoded)
        {
            _record.Clear();
        }

        _own.Update(_record.Readings, Moment.Of(message));
        if (!Sentence.TryRead(message, out var sentence) || message.Integrity == Integrity.Wrong)
        {
            return Verdict.Pass;
        }

        var sighting = sentence.Address.SequenceEqual("PSIMSSB"u8) ? Sighting.InPsimssb(sentence) : InZima(message);
        if (sighting is { IsBelievable: true } && NumberOf(sighting.Name) is { } number)
        {
            foreach (var kind in options.As)
            {
                _writer.Clear();
                if (kind == Kind.Tll ? TryWritePosition(sighting, number) : TryWriteRange(sighting, number))
                {
                    emitter.Emit(message with { Bytes = _writer.Written.Span, Tags = default });
                }
            }
        }

        return Verdict.Pass;
    }

    private Sighting? InZima(in Message message)
    {
        var (fields, now) = (_record.Fields, Moment.Of(message));
        var depth = _record.Type == ZimaSentences.State.Type ? fields.Number("depth") : fields.Number("request") == ZimaTables.DepthRequest ? fields.Number("value") : null;
        var isResponse = _record.Type == ZimaSentences.Response.Type && fields.Number("target") is not null;
        if (depth is { } metres && (isResponse || _record.Type == ZimaSentences.State.Type))
        {
            _depths.Set((message.Source, fields.Number("target")), (metres, now));
        }

        if (!isResponse || (fields.Number("distance"), fields.Number("azimuth")) is not ({ } slant, { } azimuth))
        {
            return null;
        }

        var source = message.Source;
        double? DepthOf(double? responder) => _depths.TryGet((source, responder), out var known) && now.Since(known.At) <= DepthLifetime ? known.Metres : null;
        var below = DepthOf(fields.Number("target")) - (DepthOf(null) ?? 0);
        var range = Math.Sqrt(Math.Max(0, (slant * slant) - ((below * below) ?? 0)));
        return Sighting.Polar($"Z{fields.Number("target")}", range, (azimuth + options.AntennaAngle) * Units.Degree, isNorthUp: false) with { IsRough = below is null };
    }

    private int? NumberOf(string name)
    {
        if (!_numbered.Contains(name) && options.FirstNumber + _numbered.Count <= MostTargets)
        {
            _numbered.Add(name);
        }

        if (_numbered.IndexOf(name) is >= 0 and var index)
        {
            return options.FirstNumber + index;
        }

        events.Add("too-many-targets");
        return null;
    }

    private bool TryWritePosition(Sighting sighting, int number)
    {
        var heading = _own.True(Reading.HeadingTrue, Reading.HeadingMagnetic);
        var mount = new Sighting("", options.Starboard, options.Forward, IsNorthUp: false).Turned(heading ?? 0);
        var target = sighting.Turned(heading ?? 0);
        var position = Earth.Offset(_own[Reading.Position], mount.Ahead + target.Ahead, mount.Right + target.Right);
        if (position.IsNull || (heading is null && (!sighting.IsNorthUp || mount.Range > 0)))
        {
            events.Add(position.IsNull ? "no-own-position" : "no-own-heading");
            return false;
        }

        _writer.Begin("IITLL").Whole(number, digits: 2).Position(position["latitude"].Number, position["longitude"].Number).Text(sighting.Name);
        _ = _own.TimeOfDay() is { } time ? _writer.Time(new DateTime(time.Ticks, DateTimeKind.Utc)) : _writer.Empty();
        _writer.Text(sighting.IsRough ? "Q" : "T").Empty().End();
        return true;
    }

    private bool TryWriteRange(Sighting sighting, int number)
    {
        var target = _own.True(Reading.HeadingTrue, Reading.HeadingMagnetic) is { } heading ? sighting.Turned(heading) : sighting;
        _writer.Begin("IITTM").Whole(number, digits: 2).Number(target.Range / Units.NauticalMile, decimals: 4).Bearing(target.Bearing / Units.Degree).Text(target.IsNorthUp ? "T" : "R")
            .Empty().Empty().Empty().Empty().Empty().Text("N").Text(sighting.Name).Text(sighting.IsRough ? "Q" : "T").Empty().End();
        return true;
    }
}
