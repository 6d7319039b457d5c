using Marine.Nmea.Ais;
using Marine.Router.Sdk.Bits;
using static Marine.Nmea.Ais.AisFields;
using static Marine.Router.Sdk.Bits.BitFields;

namespace Marine.Plugins.Ais.Layouts;

/// <summary>The IMO's weather and water reports: FI 11 of SN/Circ.236, and FI 31 of SN.1/Circ.289, which replaces it.</summary>
internal static class MetHydro
{
    private static readonly string?[] Precipitation = [null, "rain", "thunderstorm", "freezing rain", "mixed/ice", "snow"];
    private static readonly string?[] Ice = ["no", "yes"];

    public static readonly AisApplication[] All =
    [
        new(
            "met-hydro",
            dac: 1,
            fid: 11,
            Signed("lat", 24, scale: 1.0 / 60_000, unavailable: 0x7F_FFFF, min: -90, max: 90),
            Signed("lon", 25, scale: 1.0 / 60_000, unavailable: 0xFF_FFFF, min: -180, max: 180),
            DayToMinute("timestamp"),
            Wind(noDirection: 511),
            Number("airtemp", 11, scale: 0.1, offset: -60, unavailable: 2047, max: 60),
            Number("humidity", 7, unavailable: 127, max: 100),
            Number("dewpoint", 10, scale: 0.1, offset: -20, unavailable: 1023, max: 50),
            Number("pressure", 9, offset: 800, unavailable: 511, max: 1200),
            Trend("pressuretend"),
            Tenths("visibility"),
            Number("waterlevel", 9, scale: 0.1, offset: -10, unavailable: 511, max: 30),
            Trend("leveltrend"),
            CurrentsAndWaves(noDirection: 511),
            Number("seastate", 4, unavailable: 15, max: 12),
            Number("watertemp", 10, scale: 0.1, offset: -10, unavailable: 1023, max: 50),
            Code("preciptype", 3, Precipitation, usual: 7),
            Number("salinity", 9, scale: 0.1, unavailable: 511, max: 50),
            Code("ice", 2, Ice, usual: 3),
            Spare(6))
        {
            OnlyInType = 8,
            Shortest = 290,
        },
        new(
            "met-hydro",
            dac: 1,
            fid: 31,
            Longitude("lon", 25, perDegree: 60_000),
            Latitude("lat", 24, perDegree: 60_000),
            Flag("accuracy"),
            DayToMinute("timestamp"),
            Wind(noDirection: 360),
            Signed("airtemp", 11, scale: 0.1, unavailable: -1024, min: -60, max: 60),
            Number("humidity", 7, unavailable: 101, max: 100),
            Signed("dewpoint", 10, scale: 0.1, unavailable: 501, min: -20, max: 50),
            Number("pressure", 9, offset: 799, unavailable: 511, max: 1201),
            Trend("pressuretend"),
            Flag("visgreater"),
            Number("visibility", 7, scale: 0.1, unavailable: 127),
            Number("waterlevel", 12, scale: 0.01, offset: -10, unavailable: 4001, max: 30),
            Trend("leveltrend"),
            CurrentsAndWaves(noDirection: 360),
            Number("seastate", 4, unavailable: 13, max: 12),
            Signed("watertemp", 10, scale: 0.1, unavailable: 501, min: -10, max: 50),
            Word("preciptype", 3, Precipitation),
            Number("salinity", 9, scale: 0.1, unavailable: 510, max: 50.1),
            Word("ice", 2, Ice),
            Spare(10))
        {
            OnlyInType = 8,
            Shortest = 294,
        },
    ];

    private static WordField Trend(string name) => Word(name, 2, "steady", "decreasing", "increasing");

    private static NumberField Tenths(string name) => Number(name, 8, scale: 0.1, unavailable: 255, max: 25.1);

    private static BitLayout Wind(int noDirection) => new(
        Number("wspeed", 7, unavailable: 127),
        Number("wgust", 7, unavailable: 127),
        Bearing("wdir", 9, noDirection),
        Bearing("wgustdir", 9, noDirection));

    private static BitLayout CurrentsAndWaves(int noDirection) => new(
        Tenths("cspeed"),
        Bearing("cdir", 9, noDirection),
        Tenths("cspeed2"),
        Bearing("cdir2", 9, noDirection),
        Number("cdepth2", 5, unavailable: 31),
        Tenths("cspeed3"),
        Bearing("cdir3", 9, noDirection),
        Number("cdepth3", 5, unavailable: 31),
        Tenths("waveheight"),
        Number("waveperiod", 6, unavailable: 63, max: 60),
        Bearing("wavedir", 9, noDirection),
        Tenths("swellheight"),
        Number("swellperiod", 6, unavailable: 63, max: 60),
        Bearing("swelldir", 9, noDirection));
}
