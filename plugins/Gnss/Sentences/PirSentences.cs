using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;

namespace Marine.Plugins.Gnss.Sentences;

/// <summary>The <c>$PIR…</c> sentences of a GPS and GLONASS receiver. A request ends in R, and its answer in A with the same fields.</summary>
internal static class PirSentences
{
    private const int Wgs84 = 0;

    public static SentenceLayout[] All { get; } =
    [
        new("PIRPR", Port()) { Role = Role.Command },
        new("PIRPA", Port()) { Role = Role.Alarm },
        new("PIRTR", Whole("datum", max: 4), new Zone("zone_minutes")) { Role = Role.Command, NamesOtherDatum = NamesOtherDatum },
        new("PIRTA", Whole("datum"), new Zone("zone_minutes")) { Role = Role.Alarm, NamesOtherDatum = NamesOtherDatum },
        new("PIRSR", Satellites()) { Role = Role.Command },
        new("PIRSA", Satellites()) { Role = Role.Alarm },
        new("PIRER", Whole("test")) { Role = Role.Command, Rule = f => f.Number("test") == 0 },
        new("PIREA", Whole("result")) { Role = Role.Alarm },
        new("PIRFV", Text("version")),
        new("PIRGK",
            Time(),
            Whole("quality", max: 9),
            Number("northing"),
            Number("easting"),
            Number("height"),
            Number("speed_ms", 0),
            Bearing("course"),
            Date(),
            Number("hdop", 0),
            Number("vdop", 0),
            Whole("satellites", max: 255))
        {
            Role = Role.Report,
            Read = Grid.Read,
        },
        new("PIRRA", Repeated("satellites", _ => 0, slots: 0, Whole("id", max: 255))),
    ];

    private static Field[] Port() =>
        [Whole("port", max: 1), Whole("baud", 1200, 115200), Whole("protocol", max: 4), new Mask("sentences", digits: 4)];

    private static Field[] Satellites() => [new Mask("gps", digits: 8), new Mask("glonass", digits: 6), Text("reserved")];

    // An empty field only asks.
    private static bool? NamesOtherDatum(Fields f) => f.Number("datum") is { } datum ? datum != Wgs84 : null;
}
