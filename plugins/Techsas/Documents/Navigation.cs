using System.Xml.Linq;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Techsas.Documents;

/// <summary>The message that readings convert to. Every router knows its description, so it can be read from a bare stream.</summary>
internal static class Navigation
{
    /// <summary>Marks our descriptions, in which only an <c>element_name</c> makes a reading: a field may be named <c>lat</c> and hold no fix.</summary>
    public const string Maker = "Made by Marine Router";

    public static readonly MessageId Id = new("UnregisteredNavigation", 1, 0);

    private static readonly (string Frame, string SourceType, Reading[] Readings)[] Frames =
    [
        ("position", "gps", [Reading.Position, Reading.CourseTrue, Reading.SpeedOverGround]),
        ("heading", "U_heading", [Reading.HeadingTrue, Reading.HeadingMagnetic]),
        ("depth", "U_depth", [Reading.DepthBelowTransducer, Reading.DepthBelowSurface, Reading.DepthBelowKeel]),
    ];

    public static Description Description { get; } = new(new(
        Xml.Namespace + Xml.Description,
        Id.ToAttributes(),
        new XAttribute("description", Maker),
        Frames.Select(frame => Xml.Element("frame", ("name", frame.Frame), ("major", 1), ("minor", 0), ("sourcetype", frame.SourceType), ("description", frame.Frame), ("period", 10), ("mandatory", false))
            .With(DataOf(frame.Readings)))));

    public static Report Report { get; } = new(Xml.Message, [.. Frames.SelectMany(frame => frame.Readings)], Fill);

    private static Fields? Fill(RecentReadings known)
    {
        List<Value> frames = [];
        foreach (var (frame, _, readings) in Frames)
        {
            Fields data = [];
            foreach (var measure in Measure(readings.Where(known.IsFresh), reading => known[reading]))
            {
                data.Add(measure.Name, measure.Number);
            }

            if (data.Count > 0)
            {
                frames.Add(new Fields { { "name", frame }, { "acquisitiontime", Readings.Time(known.Now.Time) }, { "data", data } });
            }
        }

        return frames is [] ? null : new() { { "name", Id.Name }, { "major", Id.Major }, { "minor", Id.Minor }, { "deviceid", "router" }, { "frames", frames } };
    }

    private static IEnumerable<XElement> DataOf(Reading[] readings) =>
        Measure(readings, reading => reading.Equals(Reading.Position) ? Readings.Position(0, 0) : 0.0).Select(measure => Xml.Element(
            "data", ("broadcastname", measure.Name), ("element_name", measure.Path), ("major", 1), ("minor", 0), ("type", "double"), ("units", measure.Units), ("cardinalitymin", 0), ("cardinalitymax", 1)));

    private static IEnumerable<(string Path, string Name, string Units, double Number)> Measure(IEnumerable<Reading> wanted, Func<Reading, Value> valueOf)
    {
        var readings = new Readings();
        foreach (var reading in wanted)
        {
            readings[reading] = valueOf(reading);
        }

        return Measures.Of(readings);
    }
}
