using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>One field of a <see cref="Layout"/>. The factories here are its words, and give SI units unless a table says otherwise.</summary>
internal abstract class Field
{
    /// <summary>A whole turn, as a device rounds it.</summary>
    private const double Turn = 6.2832;

    /// <summary>Ties together messages that were measured at one moment.</summary>
    public static Field Sid { get; } = Number("sid", 8);

    public static Field Instance { get; } = Number("instance", 8);

    /// <summary>Days since 1970.</summary>
    public static Field Date(string name = "date") => Number(name, 16);

    /// <summary>Seconds since midnight, UTC.</summary>
    public static Field Time(string name = "time") => Number(name, 32, scale: 1e-4, max: 86401);

    public static Field Number(string name, int bits, double scale = 1, double max = double.MaxValue) => new NumberField(name, bits, isSigned: false, scale, max);

    public static Field Signed(string name, int bits, double scale = 1, double max = double.MaxValue) => new NumberField(name, bits, isSigned: true, scale, max);

    public static Field Bearing(string name) => Number(name, 16, scale: 1e-4, max: Turn);

    public static Field Angle(string name) => Signed(name, 16, scale: 1e-4, max: Turn / 2);

    public static Field Latitude(string name = "lat") => Signed(name, 32, scale: 1e-7, max: 90);

    public static Field Longitude(string name = "lon") => Signed(name, 32, scale: 1e-7, max: 180);

    public static Field Kelvin(string name) => Number(name, 16, scale: 0.01);

    /// <summary>In per cent.</summary>
    public static Field Share(string name) => Signed(name, 16, scale: 0.004);

    /// <summary>A whole number of which every value has a meaning.</summary>
    public static Field Raw(string name, int bits, int usual = 0) => new RawField(name, bits, usual);

    /// <summary>One bit, or two of which the upper says that there is no answer.</summary>
    public static Field Flag(string name, int bits = 1) => new FlagField(name, bits);

    /// <summary>A number from a table, with its meaning beside it in <c>name_text</c>. All ones is no value, unless the table goes that far.</summary>
    public static Field Code(string name, int bits, params string[] meanings) => new CodeField(name, bits, meanings);

    /// <summary>Sixteen bits, as a list of the names of those that are set.</summary>
    public static Field Alarms(string name, params string[] names) => new AlarmsField(name, names);

    public static Field Text(string name, int bytes, byte padding) => new FixedText(name, bytes, padding);

    /// <summary>Text after its length and a byte that says whether it is UTF-16.</summary>
    public static Field CountedText(string name) => new CountedText(name);

    /// <summary>A byte with a count, and then that many items.</summary>
    public static Field List(string name, int itemBits, params Field[] item) => new ListField(name, itemBits, item);

    /// <summary>Bits that mean nothing, and are sent as ones.</summary>
    public static Field Reserved(int bits) => new Filler(bits, ulong.MaxValue);

    /// <summary>Bits that AIS leaves as zeros.</summary>
    public static Field Spare(int bits) => new Filler(bits, 0);

    public abstract void Read(ref Bits bits, Fields fields);

    public abstract void Write(FieldSource source, ref Bits bits);
}
