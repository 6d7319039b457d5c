namespace Marine.Router.Sdk.Records;

#pragma warning disable CS1591 // A reading's path is its documentation; a summary adds only what the path leaves out.
public sealed partial class Reading
{
    /// <summary>What <see cref="FixQuality"/> is when a receiver says that it has no fix.</summary>
    public const string NoFix = "no GPS";

    public static readonly Reading DepthBelowTransducer = new("environment.depth.belowTransducer", Quantity.Amount);
    public static readonly Reading DepthBelowSurface = new("environment.depth.belowSurface", Quantity.Amount);
    public static readonly Reading DepthBelowKeel = new("environment.depth.belowKeel");

    /// <summary>From the transducer up to the surface if positive, or down to the keel if negative.</summary>
    public static readonly Reading DepthOffset = new("environment.depth.offset") { IsHidden = true };

    public static readonly Reading WaterTemperature = new("environment.water.temperature", Quantity.Amount, 30);
    public static readonly Reading AirTemperature = new("environment.outside.temperature", Quantity.Amount, 30);
    public static readonly Reading DewPoint = new("environment.outside.dewPointTemperature", Quantity.Amount, 30);
    public static readonly Reading AirPressure = new("environment.outside.pressure", Quantity.Amount, 30);

    /// <summary>A ratio, from 0 to 1.</summary>
    public static readonly Reading RelativeHumidity = new("environment.outside.relativeHumidity", Quantity.Amount, 30);

    public static readonly Reading CurrentSetTrue = new("environment.current.setTrue", Quantity.Bearing);
    public static readonly Reading CurrentSetMagnetic = new("environment.current.setMagnetic", Quantity.Bearing);
    public static readonly Reading CurrentDrift = new("environment.current.drift", Quantity.Speed);

    public static readonly Reading ApparentWindAngle = new("environment.wind.angleApparent", Quantity.Angle);
    public static readonly Reading ApparentWindSpeed = new("environment.wind.speedApparent", Quantity.Speed);
    public static readonly Reading TrueWindAngle = new("environment.wind.angleTrueWater", Quantity.Angle);
    public static readonly Reading TrueWindSpeed = new("environment.wind.speedTrue", Quantity.Speed);
    public static readonly Reading GroundWindSpeed = new("environment.wind.speedOverGround", Quantity.Speed);
    public static readonly Reading WindDirectionTrue = new("environment.wind.directionTrue", Quantity.Bearing);
    public static readonly Reading WindDirectionMagnetic = new("environment.wind.directionMagnetic", Quantity.Bearing);

    public static readonly Reading HeadingCompass = new("navigation.headingCompass", Quantity.Bearing, 3);
    public static readonly Reading HeadingMagnetic = new("navigation.headingMagnetic", Quantity.Bearing, 3);
    public static readonly Reading HeadingTrue = new("navigation.headingTrue", Quantity.Bearing, 3);
    public static readonly Reading Deviation = new("navigation.magneticDeviation", Quantity.Angle);

    /// <summary>It changes over miles and not seconds, and SeaTalk repeats it only every ten seconds.</summary>
    public static readonly Reading Variation = new("navigation.magneticVariation", Quantity.Angle, 600);

    public static readonly Reading RateOfTurn = new("navigation.rateOfTurn");

    /// <summary>Positive with the starboard side down.</summary>
    public static readonly Reading Roll = new("navigation.attitude.roll", Quantity.Angle);

    /// <summary>Positive with the bow up.</summary>
    public static readonly Reading Pitch = new("navigation.attitude.pitch", Quantity.Angle);

    public static readonly Reading Leeway = new("navigation.leewayAngle", Quantity.Angle);
    public static readonly Reading SpeedThroughWater = new("navigation.speedThroughWater", Quantity.Speed);
    public static readonly Reading SpeedToWindward = new("performance.velocityMadeGood", Quantity.Speed);
    public static readonly Reading Log = new("navigation.log", Quantity.Amount, 30);
    public static readonly Reading Trip = new("navigation.trip.log", Quantity.Amount, 30);

    /// <summary>A valid fix in WGS-84; see <see cref="Readings.Position"/>.</summary>
    public static readonly Reading Position = new("navigation.position", lifetimeInSeconds: 2);

    public static readonly Reading SpeedOverGround = new("navigation.speedOverGround", Quantity.Speed);
    public static readonly Reading CourseTrue = new("navigation.courseOverGroundTrue", Quantity.Bearing);
    public static readonly Reading CourseMagnetic = new("navigation.courseOverGroundMagnetic", Quantity.Bearing);

    /// <summary>See <see cref="Readings.Time"/>.</summary>
    public static readonly Reading DateTime = new("navigation.datetime", lifetimeInSeconds: 15);

    /// <summary>UTC seconds since midnight, from a message that has no date.</summary>
    public static readonly Reading TimeOfDay = new("navigation.timeOfDay", Quantity.Amount, 15) { IsHidden = true };

    /// <summary>Signal K's name for the kind of fix, such as <c>GNSS Fix</c> or <see cref="NoFix"/>.</summary>
    public static readonly Reading FixQuality = new("navigation.gnss.methodQuality");

    public static readonly Reading Satellites = new("navigation.gnss.satellites", Quantity.Amount, 15);
    public static readonly Reading HorizontalDilution = new("navigation.gnss.horizontalDilution", Quantity.Amount, 15);
    public static readonly Reading PositionDilution = new("navigation.gnss.positionDilution", Quantity.Amount, 15);
    public static readonly Reading AntennaAltitude = new("navigation.gnss.antennaAltitude");
    public static readonly Reading GeoidalSeparation = new("navigation.gnss.geoidalSeparation");

    /// <summary>Negative when the boat is left of the track, and must steer right.</summary>
    public static readonly Reading CrossTrackError = new("navigation.courseRhumbline.crossTrackError", lifetimeInSeconds: 3);

    public static readonly Reading TrackBearingTrue = new("navigation.courseRhumbline.bearingTrackTrue", Quantity.Bearing, 3);
    public static readonly Reading TrackBearingMagnetic = new("navigation.courseRhumbline.bearingTrackMagnetic", Quantity.Bearing, 3);
    public static readonly Reading WaypointName = new("navigation.courseRhumbline.nextPoint.ID", lifetimeInSeconds: 30);
    public static readonly Reading WaypointPosition = new("navigation.courseRhumbline.nextPoint.position", lifetimeInSeconds: 3);
    public static readonly Reading WaypointDistance = new("navigation.courseRhumbline.nextPoint.distance", Quantity.Amount, 3);
    public static readonly Reading WaypointBearingTrue = new("navigation.courseRhumbline.nextPoint.bearingTrue", Quantity.Bearing, 3);
    public static readonly Reading WaypointBearingMagnetic = new("navigation.courseRhumbline.nextPoint.bearingMagnetic", Quantity.Bearing, 3);
    public static readonly Reading WaypointClosingSpeed = new("navigation.courseRhumbline.nextPoint.velocityMadeGood", Quantity.Speed, 3);

    public static readonly Reading GreatCircleBearingTrue = new("navigation.courseGreatCircle.nextPoint.bearingTrue", Quantity.Bearing, 3);
    public static readonly Reading GreatCircleBearingMagnetic = new("navigation.courseGreatCircle.nextPoint.bearingMagnetic", Quantity.Bearing, 3);
    public static readonly Reading GreatCircleDistance = new("navigation.courseGreatCircle.nextPoint.distance", Quantity.Amount, 3);

    /// <summary>A flag: the boat is inside the waypoint's arrival circle.</summary>
    public static readonly Reading Arrived = new("navigation.courseRhumbline.nextPoint.arrived", lifetimeInSeconds: 3) { IsHidden = true };

    /// <summary>A flag: the navigator says that it has no waypoint data to steer by.</summary>
    public static readonly Reading NoGuidance = new("navigation.courseRhumbline.invalid") { IsHidden = true };

    /// <summary>Positive when it turns the boat to starboard.</summary>
    public static readonly Reading RudderAngle = new("steering.rudderAngle", Quantity.Angle);

    /// <summary><c>standby</c>, <c>auto</c>, <c>wind</c> or <c>route</c>.</summary>
    public static readonly Reading PilotState = new("steering.autopilot.state");

    public static readonly Reading PilotHeading = new("steering.autopilot.target.headingMagnetic", Quantity.Bearing);
    public static readonly Reading BatteryVoltage = new("electrical.batteries.house.voltage", Quantity.Amount, 30);

    private static readonly string[] EngineNames = ["main", "starboard", "port", "3", "4", "5", "6", "7", "8", "9"];

    /// <summary>Revolutions a second, by NMEA 0183's engine number: 0 is a single engine, 1 starboard and 2 port.</summary>
    public static IReadOnlyList<Reading> Revolutions { get; } = [.. EngineNames.Select(name => new Reading($"propulsion.{name}.revolutions"))];

    /// <summary>The propeller's pitch as a ratio from −1 to 1, by the same numbers.</summary>
    public static IReadOnlyList<Reading> PropellerPitch { get; } = [.. EngineNames.Select(name => new Reading($"propulsion.{name}.drive.propeller.pitch"))];
}
