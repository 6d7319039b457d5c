using Marine.Plugins.Rtcm.Common;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Bits.BitFields;

namespace Marine.Plugins.Rtcm.Version3;

/// <summary>What follows the message number, with gpsd's names where it has them.</summary>
internal static class Layouts
{
    private static readonly BitField Station = Number("station_id", 12);
    private static readonly BitField TimeOfWeek = Number("tow", 30);
    private static readonly BitField TimeOfDay = Number("tow", 27);
    private static readonly BitField Unknown = Data(Record.Raw);

    private static readonly BitLayout Position = new(
        Station,
        Number("itrf", 6),
        Flag("gps"),
        Flag("glonass"),
        Flag("galileo"),
        Flag("refstation"),
        Coordinate("x"),
        Flag("sro"),
        Spare(1),
        Coordinate("y"),
        Number("quarter_cycle", 2),
        Coordinate("z"),
        new GeodeticField());

    private static readonly BitLayout PositionAndHeight = new(Position, Number("h", 16, scale: 0.0001));
    private static readonly BitLayout Antenna = new(Station, Text("desc"), Number("setup_id", 8));
    private static readonly BitLayout AntennaAndSerial = new(Antenna, Text("serial"));
    private static readonly BitLayout Equipment = new(AntennaAndSerial, Text("receiver"), Text("firmware"), Text("receiver_serial"));
    private static readonly BitLayout Notice = new(Station, Number("mjd", 16), Number("sec", 17), new CharacterCount("msg"), Text("msg", Alphabet.Utf8));
    private static readonly BitLayout GpsObservations = Observations(TimeOfWeek);
    private static readonly BitLayout GlonassObservations = Observations(TimeOfDay);
    private static readonly BitLayout Msm = MultipleSignals(TimeOfWeek);
    private static readonly BitLayout GlonassMsm = MultipleSignals(new BitLayout(Number("day", 3, unavailable: 7), TimeOfDay));

    public static BitField Of(int type) => type switch
    {
        >= 1001 and <= 1004 => GpsObservations,
        1005 => Position,
        1006 => PositionAndHeight,
        1007 => Antenna,
        1008 => AntennaAndSerial,
        >= 1009 and <= 1012 => GlonassObservations,
        1029 => Notice,
        1033 => Equipment,
        >= 1081 and <= 1087 => GlonassMsm,
        _ => Frame.IsMsm(type) ? Msm : Unknown,
    };

    private static NumberField Coordinate(string name) => Signed(name, 38, scale: 0.0001).Required();

    private static TextField Text(string name, Alphabet alphabet = Alphabet.Latin1) => new(name, most: 255) { IsCounted = true, Alphabet = alphabet };

    private static BitLayout Observations(BitField time) => new(Station, time, Flag("sync"), Number("nsat", 5), Flag("smoothing"), Number("interval", 3), Data());

    private static BitLayout MultipleSignals(BitField time) => new(
        Station,
        time,
        Flag("sync"),
        Number("iods", 3),
        Number("reserved", 7),
        Number("steering", 2),
        Number("extclk", 2),
        Flag("smoothing"),
        Number("interval", 3),
        new MaskField("satellites", 64),
        new MaskField("signals", 32),
        new CellCounts(),
        Data());

    /// <summary>The numbers, from 1, of the bits that are set.</summary>
    private sealed class MaskField(string name, int width) : BitField
    {
        public override void Read(ref BitReader bits, Fields fields)
        {
            List<Value> numbers = [];
            for (var number = 1; number <= width; number++)
            {
                numbers.AddRange(bits.Read(1) == 1 ? [number] : (ReadOnlySpan<Value>)[]);
            }

            fields.Add(name, bits.Has(0) ? numbers : null);
        }

        public override void Write(FieldSource source, BitWriter bits)
        {
            var value = source.Take(name);
            var numbers = value.List?.Select(item => item.Number).ToHashSet() ?? [];
            source.Require(value.IsNull || value.List is not null, DropReasons.Malformed);
            for (var number = 1; number <= width; number++)
            {
                bits.Write(numbers.Remove(number) ? 1 : 0, 1);
            }

            source.Require(numbers.Count == 0, DropReasons.OutOfRange);
        }
    }

    /// <summary>How many satellites, signals and pairs of the two there are. The mask of the pairs stays in the data.</summary>
    private sealed class CellCounts : BitField
    {
        public override void Read(ref BitReader bits, Fields fields)
        {
            var (satellites, signals, cells) = (fields["satellites"].List?.Count, fields["signals"].List?.Count, 0L);
            for (var cell = 0; cell < satellites * signals; cell++)
            {
                cells += bits.At(bits.Position + cell, 1);
            }

            fields.Add("nsat", satellites);
            fields.Add("nsig", signals);
            fields.Add("ncell", satellites * signals is { } size && bits.Has(size) ? cells : default(Value));
        }

        public override void Write(FieldSource source, BitWriter bits) => source.Ignore("nsat", "nsig", "ncell");
    }

    /// <summary>How many characters a later text has, which its bytes show anyway.</summary>
    private sealed class CharacterCount(string text) : BitField
    {
        private const int Width = 7;

        public override void Read(ref BitReader bits, Fields fields) => bits.Position += Width;

        public override void Write(FieldSource source, BitWriter bits)
        {
            var count = source.TakeText(text)?.EnumerateRunes().Count() ?? 0;
            source.Require(count < 1 << Width, DropReasons.TooLong);
            bits.Write(count, Width);
        }
    }
}
