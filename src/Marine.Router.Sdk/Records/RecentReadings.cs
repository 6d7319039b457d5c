using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Sdk.Records;

/// <summary>The latest value of each of our own boat's readings, so that several messages can be combined. A stale value is no value.</summary>
public sealed class RecentReadings
{
    private static readonly Reading[] OfTheFix = [Reading.Position, Reading.SpeedOverGround, Reading.CourseTrue, Reading.CourseMagnetic];

    private static readonly Reading[] OfTheLeg =
    [
        Reading.CrossTrackError, Reading.TrackBearingTrue, Reading.TrackBearingMagnetic, Reading.WaypointPosition, Reading.WaypointDistance,
        Reading.WaypointBearingTrue, Reading.WaypointBearingMagnetic, Reading.WaypointClosingSpeed, Reading.Arrived,
    ];

    private readonly RecentTable<Reading, (Value Value, Moment At, long Update)> _latest = new(1024);
    private long _updates;

    /// <summary>The moment of the latest message.</summary>
    public Moment Now { get; private set; }

    /// <summary>The readings that the latest message brought.</summary>
    internal List<Reading> Arrivals { get; } = [];

    /// <summary>A reading's value, or none if it is unknown or has outlived its <see cref="Reading.Lifetime"/>.</summary>
    public Value this[Reading reading] =>
        _latest.TryGet(reading, out var latest) && Now.Since(latest.At) <= reading.Lifetime ? latest.Value : default;

    /// <summary>Takes in one message's readings. Losing the fix, or a change of waypoint, forgets what went with the old one.</summary>
    public void Update(Readings readings, Moment now)
    {
        Now = now;
        _updates++;
        Arrivals.Clear();
        if (readings.Context is not null)
        {
            return;
        }

        // A plotter may cut a name shorter in one sentence than in another, which is no change of waypoint.
        var (name, last) = (readings[Reading.WaypointName].Text, this[Reading.WaypointName].Text);
        var isCut = name?.Length > 4 && last?.Length > name.Length && last.StartsWith(name, StringComparison.Ordinal)
            && WholeAge(Reading.WaypointName) <= Reading.CrossTrackError.Lifetime;
        var isNewLeg = name is not null && last is not null && name != last && !isCut;
        Forget(isNewLeg || readings[Reading.NoGuidance].Flag == true ? OfTheLeg : []);
        foreach (var (reading, value) in readings.Span)
        {
            if (!isCut || !reading.Equals(Reading.WaypointName))
            {
                _latest.Set(reading, (value, now, _updates));
                Arrivals.Add(reading);
            }
        }

        Forget(readings[Reading.FixQuality].Text == Reading.NoFix ? OfTheFix : []);
    }

    /// <summary>Whether the latest message brought this reading.</summary>
    public bool IsFresh(Reading reading) => _latest.TryGet(reading, out var latest) && latest.Update == _updates;

    /// <summary>A reading as a number of some unit from <see cref="Units"/>.</summary>
    public double? In(Reading reading, double unit) => this[reading].Number / unit;

    /// <summary>A bearing from true north in radians, from the newer of its two readings, by way of the variation if need be.</summary>
    public double? True(Reading fromTrue, Reading fromMagnetic) => Newer(fromTrue, fromMagnetic, this[Reading.Variation].Number);

    /// <summary>A bearing from magnetic north in radians, in the same way.</summary>
    public double? Magnetic(Reading fromTrue, Reading fromMagnetic) => Newer(fromMagnetic, fromTrue, -this[Reading.Variation].Number);

    /// <summary>The date and time now, in UTC: the last that was reported, and the time that has passed since.</summary>
    public DateTime? Clock() => Readings.TimeIn(this[Reading.DateTime]) is { Year: < 9999 } time ? time + WholeAge(Reading.DateTime) : null;

    /// <summary>The time of day now, in UTC, which may be known when the date is not.</summary>
    public TimeOnly? TimeOfDay() =>
        this[Reading.TimeOfDay].Number is >= 0 and < 86400 and var seconds && UpdateOf(Reading.TimeOfDay) > UpdateOf(Reading.DateTime)
            ? TimeOnly.MinValue.Add(TimeSpan.FromSeconds(seconds) + WholeAge(Reading.TimeOfDay))
            : Clock() is { } clock ? TimeOnly.FromDateTime(clock) : null;

    /// <summary>The date that goes with <see cref="TimeOfDay"/>, or none if the time is so much newer that midnight may lie between.</summary>
    public DateOnly? Date() =>
        Clock() is { } clock && TimeOfDay() is { } time && (time.ToTimeSpan() - clock.TimeOfDay).Duration() < TimeSpan.FromMinutes(1) ? DateOnly.FromDateTime(clock) : null;

    private TimeSpan WholeAge(Reading reading) =>
        _latest.TryGet(reading, out var latest) ? TimeSpan.FromSeconds(Math.Round(Now.Since(latest.At).TotalSeconds)) : default;

    private long UpdateOf(Reading reading) => _latest.TryGet(reading, out var latest) ? latest.Update : 0;

    private double? Newer(Reading direct, Reading other, double? correction) =>
        (this[direct].Number, this[other].Number + correction) switch
        {
            (var known, { } corrected) when known is null || UpdateOf(other) > UpdateOf(direct) => (corrected + Math.Tau) % Math.Tau,
            (var known, _) => known,
        };

    private void Forget(Reading[] readings)
    {
        foreach (var reading in readings)
        {
            _latest.Remove(reading);
        }
    }
}
