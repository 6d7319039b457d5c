using System.Xml.Linq;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Techsas.Documents;

/// <summary>Readings as data, and back. Our own descriptions give a reading's path as its <c>element_name</c>.</summary>
internal static class Measures
{
    public const string Latitude = "navigation.position.latitude";
    public const string Longitude = "navigation.position.longitude";

    /// <summary>Our own boat's readings whose units are known.</summary>
    public static IEnumerable<(string Path, string Name, string Units, double Number)> Of(Readings readings)
    {
        foreach (var (reading, value) in readings.Context is null ? readings.Span.ToArray() : [])
        {
            if (reading.Equals(Reading.Position) && (value["latitude"].Number, value["longitude"].Number) is ({ } north, { } east))
            {
                yield return (Latitude, "lat", "degree_north", north);
                yield return (Longitude, "long", "degree_east", east);
            }
            else if (UnitsOf(reading) is { } units && value.Number / SizeOf(units, units) is { } number)
            {
                yield return (reading.Path, string.Join('_', reading.Path.Split('.').Skip(1).TakeLast(2)), units, Math.Round(number, 9));
            }
        }
    }

    /// <summary>Adds what a described frame plainly says of our own boat.</summary>
    public static void Read(Frame frame, Fields data, Readings readings)
    {
        double? north = null, east = null;
        foreach (var datum in frame.Data)
        {
            var (path, number) = (PathOf(frame, datum), data[datum.Name].Number);
            var units = datum.Element.Text("units") ?? "";
            if (path is Latitude or Longitude && units.StartsWith("deg", StringComparison.OrdinalIgnoreCase) && !units.Contains("west", StringComparison.OrdinalIgnoreCase))
            {
                (north, east) = path == Latitude ? (number, east) : (north, number);
            }
            else if (path is not null && Reading.Known.GetValueOrDefault(path) is { } reading && number * SizeOf(units, UnitsOf(reading)) is { } value && IsPossible(reading, value))
            {
                readings[reading] = value;
            }
        }

        ReadPosition(north, east, readings);
    }

    /// <summary>Without a description only the specification's own position frame can be understood.</summary>
    public static void ReadUndescribed(XElement frame, Fields data, Readings readings)
    {
        if (frame.Kind == "position" && frame.Parent!.Text("name") == "GPSfix")
        {
            ReadPosition(data["lat"].Number, data["long"].Number, readings);
        }
    }

    private static void ReadPosition(double? north, double? east, Readings readings)
    {
        if (north is >= -90 and <= 90 && east is >= -180 and <= 180)
        {
            readings[Reading.Position] = Readings.Position(north, east);
        }
    }

    private static bool IsPossible(Reading reading, double value) => reading.Quantity switch
    {
        Quantity.Bearing or Quantity.Angle => Math.Abs(value) <= Math.Tau,
        Quantity.Amount => value >= 0,
        _ => true,
    };

    // The source type matters: a probe's `depth` is not the sea's, nor is a towed body's `lat` the ship's.
    private static string? PathOf(Frame frame, Datum datum) => (frame.SourceType, datum.Name) switch
    {
        _ when datum.Element.Text("element_name") is { } path && (path is Latitude or Longitude || Reading.Known.ContainsKey(path)) => path,
        _ when frame.Element.Parent?.Text("description") == Navigation.Maker => null,
        ("gps", "lat") => Latitude,
        ("gps", "long") => Longitude,
        ("gps", "gndcourse") => Reading.CourseTrue.Path,
        ("gps", "gndspeed") => Reading.SpeedOverGround.Path,
        ("gyr" or "att", "heading") => Reading.HeadingTrue.Path,
        ("depth" or "snd", "depth" or "snd") => Reading.DepthBelowSurface.Path,
        _ => null,
    };

    private static string? UnitsOf(Reading reading) => reading switch
    {
        { IsHidden: true } => null,
        { Quantity: Quantity.Bearing or Quantity.Angle } => "degree",
        { Quantity: Quantity.Speed } => "m/s",
        _ when reading.Path.StartsWith("environment.depth.", StringComparison.Ordinal) => "m",
        _ when reading.Path.EndsWith("temperature", StringComparison.OrdinalIgnoreCase) => "K",
        _ when reading.Equals(Reading.AirPressure) => "Pa",
        _ => null,
    };

    /// <summary>The size of a unit in SI, if it measures the same thing as the usual one.</summary>
    private static double? SizeOf(string units, string? usual) => (usual, units) switch
    {
        ("degree", "degree" or "degrees" or "degree_true" or "degrees_true") => Units.Degree,
        ("m/s", "knot" or "knots") => Units.Knot,
        ("m/s", "m s-1") or ("m", "meter" or "meters" or "metre" or "metres") => 1,
        _ => units == usual ? 1 : null,
    };
}
