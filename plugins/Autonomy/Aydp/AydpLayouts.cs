using Marine.Router.Sdk.Bytes;
using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Bytes.ByteField;

namespace Marine.Plugins.Autonomy.Aydp;

/// <summary>The data of each type. A <c>uflt16</c> is never defined, so it keeps its raw value.</summary>
internal static class AydpLayouts
{
    public const int TimeSync = 0;
    public const int Position = 3;
    public const int FixQuality = 4;
    public const int FixDetail = 5;
    public const int DirectOutput = 7;
    public const int ValueUpdate = 8;
    public const int Control = 9;
    public const int Heartbeat = 128;

    /// <summary>A fix type as GSA gives it, which is where the project's own software takes it from.</summary>
    public const int NoFix = 1, FlatFix = 2, FullFix = 3;

    private static readonly ByteLayout Empty = new();
    private static readonly ByteLayout Opaque = new(Rest(Record.Raw));
    private static readonly ByteLayout PositionData = new(Double("lat", -90, 90), Double("lon", -180, 180), Single("altitude"));

    private static readonly ByteLayout FixQualityData = new(
        U8("fix"), NameOf("fix", (0, "unknown"), (NoFix, "none"), (FlatFix, "2D"), (FullFix, "3D")), U16("mean_dop_raw"), U16("hdop_raw"), U16("vdop_raw"), U8("satellites"));

    private static readonly ByteLayout FixDetailData = new(Counted("satellites", countBytes: 1, U8("id"), U16("azimuth_raw"), U16("elevation_raw"), U16("snr_raw")));

    private static readonly ByteLayout DirectOutputData = new(Counted("outputs", countBytes: 2, U8("device"), U8("channel"), Single("value", isRequired: true)));

    private static readonly ByteLayout ValueUpdateData = new(
        U8("update"), NameOf("update", (1, "value"), (2, "array"), (3, "element")), U16("address"), AddressName(), U32("index"), Rest("data"));

    /// <summary>The form of the specification's one example, which its table contradicts.</summary>
    private static readonly ByteLayout ShortValueUpdateData = new(U8("address"), AddressName(), U8("value"));

    private static readonly ByteLayout RequestData = new(U8("command"), CommandName(), U16("address"), AddressName());
    private static readonly ByteLayout CommandData = new(U8("command"), CommandName());
    private static readonly ByteLayout OtherCommandData = new(U8("command"), CommandName(), Rest("data"));

    public static ByteLayout For(int type, ReadOnlySpan<byte> data) => (type, data.Length) switch
    {
        (ValueUpdate, 2) => ShortValueUpdateData,
        (Control, > 0) when data[0] == 1 => RequestData,
        (Control, > 1) => OtherCommandData,
        _ => Usual(type),
    };

    public static ByteLayout For(int type, Fields fields) => type switch
    {
        _ when !fields[Record.Raw].IsNull => Opaque,
        ValueUpdate when !fields["value"].IsNull => ShortValueUpdateData,
        Control when fields["command"].Number == 1 => RequestData,
        Control when !fields["data"].IsNull => OtherCommandData,
        _ => Usual(type),
    };

    // Types 1 and 2 are "TBD", the table of 6 is a copy of 5's, and 100 to 126 are the user's.
    private static ByteLayout Usual(int type) => type switch
    {
        TimeSync or Heartbeat => Empty,
        Position => PositionData,
        FixQuality => FixQualityData,
        FixDetail => FixDetailData,
        DirectOutput => DirectOutputData,
        ValueUpdate => ValueUpdateData,
        Control => CommandData,
        _ => Opaque,
    };

    private static ByteField AddressName() =>
        NameOf("address", (0, "enable direct control"), (1, "system name"), (2, "system ID"), (3, "hardware version"), (4, "firmware version"));

    private static ByteField CommandName() => NameOf("command", (1, "request data"), (2, "store configuration"));
}
