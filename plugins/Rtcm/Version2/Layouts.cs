using Marine.Plugins.Rtcm.Common;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Records;
using static Marine.Plugins.Rtcm.Version2.Correction;
using static Marine.Router.Sdk.Bits.BitFields;

namespace Marine.Plugins.Rtcm.Version2;

/// <summary>The data words of each type, with the names and units of gpsd's JSON.</summary>
internal static class Layouts
{
    public static readonly BitLayout Header = new(
        Number("station_id", 10),
        Number("zcount", 13, scale: 0.6, max: 3599.5),
        Number("seqnum", 3),
        new DerivedField("length", 5),
        Number("station_health", 3));

    private static readonly BitField Satellite = Mapped("ident", 5, code => code == 0 ? 32 : code);
    private static readonly BitField Iod = Number("iod", 8);
    private static readonly BitField Band = Number("f", 2);
    private static readonly BitField Microseconds = Number("tom", 20);
    private static readonly BitLayout Signal = new(Number("pc", 1), Number("g", 1), Satellite);
    private static readonly BitLayout Phase = new(Number("m", 1), Signal, Number("dq", 3), Number("clc", 5));

    private static readonly BitLayout Corrections = new(
        Scale("scale", Correction.Range, Rate),
        Number("udre", 2),
        Satellite,
        Correction.Range.ScaledBy("scale", Correction.Range, Rate),
        Rate.ScaledBy("scale", Correction.Range, Rate));

    private static readonly BitLayout[] All = [.. Enumerable.Range(1, 64).Select(type => new BitLayout(FieldsOf(type)))];

    public static BitLayout Of(int type) => All[type - 1];

    public static bool IsText(int type) => type is 16 or 36;

    private static BitField[] FieldsOf(int type) => type switch
    {
        // Corrections for GPS: all, their change with a new ephemeris, and a few.
        1 or 2 or 9 => [Satellites(40, Corrections, Iod)],

        // The reference station, for GPS and for GLONASS.
        3 or 32 => [Coordinate("x"), Coordinate("y"), Coordinate("z"), new GeodeticField()],

        // Its datum. Sense 1 is from the global datum to a local one, and 2 the reverse.
        4 =>
        [
            Constellation("system"),
            Mapped("sense", 1, code => 2 - code),
            Spare(4),
            new TextField("datum", most: 5) { IsPadded = true },
            Optional(Signed("dx", 16, scale: 0.1), Signed("dy", 16, scale: 0.1), Signed("dz", 16, scale: 0.1)),
        ],

        // The satellites' health.
        5 or 33 =>
        [
            Satellites(
                24,
                Spare(1),
                Satellite,
                Flag("iodl"),
                Number("health", 3),
                Number("snr", 5, offset: 24, unavailable: 0),
                Flag("health_en"),
                Flag("new_data"),
                Flag("los_warning"),
                Number("tou", 4, scale: 5),
                Spare(2)),
        ],

        // Fill.
        6 => [],

        // Beacons, which gpsd lists as satellites.
        7 or 35 =>
        [
            Satellites(
                72,
                Signed("lat", 16, scale: 90.0 / 32767).Required(),
                Signed("lon", 16, scale: 180.0 / 32767).Required(),
                Number("range", 10),
                Number("frequency", 12, scale: 0.1, offset: 190),
                Number("health", 2),
                Number("station_id", 10),
                Mapped("bitrate", 3, code => code switch { 0 => 25, 1 => 50, 2 => 100, 3 => 110, _ => 50 * (code - 1) }),
                Word("modulation", 1, "MSK", "FSK").Usually(0),
                Flag("synchronous"),
                Flag("fec")),
        ],

        // Pseudolites.
        8 =>
        [
            Satellites(
                72,
                Signed("lat", 16, scale: 180.0 / 65536).Required(),
                Signed("lon", 16, scale: 360.0 / 65536).Required(),
                Number("code", 6),
                Number("health", 2),
                new TextField("name", most: 4) { IsPadded = true, CharacterBits = 7 },
                Spare(4)),
        ],

        // The transmitter.
        13 =>
        [
            Flag("status"),
            Flag("rangeflag"),
            Spare(6),
            Signed("lat", 16, scale: 0.01, min: -90, max: 90).Required(),
            Signed("lon", 16, scale: 0.01, min: -180, max: 180).Required(),
            Mapped("range", 8, code => code == 0 ? 1024 : 4 * code),
        ],

        // The GPS week.
        14 => [Number("week", 10), Number("hour", 8, max: 167), Number("leapsecs", 6)],

        // The ionosphere's delay, in metres and metres a minute.
        15 => [Satellites(36, Spare(2), Number("g", 1), Satellite, Number("delay", 14, scale: 0.01), Signed("rate", 14, scale: 0.0005, unavailable: -8192))],

        // Texts.
        16 => [new TextField("message", most: 93)],
        36 => [new TextField("message", most: 93) { Alphabet = Alphabet.Cyrillic }],

        // Carrier phases in 256ths of a cycle and pseudoranges in steps of 2 cm, and then corrections to each.
        18 => [Band, Spare(2), Microseconds, Satellites(48, Phase, Number("carrierphase", 32))],
        19 => [Band, Number("sm", 2), Microseconds, Satellites(48, Number("m", 1), Signal, Number("dq", 4), Number("me", 4), Number("pseudorange", 32))],
        20 => [Band, Spare(2), Microseconds, Satellites(48, Phase, Iod, Signed("carrierphase", 24))],
        21 =>
        [
            Band,
            Number("sm", 2),
            Microseconds,
            Satellites(
                48,
                Scale("rrc_scale", Rate),
                Signal,
                Scale("prc_scale", Correction.Range),
                Number("dq", 3),
                Number("me", 4),
                Iod,
                Correction.Range.ScaledBy("prc_scale", Correction.Range),
                Rate.ScaledBy("rrc_scale", Rate)),
        ],

        // Corrections for GLONASS. A 34 that is too short for a satellite is fill.
        31 or 34 => [Satellites(40, Corrections, Flag("change"), Number("tod", 7))],

        // The first system's time less the second's.
        37 => [Constellation("system1"), Constellation("system2"), Spare(3), Signed("seconds", 7), Signed("fraction", 32, scale: 2e-10)],
        _ => [Data(Record.Raw)],
    };

    private static NumberField Coordinate(string name) => Signed(name, 32, scale: 0.01).Required();

    private static WordField Constellation(string name) => Word(name, 3, "GPS", "GLONASS").Usually(0);

    private static ListField Satellites(int bits, params BitField[] fields) => List("satellites", bits, most: 31, fields).WholeItems();

    /// <summary>A number that the encoder works out for itself.</summary>
    private sealed class DerivedField(string name, int width) : BitField
    {
        public override void Read(ref BitReader bits, Fields fields) => fields.Add(name, bits.TryRead(width));

        public override void Write(FieldSource source, BitWriter bits)
        {
            source.Ignore(name);
            bits.Write(0, width);
        }
    }
}
