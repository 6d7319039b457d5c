using System.Collections.Frozen;
using Marine.Plugins.Ais.Payloads;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Ais.Steps;

/// <summary>Passes AIS messages that meet every condition given: sender, type, channel and place. A vessel's static data follows its last position.</summary>
[Step("ais-filter", NeverBlocks = true)]
internal sealed class FilterStep : PayloadFilter
{
    private const string NoOwnPosition = "no-own-position";

    /// <summary>Ten missed reports of a ship at anchor.</summary>
    private static readonly TimeSpan VesselLifetime = TimeSpan.FromMinutes(30);
    private static readonly TimeSpan OwnLifetime = TimeSpan.FromMinutes(5);
    private static readonly Verdict Filtered = Verdict.Drop("filtered");
    private static readonly Verdict Outside = Verdict.Drop("outside-area");
    private static readonly Verdict Unplaced = Verdict.Drop("position-unknown");

    private readonly FilterOptions _options;
    private readonly IEvents _events;
    private readonly Senders? _allowed;
    private readonly Senders _denied;
    private readonly bool[] _passesByType;
    private readonly Polygon? _polygon;
    private readonly Point? _centre;
    private readonly RecentTable<int, (Point Position, Moment At)> _vessels = new(MostVessels);
    private readonly Decoders _decoders = new();
    private readonly Record _record = new();
    private (Point Position, Moment At)? _own;

    public FilterStep(FilterOptions options, IEvents events)
    {
        (_options, _events) = (options, events);
        _allowed = options.Mmsi is null ? null : new Senders(options.Mmsi);
        _denied = new Senders(options.DenyMmsi ?? []);
        _passesByType = [.. Enumerable.Range(0, 64).Select(type => options.Types?.Contains(type) != false && options.DenyTypes?.Contains(type) != true)];
        _polygon = options.Polygon is null ? null : new Polygon(options.Polygon.Select(corner => FilterOptions.PointOf(corner)!.Value));
        _centre = FilterOptions.PointOf(options.Of);
        if (FollowsOwnShip)
        {
            events.Expect(NoOwnPosition);
        }
    }

    private bool FollowsOwnShip => _options.Within is not null && _centre is null;

    protected override Verdict Judge(Transmission transmission, Source source)
    {
        // A position counts even if its own report is not wanted.
        var byPlace = _options is { Box: null, Polygon: null, Within: null } ? Verdict.Pass : JudgePlace(transmission, source);
        var isWanted = _passesByType[transmission.Type]
            && _allowed?.Contains(transmission.Mmsi) != false && !_denied.Contains(transmission.Mmsi)
            && (_options.Channel is not [var channel] || transmission.Envelope.Channel == char.ToUpperInvariant(channel));
        return isWanted ? byPlace : Filtered;
    }

    protected override void Overhear(in Message message)
    {
        if (FollowsOwnShip && _decoders.Decode(message, _record).IsPass && _record.Readings is { Context: null } readings
            && Point.OnEarth(readings[Reading.Position]["latitude"].Number, readings[Reading.Position]["longitude"].Number) is { } position)
        {
            _own = (position, Moment.Of(message));
        }
    }

    private Verdict JudgePlace(Transmission transmission, Source source)
    {
        var position = transmission.Position;
        if (position is { } reported)
        {
            _vessels.Set(transmission.Mmsi, (reported, Reader.Moment));
            _own = transmission is { Envelope.IsOwn: true, Type: not (21 or 27) } ? (reported, Reader.Moment) : _own;
        }
        else if (_vessels.TryGet(transmission.Mmsi, out var last) && Reader.Since(last.At, source) <= VesselLifetime)
        {
            position = last.Position;
        }

        var centre = _centre ?? (_own is { } own && Reader.Since(own.At, source) <= OwnLifetime ? own.Position : null);
        if (FollowsOwnShip && centre is null)
        {
            // Losing our own fix must not blank the other ships.
            _events.Add(NoOwnPosition);
            if (_options is { Box: null, Polygon: null })
            {
                return Verdict.Pass;
            }
        }

        // A beacon starts to send before it has a fix.
        return position is not { } place ? (transmission.IsUrgent ? Verdict.Pass : Unplaced)
            : _options.Box?.Contains(place) == false || _polygon?.Contains(place) == false || centre?.MetresTo(place) > _options.Within?.Metres ? Outside
            : Verdict.Pass;
    }

    private sealed class Senders(IReadOnlyList<MmsiPattern> patterns)
    {
        private readonly FrozenSet<int> _whole = patterns.Where(pattern => pattern.Lowest == pattern.Highest).Select(pattern => pattern.Lowest).ToFrozenSet();
        private readonly MmsiPattern[] _starts = [.. patterns.Where(pattern => pattern.Lowest != pattern.Highest)];

        public bool Contains(int mmsi)
        {
            foreach (var start in _starts)
            {
                if (mmsi >= start.Lowest && mmsi <= start.Highest)
                {
                    return true;
                }
            }

            return _whole.Contains(mmsi);
        }
    }
}
