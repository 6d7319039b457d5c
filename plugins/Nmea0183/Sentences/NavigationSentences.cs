using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;
using static Marine.Plugins.Nmea0183.Sentences.Values;

namespace Marine.Plugins.Nmea0183.Sentences;

/// <summary>Waypoints and steering, radar targets, alarms and text.</summary>
internal static class NavigationSentences
{
    public static SentenceLayout[] All { get; } =
    [
        new("AAM",
            Status("circle_entered"),
            Status("perpendicular_passed"),
            Number("radius", 0),
            Letter("radius_unit", "NK"),
            Text("waypoint")),
        new("APB",
        [
            .. CrossTrack(),
            Status("circle_entered"),
            Status("perpendicular_passed"),
            Bearing("track"),
            Letter("track_reference", "TM"),
            Text("waypoint"),
            Bearing("bearing"),
            Letter("bearing_reference", "TM"),
            Bearing("heading_to_steer"),
            Letter("heading_to_steer_reference", "TM"),
            Mode(),
        ])
        {
            Read = (f, r) =>
            {
                if (ReadCrossTrack(f, r))
                {
                    r[Reading.TrackBearingTrue] = f.Radians("track", "T");
                    r[Reading.TrackBearingMagnetic] = f.Radians("track", "M");
                    r[Reading.WaypointBearingTrue] = f.Radians("bearing", "T");
                    r[Reading.WaypointBearingMagnetic] = f.Radians("bearing", "M");
                    r[Reading.WaypointName] = f["waypoint"];
                    r[Reading.Arrived] = f.Text("circle_entered") == "A";
                }
            },
        },
        new("BOD", Bearing("track_true", 'T'), Bearing("track_magnetic", 'M'), Text("waypoint"), Text("origin"))
        {
            Read = (f, r) =>
            {
                r[Reading.TrackBearingTrue] = f.Radians("track_true");
                r[Reading.TrackBearingMagnetic] = f.Radians("track_magnetic");
                r[Reading.WaypointName] = f["waypoint"];
            },
        },
        ToWaypoint("BWC"),
        ToWaypoint("BWR"),
        new("RMB",
            Status(),
            Number("cross_track_error", -1e4, 1e4, decimals: 2),
            Letter("steer", "LR"),
            Text("origin"),
            Text("waypoint"),
            Latitude(),
            Longitude(),
            Number("distance", 0),
            Bearing("bearing_true"),
            Number("closing_speed"),
            Status("circle_entered"),
            Mode())
        {
            Read = (f, r) =>
            {
                if (ReadCrossTrack(f, r))
                {
                    ReadWaypoint(f, r);
                    r[Reading.WaypointClosingSpeed] = f.Number("closing_speed") * Units.Knot;
                    r[Reading.Arrived] = f.Text("circle_entered") == "A";
                }
            },
        },
        new("RTE",
            Whole("sentences"),
            Whole("sentence"),
            Text("kind"),
            Text("route"),
            Repeated("waypoints", _ => 0, slots: 0, Text("name"))),
        new("WPL", Latitude(), Longitude(), Text("waypoint")),
        new("XTE", [.. CrossTrack(), Mode()]) { Read = (f, r) => ReadCrossTrack(f, r) },
        new("TLL",
            Whole("target", digits: 2),
            Latitude(),
            Longitude(),
            Text("name"),
            Time(),
            Letter("status", "LQT"),
            Letter("reference_target", "R")),
        new("TTM",
            Whole("target", digits: 2),
            Number("distance", 0),
            Bearing("bearing"),
            Letter("bearing_reference", "TR"),
            Number("speed", 0),
            Bearing("course"),
            Letter("course_reference", "TR"),
            Number("cpa_distance"),
            Number("cpa_minutes"),
            Letter("unit", "KNS"),
            Text("name"),
            Letter("status", "LQT"),
            Letter("reference_target", "R"),
            Newer(Time()),
            Newer(Letter("acquisition", "AMR"))),
        new("ACK", Text("alarm")),
        new("ALR", Time(), Text("alarm"), Status("condition"), Status("acknowledged"), Text("text"))
        {
            When = count => count != 4,
        },
        new("DDC",
            Letter("preset", "DKNO"),
            Whole("brightness", max: 99, digits: 2),
            Letter("palette", "DKNO"),
            Newer(Letter("status", "RC"))),
        new("TXT",
            Whole("sentences", max: 99, digits: 2),
            Whole("sentence", max: 99, digits: 2),
            Whole("id", max: 99, digits: 2),
            Text("text")),
    ];

    private static Field[] CrossTrack() =>
        [Status(), Status("lock_status"), Number("cross_track_error", -1e4, 1e4, decimals: 2), Letter("steer", "LR"), Letter("unit", "NK")];

    private static SentenceLayout ToWaypoint(string type) =>
        new(type,
            Time(),
            Latitude(),
            Longitude(),
            Bearing("bearing_true", 'T'),
            Bearing("bearing_magnetic", 'M'),
            Measure("distance", 'N'),
            Text("waypoint"),
            Mode())
        {
            Read = (f, r) =>
            {
                if (IsFix(f.Text("mode")))
                {
                    ReadWaypoint(f, r);
                }
                else
                {
                    r[Reading.NoGuidance] = true;
                }
            },
        };

    /// <returns>Whether the sentence is fit to steer by.</returns>
    private static bool ReadCrossTrack(Fields f, Readings r)
    {
        if (f.Text("status") != "A" || f.Text("lock_status") == "V" || !IsFix(f.Text("mode")))
        {
            r[Reading.NoGuidance] = true;
            return false;
        }

        // The letter gives the side. Some plotters sign the number as well.
        var error = f.Number("cross_track_error") is { } size
            ? Math.Abs(size) * (f.Text("unit") == "K" ? 1000 : Units.NauticalMile)
            : (double?)null;
        r[Reading.CrossTrackError] = f.Text("steer") switch { "L" => error, "R" => 0 - error, _ => error == 0 ? error : null };

        // An earlier error must not be sent on with this sentence's bearing.
        r[Reading.NoGuidance] = r[Reading.CrossTrackError].IsNull ? true : (bool?)null;
        return true;
    }

    private static void ReadWaypoint(Fields f, Readings r)
    {
        r[Reading.WaypointName] = f["waypoint"];
        r[Reading.WaypointPosition] = f.Position();
        r[Reading.WaypointDistance] = f.Number("distance") * Units.NauticalMile;
        r[Reading.WaypointBearingTrue] = f.Radians("bearing_true");
        r[Reading.WaypointBearingMagnetic] = f.Radians("bearing_magnetic");
    }
}
