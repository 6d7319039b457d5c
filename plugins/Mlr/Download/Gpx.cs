using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Marine.Plugins.Mlr.Tracks;

namespace Marine.Plugins.Mlr.Download;

/// <summary>Writes a track as GPX 1.1.</summary>
internal static class Gpx
{
    private static readonly XNamespace Schema = "http://www.topografix.com/GPX/1/1";

    public static byte[] Of(IEnumerable<IEnumerable<TrackPoint>> segments)
    {
        var gpx = new XElement(
            Schema + "gpx",
            new XAttribute("version", "1.1"),
            new XAttribute("creator", "Marine Router"),
            new XElement(Schema + "trk", segments.Select(points => new XElement(Schema + "trkseg", points.Select(ElementOf)))));
        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, new() { Indent = true, Encoding = new UTF8Encoding(false), NewLineChars = "\n" }))
        {
            gpx.Save(writer);
        }

        bytes.Write("\n"u8);
        return bytes.ToArray();
    }

    // At eight decimals the largest longitude that a point can hold still stays below 180, as the schema requires.
    private static XElement ElementOf(TrackPoint point) => new(
        Schema + "trkpt",
        new XAttribute("lat", point.Latitude.ToString("F8", CultureInfo.InvariantCulture)),
        new XAttribute("lon", point.Longitude.ToString("F8", CultureInfo.InvariantCulture)),
        new XElement(Schema + "ele", point.Altitude.ToString("F1", CultureInfo.InvariantCulture)),
        new XElement(Schema + "time", point.TimeText));
}
