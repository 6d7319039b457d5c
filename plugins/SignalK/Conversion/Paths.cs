using Marine.Router.Sdk.Records;

namespace Marine.Plugins.SignalK.Conversion;

/// <summary>Where the schema and our readings differ, for both directions.</summary>
internal static class Paths
{
    public const string ToSurface = "environment.depth.surfaceToTransducer";
    public const string ToKeel = "environment.depth.transducerToKeel";

    /// <summary>The paths whose value is an object, each member of which is a reading.</summary>
    public static readonly (string Path, (string Name, Reading Reading)[] Members)[] Objects =
    [
        ("navigation.attitude", [("roll", Reading.Roll), ("pitch", Reading.Pitch), ("yaw", new("navigation.attitude.yaw", Quantity.Angle))]),
        ("environment.current", [("setTrue", Reading.CurrentSetTrue), ("setMagnetic", Reading.CurrentSetMagnetic), ("drift", Reading.CurrentDrift)]),
    ];

    /// <summary>The members of the empty path, each of which is a reading by its own name.</summary>
    public static readonly string[] Particulars = ["name", "mmsi", "uuid", "url", "flag", "port", "communication", "registrations"];

    /// <summary>The readings that the schema has under another path.</summary>
    public static readonly (string Path, Reading Reading)[] Moved = [("navigation.racing.layline.distance", new("navigation.racing.distanceLayline"))];

    /// <summary>The reading for each path that we know. Servers have an older name for the humidity, and two more places for the leg.</summary>
    public static Dictionary<string, Reading> Incoming => field ??= new(
    [
        .. Reading.Known,
        .. Moved.Select(moved => KeyValuePair.Create(moved.Path, moved.Reading)),
        new("environment.outside.humidity", Reading.RelativeHumidity),
        new(ToSurface, new(ToSurface, Quantity.Amount)),
        new(ToKeel, new(ToKeel)),
        new("navigation.courseGreatCircle.crossTrackError", Reading.CrossTrackError),
        new("navigation.courseGreatCircle.bearingTrackTrue", Reading.TrackBearingTrue),
        new("navigation.courseGreatCircle.bearingTrackMagnetic", Reading.TrackBearingMagnetic),
        new("navigation.course.calcValues.crossTrackError", Reading.CrossTrackError),
        new("navigation.course.calcValues.bearingTrackTrue", Reading.TrackBearingTrue),
        new("navigation.course.calcValues.bearingTrackMagnetic", Reading.TrackBearingMagnetic),
        new("navigation.course.calcValues.bearingTrue", Reading.WaypointBearingTrue),
        new("navigation.course.calcValues.bearingMagnetic", Reading.WaypointBearingMagnetic),
        new("navigation.course.calcValues.distance", Reading.WaypointDistance),
    ]);

    /// <summary>The reading at a path whose value instruments keep repeating, or null if it is unknown or may be said only once.</summary>
    public static Reading? MeasurementAt(string? path) =>
        path is null or ToSurface or ToKeel ? null
        : Incoming.TryGetValue(path, out var reading) ? (IsState(reading) ? null : reading)
        : Array.Find(Objects, known => known.Path == path).Members?[0].Reading;

    /// <summary>Whether a reading is a word.</summary>
    public static bool IsState(Reading reading) => reading == Reading.FixQuality || reading == Reading.WaypointName || reading == Reading.PilotState;
}
