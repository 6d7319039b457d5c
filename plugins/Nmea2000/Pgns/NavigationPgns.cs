using System.Globalization;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Plugins.Nmea2000.Pgns.Field;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>Heading, speed, depth and steering.</summary>
internal static class NavigationPgns
{
    public static readonly Reading Yaw = new("navigation.attitude.yaw", Quantity.Angle);

    private static readonly Label Log = Label.Of("log"u8);
    private static readonly Label Waypoint = Label.Of("waypoint"u8);

    public static Layout[] All { get; } =
    [
        new(127245, priority: 2, Instance, Code("direction_order", 3, "none", "starboard", "port"), Reserved(5), Angle("angle_order"), Angle("position"), Reserved(16))
        {
            Variant = data => data[0],
            Read = (f, r) => r[Reading.RudderAngle] = f["position"],
        },
        new(127250, priority: 2, Sid, Bearing("heading"), Angle("deviation"), Angle("variation"), Values.North("reference"), Reserved(6))
        {
            Role = Role.Steering,
            Subject = Subjects.Heading,
            Essentials = [Reading.HeadingTrue, Reading.HeadingMagnetic],
            Variant = data => data[7] & 3,
            Read = ReadHeading,
        },
        new(127251, priority: 2, Sid, Signed("rate", 32, scale: 1e-6 / 32), Reserved(24))
        {
            Subject = Subjects.Heading,
            Read = (f, r) => r[Reading.RateOfTurn] = f["rate"],
        },
        new(127257, priority: 3, Sid, Angle("yaw"), Angle("pitch"), Angle("roll"), Reserved(8))
        {
            Read = (f, r) => (r[Reading.Roll], r[Reading.Pitch], r[Yaw]) = (f["roll"], f["pitch"], f["yaw"]),
        },
        new(127258, priority: 7,
            Sid, Code("source", 4, "manual", "chart", "table", "calculated", "wmm-2000", "wmm-2005", "wmm-2010", "wmm-2015", "wmm-2020", "wmm-2025"), Reserved(4),
            Date(), Angle("variation"), Reserved(16))
        {
            Read = (f, r) => r[Reading.Variation] = f["variation"],
        },
        new(128259, priority: 2,
            Sid, Number("water_speed", 16, scale: 0.01), Number("ground_speed", 16, scale: 0.01),
            Code("sensor", 8, "paddle-wheel", "pitot-tube", "doppler", "correlation", "electromagnetic"), Number("direction", 4), Reserved(12))
        {
            Subject = Log,
            Essentials = [Reading.SpeedThroughWater],
            Read = (f, r) => r[Reading.SpeedThroughWater] = f["water_speed"],
        },
        new(128267, priority: 3, Sid, Number("depth", 32, scale: 0.01), Signed("offset", 16, scale: 0.001), Number("range", 8, scale: 10))
        {
            Subject = Label.Of("depth"u8),
            Essentials = [Reading.DepthBelowTransducer],
            Read = (f, r) => (r[Reading.DepthBelowTransducer], r[Reading.DepthOffset]) = (f["depth"], f["offset"]),
        },
        new(128275, priority: 6, Date(), Time(), Number("log", 32), Number("trip", 32))
        {
            Shortest = 14,
            Subject = Log,
            Read = (f, r) => (r[Reading.Log], r[Reading.Trip]) = (f["log"], f["trip"]),
        },
        new(129283, priority: 3,
            Sid, Code("mode", 4, "autonomous", "differential", "estimated", "simulated", "manual"), Reserved(2), Flag("terminated", bits: 2),
            Signed("cross_track_error", 32, scale: 0.01), Reserved(16))
        {
            Role = Role.Steering,
            Subject = Waypoint,
            Essentials = [Reading.CrossTrackError],
            Read = (f, r) =>
            {
                var isFit = f["terminated"].Flag != true && f["mode"].Number is null or 0 or 1 && !f["cross_track_error"].IsNull;
                r[isFit ? Reading.CrossTrackError : Reading.NoGuidance] = isFit ? f["cross_track_error"] : true;
            },
        },
        new(129284, priority: 3,
            Sid, Number("distance", 32, scale: 0.01), Values.North("reference"), Flag("perpendicular_passed", bits: 2), Flag("circle_entered", bits: 2),
            Code("calculation", 2, "great-circle", "rhumb-line"), Time("eta_time"), Date("eta_date"), Bearing("track"), Bearing("bearing"),
            Number("origin", 32), Number("waypoint", 32), Latitude(), Longitude(), Signed("closing_speed", 16, scale: 0.01))
        {
            Shortest = 32,
            Role = Role.Steering,
            Subject = Waypoint,
            Read = ReadWaypoint,
        },
    ];

    private static void ReadHeading(Fields f, Readings r)
    {
        var (heading, deviation, variation) = (f["heading"].Number, f["deviation"].Number, f["variation"].Number);
        if (f["reference"].Number == Values.Magnetic)
        {
            // With no deviation, the compass has been corrected or is taken to be right.
            r[Reading.HeadingCompass] = deviation is null ? null : heading;
            r[Reading.Deviation] = deviation;
            r[Reading.HeadingMagnetic] = heading += deviation ?? 0;
            r[Reading.HeadingTrue] = heading + variation;
        }
        else if (f["reference"].Number == Values.True)
        {
            r[Reading.HeadingTrue] = heading;
        }

        r[Reading.Variation] = variation;
    }

    private static void ReadWaypoint(Fields f, Readings r)
    {
        // A plotter with no waypoint goes on sending, with nothing in it.
        if (f["distance"].IsNull && f["bearing"].IsNull)
        {
            return;
        }

        r[Reading.WaypointName] = f["waypoint"].Number?.ToString(CultureInfo.InvariantCulture);
        r[Reading.WaypointPosition] = f.Position();
        r[Reading.WaypointDistance] = f["distance"];
        f.ReadBearing("bearing", r, Reading.WaypointBearingTrue, Reading.WaypointBearingMagnetic);
        f.ReadBearing("track", r, Reading.TrackBearingTrue, Reading.TrackBearingMagnetic);
        r[Reading.WaypointClosingSpeed] = f["closing_speed"];
        r[Reading.Arrived] = f["circle_entered"];
    }
}
