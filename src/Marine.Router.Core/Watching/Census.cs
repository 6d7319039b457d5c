using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Core.Watching;

/// <summary>The kinds of message that a <see cref="Watch"/> has seen, with their rates, and the latest readings.</summary>
/// <param name="start">When the watch began.</param>
internal sealed class Census(TimeSpan start)
{
    private const int MostRows = 256;

    /// <summary>A rate is an average that forgets at this pace.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(10);

    private readonly RecentTable<(Outcome, string Protocol, string Type), Kind> _kinds = new(MostRows);
    private readonly RecentTable<(Outcome, Reading, string Source), (ReadingSight Sight, TimeSpan At, TimeSpan Lifetime)> _readings = new(MostRows);
    private TimeSpan _lastLook = start;
    private double _seconds;

    public void Add(Sighting sighting, TimeSpan received, Readings? readings)
    {
        var key = (sighting.Outcome, sighting.Protocol!, sighting.Type!);
        if (!_kinds.TryGet(key, out var kind))
        {
            _kinds.Set(key, kind = new Kind(sighting));
        }

        (kind.Fresh, kind.Last) = (kind.Fresh + 1, received);
        foreach (var (reading, value) in readings is { Context: null } ? readings.Span : default)
        {
            if (!reading.IsHidden)
            {
                var sight = new ReadingSight(sighting.Outcome, reading.Path, reading.Quantity, sighting.Source!, sighting.Type!)
                {
                    Number = value.Number,
                    Latitude = value["latitude"].Number,
                    Longitude = value["longitude"].Number,
                    Text = value.Text ?? value.Flag?.ToString(),
                };
                _readings.Set((sighting.Outcome, reading, sighting.Source!), (sight, received, reading.Lifetime));
            }
        }
    }

    /// <summary>Brings the rates up to date.</summary>
    /// <param name="now">The time of this look.</param>
    /// <param name="weight">How many messages each one added since the last look stands for.</param>
    public void EndLook(TimeSpan now, double weight)
    {
        var kept = Math.Exp(-(now - _lastLook) / Memory);
        _seconds = (_seconds * kept) + (now - _lastLook).TotalSeconds;
        _lastLook = now;
        _kinds.ForEach(kind => (kind.Count, kind.Fresh) = ((kind.Count * kept) + (kind.Fresh * weight), 0));
    }

    public List<TypeSight> Types(TimeSpan now)
    {
        List<TypeSight> types = [];
        _kinds.ForEach(kind => types.Add(new(kind.First.Outcome, kind.First.Protocol!, kind.First.Type!, kind.Count / Math.Max(1, _seconds), (now - kind.Last).TotalSeconds)));
        return [.. types.OrderBy(type => type.Type, StringComparer.Ordinal).ThenBy(type => type.Outcome.Side)];
    }

    public List<ReadingSight> Readings(TimeSpan now)
    {
        List<ReadingSight> readings = [];
        _readings.ForEach(latest => readings.Add(latest.Sight with { AgeSeconds = (now - latest.At).TotalSeconds, IsStale = now - latest.At > latest.Lifetime }));
        return [.. readings.OrderBy(reading => reading.Path, StringComparer.Ordinal).ThenBy(reading => reading.Outcome.Side).ThenBy(reading => reading.Source, StringComparer.Ordinal)];
    }

    private sealed class Kind(Sighting first)
    {
        public Sighting First { get; } = first with { Raw = null };

        public double Count { get; set; }

        public int Fresh { get; set; }

        public TimeSpan Last { get; set; }
    }
}
