using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Plugins.SeaTalk.Datagrams.Bits;
using static Marine.Plugins.SeaTalk.Datagrams.Field;
using static Marine.Router.Sdk.Records.Units;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>Position, time and satellites. The readings that take two datagrams are the <see cref="DatagramDecoder"/>'s.</summary>
internal static class GpsDatagrams
{
    public static Layout[] All { get; } =
    [
        new("50 02", "latitude", Role.Report,
            Coordinate("lat", In(2), In(3) + In(4, 0x7F), perMinute: 100, In(4, 0x80), signIfSet: -1, max: 90)),
        new("51 02", "longitude", Role.Report,
            Coordinate("lon", In(2), In(3) + In(4, 0x7F), perMinute: 100, In(4, 0x80), signIfSet: +1, max: 180)),
        new("52 01", "speed-over-ground", Role.Report, Number("knots", Word(2), per: 10))
        {
            Read = (f, r) => r[Reading.SpeedOverGround] = f["knots"].Number * Knot,
        },

        // The attribute's top two bits are half degrees.
        new("53 00", "course", Role.Report, Bearing("course_magnetic", In(1, 0x30), In(1, 0xC0) + In(2, 0x3F)))
        {
            Read = (f, r) => r[Reading.CourseMagnetic] = f["course_magnetic"].Number * Degree,
        },
        new("54 01", "time", Role.Report, Time("time", In(3), In(2, 0xFC), Nibble + In(2, 0x03))),
        new("56 01", "date", Role.Report, Date("date", In(3), Nibble, In(2))),
        new("57 00", "satellites", Role.Report, Number("satellites", Nibble), Number("hdop", In(2)))
        {
            // With one satellite, the dilution is a fixed code.
            Read = (f, r) =>
            {
                r[Reading.Satellites] = f["satellites"];
                r[Reading.HorizontalDilution] = f["satellites"].Number > 1 && f["hdop"].Number is not (0 or 0x94) ? f["hdop"] : default;
                r[Reading.FixQuality] = f["satellites"].Number == 0 ? Reading.NoFix : null;
            },
        },
        new("58 05", "position", Role.Report,
            Coordinate("lat", In(2), HighFirst(3), perMinute: 1000, In(1, 0x10), signIfSet: -1, max: 90),
            Coordinate("lon", In(5), HighFirst(6), perMinute: 1000, In(1, 0x20), signIfSet: +1, max: 180))
        {
            Read = (f, r) => r[Reading.Position] = Readings.Position(f["lat"].Number, f["lon"].Number),
        },
        new("A5 57", "fix", Role.Report,
            If(In(2, 0x10), Number("quality", In(2, 0x0F))),
            If(In(3, 0x80), Number("hdop", In(3, 0x7C))),
            If(In(3, 0x02), Number("satellites", In(3, 0x01) + In(2, 0xE0))),
            Number("antenna_height", In(5)),
            Signed("geoid_separation", In(6), per: 1.0 / 16),
            If(In(8, 0x10), Number("correction_age", In(8, 0x0F) + In(7, 0xE0))),
            If(In(8, 0x20), Number("station", In(9) + In(8, 0xC0))))
        {
            IsKeyedByAttribute = true,
            Read = (f, r) =>
            {
                r[Reading.FixQuality] = f["quality"].Number switch { 0 or 6 or 7 or 8 => Reading.NoFix, 2 => "DGNSS fix", null => null, _ => "GNSS Fix" };
                r[Reading.Satellites] = f["satellites"];
            },
        },
        new("A5 74", "satellite-ids", Role.Report, Ids(from: 2, count: 5)) { IsKeyedByAttribute = true },
        new("A5 0D", "satellites-1-to-3", Role.Report, [.. TwoSatellites(), .. ThirdSatellite()]) { IsKeyedByAttribute = true },
        new("A5 0C 01", "satellites-4-and-5", Role.Report, [.. TwoSatellites(), .. Ids(from: 11, count: 4)])
        {
            IsKeyedByAttribute = true,
        },
        new("A5 2D", "satellites-6-to-8", Role.Report, [.. TwoSatellites(), .. ThirdSatellite()]) { IsKeyedByAttribute = true },
        new("A5 61 04 E2", "receiver-unknown", Role.Report) { IsKeyedByAttribute = true },
        new("A7 09 86 00 00 00 00 00 00 00 00 79", "receiver-unknown", Role.Report),
    ];

    private static Field[] Ids(int from, int count) => [.. Enumerable.Range(0, count).Select(i => Number($"used_{i + 1}", In(from + i)))];

    // The usual reference leaves out the shift of the first number, without which it could never be odd.
    private static Field[] TwoSatellites() =>
    [
        Number("id_1", In(2, 0xFE)), Number("azimuth_1", In(4, 0x01) + In(3)), Number("elevation_1", In(4, 0xFE)),
        Number("signal_1", In(5, 0xFE)), Number("id_2", In(7, 0x07) + In(6, 0x70)),
        Number("azimuth_2", In(8, 0x0F) + In(7, 0xF8)), Number("elevation_2", In(9, 0x07) + In(8, 0xF0)),
        Number("signal_2", In(10, 0x3F) + In(9, 0x80)),
    ];

    private static Field[] ThirdSatellite() =>
        [Number("id_3", In(11, 0x3F)), Number("azimuth_3", In(12, 0x7F) + In(11, 0xC0)), Number("elevation_3", In(13, 0x7F)), Number("signal_3", In(15, 0x01) + In(14, 0xFC))];
}
