using System.Globalization;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Records.Reading;
using static Marine.Router.Sdk.Records.Units;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>The datagrams that are made from readings. None is a keystroke or a setting.</summary>
internal static class DatagramReports
{
    private const double LargestCrossTrackError = 40.95;
    private const double LargestDistance = 409.5;

    private static readonly TimeSpan NameRepeat = TimeSpan.FromSeconds(10);
    private static readonly Reading[] Guidance = [CrossTrackError, WaypointBearingTrue, WaypointBearingMagnetic, WaypointDistance];

    public static Report[] Create() =>
    [
        One("00", "feet", DepthBelowTransducer, Foot),
        new("10", [ApparentWindAngle], k => new()
        {
            { "angle", (k.In(ApparentWindAngle, Degree) + 360) % 360 is < 359.75 and var angle ? angle : 0 },
        }),
        One("11", "knots", ApparentWindSpeed, Knot),
        One("20", "knots", SpeedThroughWater, Knot),
        One("21", "trip", Trip, NauticalMile),
        One("22", "total", Log, NauticalMile),
        new("25", [Log, Trip], k => k[Log].IsNull || k[Trip].IsNull ? null : new()
        {
            { "total", k.In(Log, NauticalMile) },
            { "trip", k.In(Trip, NauticalMile) },
        }),

        // Older displays know only the coarse form. It goes first, so that on those that know both the fine one stands.
        new("23", [WaterTemperature], k => k[WaterTemperature].Number - ZeroCelsius is not (>= 0 and var celsius) ? null : new()
        {
            { "celsius", celsius },
            { "fahrenheit", (celsius * 1.8) + 32 },
        }),
        new("27", [WaterTemperature], k => new() { { "celsius", k[WaterTemperature].Number - ZeroCelsius } }),
        new("50", [Position], k => new() { { "lat", k[Position]["latitude"] } }),
        new("51", [Position], k => new() { { "lon", k[Position]["longitude"] } }),
        One("52", "knots", SpeedOverGround, Knot),
        new("53", [CourseTrue, CourseMagnetic], k => IfKnown("course_magnetic", k.Magnetic(CourseTrue, CourseMagnetic) / Degree)),
        new("54", [TimeOfDay, Reading.DateTime], k => IfKnown("time", k.TimeOfDay()?.ToString("HH:mm:ss", CultureInfo.InvariantCulture))),
        new("56", [Reading.DateTime], k => IfKnown("date", k.Clock()?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture))),
        new("57", [Satellites], k => k[Satellites].Number is > 1 and var count && k[HorizontalDilution].Number is { } hdop
            ? new() { { "satellites", Math.Min(count, 15) }, { "hdop", Math.Clamp(hdop, 1, 99) } }
            : null),

        // 9C would have to state a rudder angle. The compass's own datagram has only a lock, which is off.
        new("89", [HeadingMagnetic, HeadingTrue], k => k.Magnetic(HeadingTrue, HeadingMagnetic) is not { } heading ? null : new()
        {
            { "heading", heading / Degree },
            { "locked_heading", 0 },
        }),
        One("99", "variation", Variation, Degree),

        // A pilot takes a new name as the signal to turn, so the new bearing must reach it first.
        new("85", Guidance, Steer),
        Name(),
    ];

    private static Report One(string type, string field, Reading reading, double unit) =>
        new(type, [reading], k => new() { { field, k.In(reading, unit) } });

    private static Fields? IfKnown(string field, Value value) => value.IsNull ? null : new() { { field, value } };

    // A pilot takes a bearing or a distance without a cross-track error for a data error.
    private static Fields? Steer(RecentReadings k)
    {
        var magnetic = k.Magnetic(WaypointBearingTrue, WaypointBearingMagnetic);
        return k.In(CrossTrackError, NauticalMile) is not { } error ? null : new()
        {
            { "cross_track_error", Math.Min(Math.Abs(error), LargestCrossTrackError) },
            { "steer_right", error < 0 },
            { "bearing", (magnetic ?? k[WaypointBearingTrue].Number) / Degree },
            { "bearing_is_true", magnetic is null && !k[WaypointBearingTrue].IsNull },
            { "distance", k.In(WaypointDistance, NauticalMile) is <= LargestDistance and var distance ? distance : default(Value) },
        };
    }

    /// <summary>The name goes out when it changes, and now and then for a pilot that has been switched on since.</summary>
    private static Report Name()
    {
        (string? Name, Moment At) sent = default;
        return new("82", Guidance, k =>
        {
            var hasBearing = !k[CrossTrackError].IsNull && !(k[WaypointBearingTrue].IsNull && k[WaypointBearingMagnetic].IsNull);
            if (!hasBearing || k[WaypointName].Text is not { } name || (name == sent.Name && k.Now.Since(sent.At) < NameRepeat))
            {
                return null;
            }

            sent = (name, k.Now);
            var letters = string.Concat(name.ToUpperInvariant().Where(letter => PilotDatagrams.NameAlphabet.Contains(letter, StringComparison.Ordinal)));
            return new() { { "name", letters.PadLeft(4, '0')[^4..] } };
        });
    }
}
