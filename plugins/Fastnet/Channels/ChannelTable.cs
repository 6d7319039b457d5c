using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Fastnet.Channels;

/// <summary>Every known channel. Its usual format and symbol are a real processor's, where one has been heard to send it.</summary>
internal static class ChannelTable
{
    public const byte TargetWindAngle = 0x53;
    public const byte PilotHeading = 0xA6;
    public const byte PilotMode = 0xB5;
    public const byte UtcTime = 0xDD;
    public const byte CourseTrue = 0xE9;
    public const byte CourseMagnetic = 0xEA;
    public const byte SpeedOverGround = 0xEB;
    public const byte CrossTrackError = 0xEE;


    private static readonly Channel[] Known =
    [
        new(0x00, "node_reset") { IsOrder = true },
        Sided(0x0B, "rudder_angle", Reading.RudderAngle, 90, 0x03, Symbols.TopAndBottom),
        .. Numbered(0x0C, "linear", first: 5, last: 16),
        Fahrenheit(0x1C, "air_temperature_f", Reading.AirTemperature, 0x51),
        Celsius(0x1D, "air_temperature_c", Reading.AirTemperature, 0x51),
        Fahrenheit(0x1E, "sea_temperature_f", Reading.WaterTemperature, 0x17),
        Celsius(0x1F, "sea_temperature_c", Reading.WaterTemperature, 0x17),
        new(0x27, "head_lift_trend"),
        new(0x29, "off_course"),
        new(0x32, "tacking_performance"),
        new(0x33, "reaching_performance"),
        Sided(0x34, "heel_angle", Reading.Roll, 180, 0x47, 0x73),
        new(0x35, "optimum_wind_angle") { Sign = Sign.Side },
        new(0x36, "depth_sounder_gain", 0x21),
        new(0x37, "depth_sounder_noise"),
        .. Numbered(0x38, "linear", first: 1, last: 4),
        new(0x3C, "roll_rate"),
        Knots(0x41, "boat_speed", Reading.SpeedThroughWater, 100, 0x91),
        new(0x42, "boat_speed_raw", 0x0A),
        Sided(0x44, "yaw_rate", Reading.RateOfTurn, 180, 0x47, Symbols.Dash),
        new(0x46, "pilot_fixed_speed", 0x61),
        new(0x47, "position"),
        new(0x48, "position_2"),
        Bearing(0x49, "heading", Reading.HeadingMagnetic, 0x08, Symbols.Degree),
        new(0x4A, "heading_raw", 0x0A),
        Knots(0x4D, "apparent_wind_speed_knots", Reading.ApparentWindSpeed, 200, 0x61),
        new(0x4E, "apparent_wind_speed_raw", 0x0A),
        new(0x4F, "apparent_wind_speed_mps", 0x61) { Reading = Reading.ApparentWindSpeed, Range = (0, 103) },
        new(0x50, "from_nmea"),
        Wind(0x51, "apparent_wind_angle", Reading.ApparentWindAngle, Symbols.Dash),
        new(0x52, "apparent_wind_angle_raw", 0x0A),
        Wind(TargetWindAngle, "target_true_wind_angle", new("performance.targetAngle", Quantity.Angle), Symbols.Dash),
        Knots(0x55, "true_wind_speed_knots", Reading.TrueWindSpeed, 200, 0x61),
        new(0x56, "true_wind_speed_mps", 0x61) { Reading = Reading.TrueWindSpeed, Range = (0, 103) },
        new(0x57, "measured_wind_speed", 0x61),
        Wind(0x59, "true_wind_angle", Reading.TrueWindAngle, Symbols.TwoBars),
        new(0x5A, "measured_wind_angle") { Sign = Sign.Side },
        new(0x64, "average_speed", 0x91),
        new(0x65, "average_speed_raw"),
        new(0x68, "request_for_data") { IsOrder = true },
        Bearing(0x69, "course", null, 0x08, Symbols.Degree),
        new(0x6A, "act_for_data") { IsOrder = true },
        Bearing(0x6D, "true_wind_direction", Reading.WindDirectionMagnetic, 0x08, Symbols.Degree),
        new(0x6F, "next_leg_apparent_wind_angle") { Sign = Sign.Side },
        new(0x70, "next_leg_target_boat_speed", 0x91),
        new(0x71, "next_leg_apparent_wind_speed", 0x61),
        new(0x75, "timer", 0x05),
        new(0x7C, "polar_performance") { Reading = new("performance.polarSpeedRatio", Quantity.Amount), Unit = 0.01, Range = (0, 1000) },
        Knots(0x7D, "target_boat_speed", new("performance.targetSpeed", Quantity.Speed), 100, 0x91),
        Knots(0x7F, "velocity_made_good", Reading.SpeedToWindward, 100, 0x87) with { UsualSymbol = Symbols.Up, Sign = Sign.UpDown, Range = (-100, 100) },
        Miles(0x81, "dead_reckoning_distance", null),
        Sided(0x82, "leeway", Reading.Leeway, 90, 0x47, 0x58),
        Knots(0x83, "tidal_drift", Reading.CurrentDrift, 100, 0x83) with { UsualSymbol = Symbols.Down },
        Bearing(0x84, "tidal_set", Reading.CurrentSetMagnetic, 0x07, Symbols.Degree),
        new(0x85, "upwash"),
        new(0x86, "barometric_pressure_trend", 0x11),
        new(0x87, "barometric_pressure", 0x11) { Reading = Reading.AirPressure, Unit = Units.Bar / 1000, Range = (500, 1200) },
        new(0x8D, "battery_volts", 0x81) { Reading = Reading.BatteryVoltage, Range = (0, 100) },
        Bearing(0x9A, "heading_on_next_tack", new("performance.tackMagnetic", Quantity.Bearing), 0x08, Symbols.Degree),
        Sided(0x9B, "fore_aft_trim", Reading.Pitch, 90, 0x47, Symbols.Dash) with { Sign = Sign.UpDown },
        new(0x9C, "mast_angle") { Sign = Sign.Side },
        new(0x9D, "wind_angle_to_mast") { Sign = Sign.Side },
        new(0x9E, "pitch_rate"),
        Bearing(PilotHeading, "pilot_heading", Reading.PilotHeading, 0x07, Symbols.Degree),
        new(0xAF, "pilot_off_course", 0x03),
        new(PilotMode, "pilot_mode", 0x01),
        Depth(0xC1, "depth_metres", 1) with { IsPreferred = true },
        Depth(0xC2, "depth_feet", Units.Foot),
        Depth(0xC3, "depth_fathoms", Units.Fathom),
        Miles(0xCD, "stored_log", Reading.Log),
        Miles(0xCF, "trip_log", Reading.Trip),
        Bearing(0xD3, "dead_reckoning_course", null, 0x08, Symbols.Degree),
        new(0xDC, "local_time", 0x05),
        new(UtcTime, "utc_time", 0x05) { Reading = Reading.TimeOfDay, Range = (0, 86399) },
        Bearing(0xE0, "leg_bearing_true", Reading.TrackBearingTrue),
        Bearing(0xE1, "leg_bearing_magnetic", Reading.TrackBearingMagnetic),
        Miles(0xE2, "layline_distance", new("navigation.racing.distanceLayline")) with { Range = (-20_000, 20_000) },
        Bearing(0xE3, "waypoint_bearing_rhumb_true", Reading.WaypointBearingTrue),
        Bearing(0xE4, "waypoint_bearing_rhumb_magnetic", Reading.WaypointBearingMagnetic),
        Bearing(0xE5, "waypoint_bearing_great_circle_true", Reading.GreatCircleBearingTrue),
        Bearing(0xE6, "waypoint_bearing_great_circle_magnetic", Reading.GreatCircleBearingMagnetic),
        Miles(0xE7, "waypoint_distance_rhumb", Reading.WaypointDistance),
        Miles(0xE8, "waypoint_distance_great_circle", Reading.GreatCircleDistance),
        Bearing(CourseTrue, "course_over_ground_true", Reading.CourseTrue),
        Bearing(CourseMagnetic, "course_over_ground_magnetic", Reading.CourseMagnetic),
        Knots(SpeedOverGround, "speed_over_ground", Reading.SpeedOverGround, 200, 0x61),
        Knots(0xEC, "velocity_made_good_to_waypoint", Reading.WaypointClosingSpeed, 200, 0x61) with { Range = (-200, 200) },
        new(0xED, "time_to_waypoint", 0x05) { Reading = new("navigation.courseRhumbline.nextPoint.timeToGo", Quantity.Amount, 3) },
        Sided(CrossTrackError, "cross_track_error", Reading.CrossTrackError, 1000, 0x87, Symbols.Dash) with { Unit = Units.NauticalMile },
        .. Numbered(0xEF, "remote", first: 0, last: 9),
        new(0xF9, "course_to_sail", 0x11),
        Miles(0xFA, "next_waypoint_distance", null),
        new(0xFC, "time_to_layline", 0x05),
    ];

    private static readonly Channel[] ById = [.. Enumerable.Range(0, 256).Select(id => Array.Find(Known, known => known.Id == id) ?? new((byte)id, null))];

    public static Channel Find(byte id) => ById[id];

    public static Channel? Find(string name) => Array.Find(Known, known => known.Name == name);

    private static IEnumerable<Channel> Numbered(int id, string name, int first, int last) =>
        Enumerable.Range(0, last - first + 1).Select(i => new Channel((byte)(id + i), $"{name}_{first + i}"));

    private static Channel Bearing(byte id, string name, Reading? reading, byte format = 0x11, int symbol = 0) =>
        new(id, name, format, symbol) { Reading = reading, Unit = Units.Degree, Range = (0, 360) };

    private static Channel Sided(byte id, string name, Reading reading, double most, byte format, int symbol) =>
        new(id, name, format, symbol) { Reading = reading, Unit = Units.Degree, Range = (-most, most), Sign = Sign.Side };

    // An angle from 180 to 360 has only one meaning, so it is let through.
    private static Channel Wind(byte id, string name, Reading reading, int symbol) =>
        Sided(id, name, reading, 180, 0x13, symbol) with { Range = (-180, 360) };

    private static Channel Knots(byte id, string name, Reading reading, double most, byte format) =>
        new(id, name, format) { Reading = reading, Unit = Units.Knot, Range = (0, most) };

    private static Channel Miles(byte id, string name, Reading? reading) =>
        new(id, name, 0x84) { Reading = reading, Unit = Units.NauticalMile, Range = (0, 1_000_000) };

    private static Channel Depth(byte id, string name, double unit) =>
        new(id, name, 0x57, Symbols.Left) { Reading = Reading.DepthBelowTransducer, Unit = unit, Range = (0, 11_000 / unit) };

    private static Channel Celsius(byte id, string name, Reading reading, byte format) =>
        new(id, name, format, 0x5C) { Reading = reading, Zero = Units.ZeroCelsius, Range = (-70, 80) };

    private static Channel Fahrenheit(byte id, string name, Reading reading, byte format) =>
        new(id, name, format, 0x74) { Reading = reading, Unit = 5 / 9.0, Zero = Units.ZeroCelsius - (32 * 5 / 9.0), Range = (-94, 176) };
}
