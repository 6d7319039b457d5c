using Marine.Nmea.Ais;
using Marine.Router.Sdk.Bits;
using static Marine.Nmea.Ais.AisFields;
using static Marine.Router.Sdk.Bits.BitFields;

namespace Marine.Plugins.Ais.Layouts;

/// <summary>The St. Lawrence Seaway's messages and the US Coast Guard's PAWSS additions, under Canada's DAC and the USA's alike.</summary>
internal static class Seaway
{
    private const int IdBits = 8;

    /// <summary>A report's time, station and position.</summary>
    private const int StationBits = 111;

    private static readonly BitField Time = MonthToMinute("time");
    private static readonly BitLayout Position = new(Longitude("lon", 25, perDegree: 60_000), Latitude("lat", 24, perDegree: 60_000));
    private static readonly BitLayout Wind = new(Tenths("wind_speed", 10), Tenths("wind_gust", 10), Bearing("wind_direction", 9, unavailable: 511));

    public static IEnumerable<AisApplication> All => [.. In(316), .. In(366)];

    private static AisApplication[] In(int dac) =>
    [
        Reports(
            "weather-station",
            dac,
            id: 1,
            bits: 192,
            most: 4,
            Wind,
            Tenths("pressure", 14),
            Temperature("air_temp"),
            Temperature("dew_point"),
            Tenths("visibility", 8),
            Temperature("water_temp")),
        Reports("wind", dac, id: 2, bits: 144, most: 6, Wind, Spare(4)),
        Reports(
            "water-level",
            dac,
            id: 3,
            bits: 144,
            most: 6,
            Flag("is_depth"),
            Signed("level", 16, scale: 0.01, unavailable: -32768),
            Code("datum", 2, ["MLLW", "IGLD-85"], usual: 3),
            Code("reading", 2, ["measured", "estimated"]),
            Spare(12)),
        Reports("current", dac, id: 4, bits: 144, most: 6, Tenths("current_speed", 8), Bearing("current_direction", 9, unavailable: 511), Spare(16)),
        Reports("salinity", dac, id: 5, bits: 144, most: 6, Tenths("salinity", 10), Temperature("water_temp"), Spare(13)),
        Reports("water-flow", dac, id: 6, bits: 144, most: 6, Number("flow", 14, unavailable: 16383), Spare(19)),
        Message(
            "lockage-order",
            dac,
            fid: 2,
            id: 1,
            shortest: 111,
            Time,
            Name("lock", 7),
            Position,
            Spare(9),
            List("schedule", bits: 120, most: 6, Name("vessel", 15), Flag("is_upbound"), MonthToMinute("eta"), Spare(9))),
        Message(
            "lock-times",
            dac,
            fid: 2,
            id: 2,
            shortest: 338,
            Time,
            Name("vessel", 15),
            Name("last_location", 7),
            MonthToMinute("last_ata"),
            Name("first_lock", 7),
            MonthToMinute("first_eta"),
            Name("second_lock", 7),
            MonthToMinute("second_eta"),
            Name("delay", 7),
            Spare(4)),
        Message(
            "procession-order",
            dac,
            fid: 2,
            id: 3,
            shortest: 165,
            Time,
            Name("direction", 16),
            Position,
            Spare(3),
            List("vessels", bits: 184, most: 4, Number("order", 5), Name("vessel", 15), Name("position", 12), HourAndMinute("time"), Spare(6))),
        Message("version", dac, fid: 32, id: 1, shortest: 16, Number("major", 8), Number("minor", 8), Spare(8)),
    ];

    private static AisApplication Message(string name, int dac, int fid, int id, int shortest, params BitField[] fields) =>
        new(name, dac, fid, fields) { Id = (Spare: 2, Bits: 6, id), Shortest = IdBits + shortest };

    private static AisApplication Reports(string name, int dac, int id, int bits, int most, params BitField[] values) =>
        Message(name, dac, fid: 1, id, shortest: StationBits, List("reports", bits, most, [Time, Name("station", 7), Position, .. values]));

    // Some stations put the spaces first.
    private static BitField Name(string name, int characters) => Text(name, characters, padding: ' ');

    private static NumberField Tenths(string name, int bits) => Number(name, bits, scale: 0.1, unavailable: (1 << bits) - 1);

    private static NumberField Temperature(string name) => Signed(name, 10, scale: 0.1, unavailable: -512);
}
