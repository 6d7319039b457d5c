using System.Globalization;
using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Records.Reading;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>The PGNs that are made from readings. What is unknown or stale is sent as "not available".</summary>
internal static class PgnReports
{
    private const double HottestUsualKelvin = 655;

    public static Report[] Create() =>
    [
        new("128267", [DepthBelowTransducer], k => new()
        {
            { "depth", k[DepthBelowTransducer] },
            { "offset", k[DepthOffset].Number is > -32.7 and < 32.7 ? k[DepthOffset] : default },
        }),
        new("128259", [SpeedThroughWater], k => new() { { "water_speed", k[SpeedThroughWater] } }),
        new("128275", [Log, Trip], k => new() { { "log", k[Log] }, { "trip", k[Trip] } }),
        Wind(WeatherPgns.Apparent, ApparentWindAngle, ApparentWindSpeed),
        Wind(WeatherPgns.OverWater, TrueWindAngle, TrueWindSpeed),
        new("130306", [WindDirectionTrue, WindDirectionMagnetic], k => new()
        {
            { "speed", k[GroundWindSpeed].Number ?? k[TrueWindSpeed].Number },
            { "angle", Bearing(k, WindDirectionTrue, WindDirectionMagnetic, out var north) },
            { "reference", north },
        }),
        new("127250", [HeadingMagnetic], k => new() { { "heading", k[HeadingMagnetic] }, { "variation", k[Variation] }, { "reference", Values.Magnetic } }),
        new("127250", [HeadingTrue], k => k.IsFresh(HeadingMagnetic) && k.IsFresh(Variation) ? null : new() { { "heading", k[HeadingTrue] }, { "reference", Values.True } }),
        new("127251", [RateOfTurn], k => new() { { "rate", k[RateOfTurn] } }),
        new("127257", [Roll, Pitch, NavigationPgns.Yaw], k => new() { { "yaw", k[NavigationPgns.Yaw] }, { "pitch", k[Pitch] }, { "roll", k[Roll] } }),
        new("127258", [Variation], k => new() { { "variation", k[Variation] } }),
        new("127245", [RudderAngle], k => new() { { "instance", 0 }, { "position", k[RudderAngle] } }),

        new("129025", [Position], k => new() { { "lat", k[Position]["latitude"] }, { "lon", k[Position]["longitude"] } }),
        new("129026", [SpeedOverGround, CourseTrue, CourseMagnetic], k => new()
        {
            { "course", Bearing(k, CourseTrue, CourseMagnetic, out var north) },
            { "reference", north },
            { "speed", k[SpeedOverGround] },
        }),
        new("129029", [Position, FixQuality], Fix),
        new("129539", [HorizontalDilution], k => new() { { "hdop", Dilution(k[HorizontalDilution]) } }),
        new("126992", [Reading.DateTime], DateAndTime),
        new("129033", [Reading.DateTime], DateAndTime),

        new("129283", [CrossTrackError, NoGuidance], k => new()
        {
            { "mode", 0 },
            { "terminated", k[CrossTrackError].IsNull },
            { "cross_track_error", k[CrossTrackError] },
        }),
        new("129284", [WaypointDistance, WaypointBearingTrue, WaypointBearingMagnetic], ToWaypoint),

        new("130310", [WaterTemperature, AirTemperature, AirPressure], k => new()
        {
            { "water_temperature", k[WaterTemperature] },
            { "air_temperature", k[AirTemperature] },
            { "pressure", k[AirPressure] },
        }),
        .. WeatherPgns.Temperatures.SelectMany((source, code) => source.Reading is { } reading ? Temperature(code, reading) : []),
        .. WeatherPgns.Humidities.Select((reading, code) => new Report("130313", [reading], k => new() { { "instance", 0 }, { "source", code }, { "humidity", k[reading].Number * 100 } })),
        new("130314", [AirPressure], k => new() { { "instance", 0 }, { "source", 0 }, { "pressure", k[AirPressure] } }),

        .. Instances("127488", MachineryPgns.RapidEngine, only: "main"),
        .. Instances("127489", MachineryPgns.Engine, only: "main"),
        .. Instances("127508", MachineryPgns.Battery, only: "house"),
        .. MachineryPgns.Tanks.SelectMany((gauges, fluid) => Instances("127505", gauges, only: "main", fluid)),
    ];

    /// <summary>A bearing from true north if that can be known, and else from magnetic.</summary>
    private static double? Bearing(RecentReadings k, Reading fromTrue, Reading fromMagnetic, out int north)
    {
        north = k.True(fromTrue, fromMagnetic) is null && k.Magnetic(fromTrue, fromMagnetic) is not null ? Values.Magnetic : Values.True;
        return k.True(fromTrue, fromMagnetic) ?? k.Magnetic(fromTrue, fromMagnetic);
    }

    private static double? Dilution(Value value) => value.Number < 327 ? value.Number : null;

    private static Report Wind(int reference, Reading angle, Reading speed) => new("130306", [angle, speed], k => new()
    {
        { "speed", k[speed] },
        { "angle", (k[angle].Number + Math.Tau) % Math.Tau },
        { "reference", reference },
    });

    // Older displays know only the first, and some newer ones only the second.
    private static Report[] Temperature(int source, Reading reading) =>
    [
        new("130312", [reading], k => k[reading].Number > HottestUsualKelvin ? null : new() { { "instance", 0 }, { "source", source }, { "temperature", k[reading] } }),
        new("130316", [reading], k => new() { { "instance", 0 }, { "source", source }, { "temperature", k[reading] } }),
    ];

    private static Fields? DateAndTime(RecentReadings k) =>
        k.Clock() is { } now ? new() { { "date", Values.Days(DateOnly.FromDateTime(now)) }, { "time", now.TimeOfDay.TotalSeconds } } : null;

    /// <summary>It goes out with each word on the quality of the fix; from a source that has none, with each position.</summary>
    private static Fields? Fix(RecentReadings k)
    {
        var method = Array.IndexOf(GnssPgns.Qualities, k[FixQuality].Text);
        if (k.IsFresh(FixQuality) && method == 0)
        {
            return new() { { "method", 0 }, { "integrity", 0 } };
        }

        return k[Position].IsNull || (method > 0 && !k.IsFresh(FixQuality)) ? null : new()
        {
            { "date", Values.Days(k.Date()) },
            { "time", k.TimeOfDay()?.ToTimeSpan().TotalSeconds },
            { "lat", k[Position]["latitude"] },
            { "lon", k[Position]["longitude"] },
            { "altitude", k[AntennaAltitude] },
            { "method", Math.Max(method, 1) },
            { "integrity", 0 },
            { "satellites", k[Satellites].Number <= 252 ? k[Satellites] : default },
            { "hdop", Dilution(k[HorizontalDilution]) },
            { "pdop", Dilution(k[PositionDilution]) },
            { "geoid_separation", k[GeoidalSeparation] },
        };
    }

    private static Fields ToWaypoint(RecentReadings k) => new()
    {
        { "distance", k[WaypointDistance] },
        { "bearing", Bearing(k, WaypointBearingTrue, WaypointBearingMagnetic, out var north) },
        { "reference", north },
        { "track", north == Values.True ? k.True(TrackBearingTrue, TrackBearingMagnetic) : k.Magnetic(TrackBearingTrue, TrackBearingMagnetic) },
        { "circle_entered", k[Arrived] },
        { "waypoint", int.TryParse(k[WaypointName].Text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : default(Value) },
        { "lat", k[WaypointPosition]["latitude"] },
        { "lon", k[WaypointPosition]["longitude"] },
        { "closing_speed", k[WaypointClosingSpeed] },
    };

    /// <param name="type">The PGN.</param>
    /// <param name="gauges">Its readings.</param>
    /// <param name="only">What Signal K calls a boat's only one, which is instance 0.</param>
    /// <param name="fluid">A tank's type.</param>
    private static IEnumerable<Report> Instances(string type, Gauge[] gauges, string only, int? fluid = null) =>
        Enumerable.Range(0, Gauge.Reported).Select(instance => (instance, Array.ConvertAll(gauges, gauge => gauge[instance])))
            .Append((0, Array.ConvertAll(gauges, gauge => gauge.Of(only))))
            .Select(((int Instance, Reading[] Readings) one) => new Report(type, one.Readings, k =>
            {
                var fields = new Fields { { "instance", one.Instance }, { "fluid", fluid } };
                for (var i = 0; i < gauges.Length; i++)
                {
                    fields.Add(gauges[i].Field, k.In(one.Readings[i], gauges[i].Unit));
                }

                return fields;
            }));
}
