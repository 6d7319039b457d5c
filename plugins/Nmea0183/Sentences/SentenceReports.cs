using System.Globalization;
using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Records.Reading;
using static Marine.Router.Sdk.Records.Units;

namespace Marine.Plugins.Nmea0183.Sentences;

/// <summary>The sentences that are made from readings. What is unknown or stale is an empty field.</summary>
internal static class SentenceReports
{
    private const int LongestWaypointName = 8;

    public static Report[] Create() =>
    [
        new("DBT", [DepthBelowTransducer], k => Depth(k[DepthBelowTransducer].Number)),
        new("DPT", [DepthBelowTransducer], k => new()
        {
            { "depth", Round(k[DepthBelowTransducer].Number, 2) },
            { "offset", Round(k[DepthOffset].Number, 2) },
        }),
        new("DBS", [DepthBelowSurface], k => Depth(k[DepthBelowSurface].Number)),
        new("DBK", [DepthBelowKeel], k => Depth(k[DepthBelowKeel].Number)),
        Wind("R", ApparentWindAngle, ApparentWindSpeed),
        Wind("T", TrueWindAngle, TrueWindSpeed),
        new("MWD", [WindDirectionTrue, WindDirectionMagnetic], k => (k[GroundWindSpeed].Number ?? k[TrueWindSpeed].Number) is var speed
            ? new()
            {
                { "direction_true", Degrees(k.True(WindDirectionTrue, WindDirectionMagnetic)) },
                { "direction_magnetic", Degrees(k.Magnetic(WindDirectionTrue, WindDirectionMagnetic)) },
                { "speed_knots", Round(speed / Knot) },
                { "speed_ms", Round(speed) },
            }
            : null),
        new("VHW", [SpeedThroughWater], k => new()
        {
            { "heading_true", Degrees(k.True(HeadingTrue, HeadingMagnetic)) },
            { "heading_magnetic", Degrees(k.Magnetic(HeadingTrue, HeadingMagnetic)) },
            { "speed_knots", Round(k.In(SpeedThroughWater, Knot), 2) },
            { "speed_kmh", Round(k.In(SpeedThroughWater, KilometrePerHour), 2) },
        }),
        new("VLW", [Log, Trip], k => new()
        {
            { "total", Round(k.In(Log, NauticalMile), 2) },
            { "trip", Round(k.In(Trip, NauticalMile), 2) },
        }),
        new("VPW", [SpeedToWindward], k => new()
        {
            { "speed_knots", Round(k.In(SpeedToWindward, Knot), 2) },
            { "speed_ms", Round(k[SpeedToWindward].Number, 2) },
        }),
        new("VDR", [CurrentSetTrue, CurrentSetMagnetic, CurrentDrift], k => new()
        {
            { "set_true", Degrees(k.True(CurrentSetTrue, CurrentSetMagnetic)) },
            { "set_magnetic", Degrees(k.Magnetic(CurrentSetTrue, CurrentSetMagnetic)) },
            { "speed_knots", Round(k.In(CurrentDrift, Knot), 2) },
        }),
        new("MTW", [WaterTemperature], k => new() { { "temperature", Celsius(k[WaterTemperature]) } }),
        new("MTA", [AirTemperature], k => new() { { "temperature", Celsius(k[AirTemperature]) } }),
        new("MDA", [AirPressure], k => new()
        {
            { "pressure_inches", Round(k.In(AirPressure, InchOfMercury), 2) },
            { "pressure_bars", Round(k.In(AirPressure, Bar), 4) },
            { "air_temperature", Celsius(k[AirTemperature]) },
            { "water_temperature", Celsius(k[WaterTemperature]) },
            { "relative_humidity", Round(k[RelativeHumidity].Number * 100) },
            { "dew_point", Celsius(k[DewPoint]) },
        }),
        new("HDG", [HeadingMagnetic], k => new()
        {
            { "heading", Degrees(k[HeadingMagnetic].Number) },
            { "variation", Round(k.In(Variation, Degree)) },
        }),
        new("HDM", [HeadingMagnetic], k => new() { { "heading", Degrees(k[HeadingMagnetic].Number) } }),
        new("HDT", [HeadingTrue], k => new() { { "heading", Degrees(k[HeadingTrue].Number) } }),
        new("ROT", [RateOfTurn], k => new() { { "rate", Round(k.In(RateOfTurn, Degree) * 60) }, { "status", "A" } }),
        new("RSA", [RudderAngle], k => new()
        {
            { "starboard", Round(k.In(RudderAngle, Degree)) },
            { "starboard_status", "A" },
            { "port_status", "V" },
        }),
        .. Revolutions.Select((engine, number) => new Report("RPM", [engine], k => new()
        {
            { "source", "E" },
            { "number", number },
            { "rpm", Round(k[engine].Number * 60) },
            { "pitch", Round(k[PropellerPitch[number]].Number * 100) },
            { "status", "A" },
        })),
        Transducer(Roll, "A", Degree, "D", "ROLL"),
        Transducer(Pitch, "A", Degree, "D", "PTCH"),
        Transducer(Leeway, "A", Degree, "D", "LEEWAY"),
        Transducer(BatteryVoltage, "U", 1, "V", "BATTERY"),
        RecommendedMinimum(),
        new("GGA", [Satellites], k => !k.IsFresh(Position) || GnssSentences.NumberOf(k[FixQuality].Text) is not { } quality ? null : new()
        {
            { "time", Values.Format(k.TimeOfDay()) },
            { "lat", k[Position]["latitude"] },
            { "lon", k[Position]["longitude"] },
            { "quality", quality },
            { "satellites", k[Satellites] },
            { "hdop", Round(k[HorizontalDilution].Number, 2) },
            { "altitude", Round(k[AntennaAltitude].Number, 3) },
            { "geoid_separation", Round(k[GeoidalSeparation].Number, 3) },
        })
        { UnaskedFrom = ["nmea2000", "signalk", "aydp"] },
        new("GLL", [Position], k => new()
        {
            { "lat", k[Position]["latitude"] },
            { "lon", k[Position]["longitude"] },
            { "time", Values.Format(k.TimeOfDay()) },
            { "status", "A" },
            { "mode", "A" },
        }),
        new("VTG", [SpeedOverGround, CourseTrue, CourseMagnetic], k => new()
        {
            { "course_true", Degrees(k.True(CourseTrue, CourseMagnetic)) },
            { "course_magnetic", Degrees(k.Magnetic(CourseTrue, CourseMagnetic)) },
            { "speed_knots", Round(k.In(SpeedOverGround, Knot), 2) },
            { "speed_kmh", Round(k.In(SpeedOverGround, KilometrePerHour), 2) },
            { "mode", "A" },
        }),
        new("ZDA", [Reading.DateTime], k => k.Clock() is { } now
            ? new() { { "time", Values.Format(TimeOnly.FromDateTime(now)) }, { "day", now.Day }, { "month", now.Month }, { "year", now.Year } }
            : null),
        new("XTE", [CrossTrackError], k => k.In(CrossTrackError, NauticalMile) is not { } error ? null : new()
        {
            { "status", "A" },
            { "lock_status", "A" },
            { "cross_track_error", Round(Math.Abs(error), 3) },
            { "steer", error < 0 ? "R" : "L" },
            { "unit", "N" },
            { "mode", "A" },
        }),
        new("BWC", [GreatCircleDistance, GreatCircleBearingTrue, GreatCircleBearingMagnetic],
            k => BearingAndDistance(k, GreatCircleBearingTrue, GreatCircleBearingMagnetic, GreatCircleDistance)),

        // RMB says all this, and cannot be made without a cross-track error.
        new("BWR", [WaypointDistance, WaypointBearingTrue, WaypointBearingMagnetic],
            k => k[CrossTrackError].IsNull ? BearingAndDistance(k, WaypointBearingTrue, WaypointBearingMagnetic, WaypointDistance) : null),
        new("RMB", [CrossTrackError, WaypointDistance, WaypointBearingTrue, WaypointBearingMagnetic, WaypointName], ToWaypoint),
    ];

    private static double? Round(double? value, int decimals = 1) =>
        value is { } known ? Math.Round(known, decimals, MidpointRounding.AwayFromZero) : null;

    private static double? Degrees(double? radians) => Round(((radians / Degree) + 360) % 360);

    private static double? Celsius(Value kelvin) => Round(kelvin.Number - ZeroCelsius);

    private static Fields Depth(double? metres) =>
        new() { { "feet", Round(metres / Foot) }, { "metres", Round(metres, 2) }, { "fathoms", Round(metres / Fathom, 2) } };

    private static Fields BearingAndDistance(RecentReadings k, Reading fromTrue, Reading fromMagnetic, Reading distance) => new()
    {
        { "bearing_true", Degrees(k.True(fromTrue, fromMagnetic)) },
        { "bearing_magnetic", Degrees(k.Magnetic(fromTrue, fromMagnetic)) },
        { "distance", Round(k.In(distance, NauticalMile), 2) },
        { "mode", "A" },
    };

    private static Report Wind(string reference, Reading angle, Reading speed) => new("MWV", [angle, speed], k => new()
    {
        { "angle", Degrees(k[angle].Number) },
        { "reference", reference },
        { "speed", Round(k.In(speed, Knot)) },
        { "unit", "N" },
        { "status", "A" },
    });

    private static Report Transducer(Reading reading, string type, double unit, string letter, string name) =>
        new("XDR", [reading], k => new()
    {
        { "measurements", new List<Value> { new Fields { { "type", type }, { "value", Round(k.In(reading, unit), 2) }, { "unit", letter }, { "name", name } } } },
    });

    /// <summary>RMC goes out with each position, and again if something that it lacked arrives while that position is fresh.</summary>
    private static Report RecommendedMinimum()
    {
        var lastKnown = 0;
        return new("RMC", [Position, FixQuality, SpeedOverGround, CourseTrue, CourseMagnetic, Variation, TimeOfDay, Reading.DateTime], k =>
        {
            var isLost = k.IsFresh(FixQuality) && k[FixQuality].Text == NoFix;
            var fields = new Fields
            {
                { "time", Values.Format(k.TimeOfDay()) },
                { "status", isLost ? "V" : "A" },
                { "lat", k[Position]["latitude"] },
                { "lon", k[Position]["longitude"] },
                { "speed_knots", Round(k.In(SpeedOverGround, Knot), 2) },
                { "course_true", Degrees(k.True(CourseTrue, CourseMagnetic)) },
                { "date", k.Date() is { Year: >= 1980 and < 2080 } date ? date.ToString("O", CultureInfo.InvariantCulture) : null },
                { "variation", Round(k.In(Variation, Degree)) },
                { "mode", isLost ? "N" : "A" },
            };
            var known = fields.Count(field => !field.Value.IsNull);
            if (!isLost && (k[Position].IsNull || (!k.IsFresh(Position) && known <= lastKnown)))
            {
                return null;
            }

            lastKnown = known;
            return fields;
        });
    }

    private static Fields? ToWaypoint(RecentReadings k) => k.In(CrossTrackError, NauticalMile) is not { } error ? null : new()
    {
        // The standard caps these two, and has the sentence say the cap.
        { "status", "A" },
        { "cross_track_error", Math.Min(Math.Round(Math.Abs(error), 2), 9.99) },
        { "steer", error < 0 ? "R" : "L" },
        { "distance", k.In(WaypointDistance, NauticalMile) is { } distance ? Math.Min(Math.Round(distance, 2), 999.9) : default(Value) },
        { "waypoint", k[WaypointName].Text is { } name ? name[..Math.Min(name.Length, LongestWaypointName)] : null },
        { "lat", k[WaypointPosition]["latitude"] },
        { "lon", k[WaypointPosition]["longitude"] },
        { "bearing_true", Degrees(k.True(WaypointBearingTrue, WaypointBearingMagnetic)) },
        { "closing_speed", Round(k.In(WaypointClosingSpeed, Knot)) },
        { "circle_entered", k[Arrived].Flag == true ? "A" : "V" },
        { "mode", "A" },
    };
}
