using Marine.Nmea.Layouts;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Layouts.Field;

namespace Marine.Plugins.Subsea.Zima;

/// <summary>The sentences of the Zima USBL system. Where its specification writes <c>xx</c>, two digits are required.</summary>
[Extension("zima-sentences", For = "PZMA")]
internal sealed class ZimaSentences : ISentenceLayouts
{
    private static readonly Reading SlantRange = new("navigation.relativePosition.slantRange", Quantity.Amount);
    private static readonly Reading Azimuth = new("navigation.relativePosition.azimuth", Quantity.Bearing);
    private static readonly Reading Depth = new("navigation.depth");

    public static SentenceLayout Response { get; } = new(
        "PZMAE",
        [Whole("target"), .. Request(), Text("reserved"), Angle(), Number("distance", 0), Number("value"), Number("snr"), Number("doppler")])
    {
        VariantField = 1,
        Read = (f, r) =>
        {
            r.Context = $"transponders.zima-{f.Number("target")}";
            (r[SlantRange], r[Azimuth]) = (f["distance"], f.Radians("azimuth"));
            r[Depth] = f.Number("request") == ZimaTables.DepthRequest ? f["value"] : default;
            r[Reading.WaterTemperature] = f.Number("request") == ZimaTables.TemperatureRequest ? f.Number("value") + Units.ZeroCelsius : null;
        },
    };

    // The format has three fields, and the table beneath it four.
    public static SentenceLayout State { get; } = new("PZMAF", Number("temperature", -50, 150), Number("depth"), Whole("ahrs_enabled", max: 1), Newer(Whole("transceiver_state")))
    {
        Role = Role.Report,
        Read = (f, r) => r[Reading.WaterTemperature] = f.Number("temperature") + Units.ZeroCelsius,
    };

    public IEnumerable<SentenceLayout> Layouts =>
    [
        new("PZMA0", Whole("error"), NameOf("error", ZimaTables.Errors)),
        Command("PZMA1", Two("field"), new Zeros()),
        Command("PZMA2", Whole("field"), Whole("value", max: 99)),
        new("PZMA3", Two("field"), Two("value"), new Zeros()),
        Command("PZMA4", [.. Setting(), new Zeros()]),
        Command("PZMA5", [.. Setting(), Number("value")]),
        new("PZMA6", [.. Setting(), Number("value")]) { VariantField = 1 },
        Command("PZMA7", Two("action"), NameOf("action", ZimaTables.Actions), Two("parameter")),
        new("PZMAA", Angle(), Number("distance", 0), Number("snr"), Number("doppler")) { Role = Role.Report },
        new("PZMAB", [.. Request(), Number("snr"), Number("doppler")]),
        Command("PZMAC", [Whole("target"), .. Request()]),
        new("PZMAD", [Whole("target"), .. Request()]) { VariantField = 1 },
        Response,
        State,

        // The table has the kind of device before the core, and the format above it after.
        Information(isDeviceFirst: true, [.. Device(), Text("core"), Text("core_version")]),
        Information(isDeviceFirst: false, [Text("core"), Text("core_version"), .. Device()]),
    ];

    private static Field[] Device() => [Whole("device"), NameOf("device", ZimaTables.Devices)];

    private static SentenceLayout Information(bool isDeviceFirst, Field[] middle) => new("PZMA!", [Text("system"), Text("system_version"), .. middle, Text("serial_number")])
    {
        Shape = sentence => isDeviceFirst != sentence[3].Trim((byte)' ').ContainsAnyExceptInRange((byte)'0', (byte)'9'),
        Role = Role.Bulk,
    };

    private static Field Two(string name) => Whole(name, max: 99, digits: 2);

    private static Field Angle() => Number("azimuth", -360, 360);

    private static Field[] Setting() => [Two("setting"), NameOf("setting", ZimaTables.Settings)];

    private static Field[] Request() => [Whole("request"), NameOf("request", ZimaTables.Requests)];

    // The first field says what the command is about.
    private static SentenceLayout Command(string type, params Field[] fields) => new(type, fields) { Role = Role.Command, Rule = f => !f[fields[0].Name].IsNull };

    /// <summary>A reserved field that must be 00.</summary>
    private sealed class Zeros() : CodedField("reserved")
    {
        protected override string Absent => "00";

        protected override Value Parse(string text) => text;

        protected override string? Format(Value value) => value.Text;
    }
}
