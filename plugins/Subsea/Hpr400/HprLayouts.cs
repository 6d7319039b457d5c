using System.Globalization;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Bytes;
using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Bytes.ByteField;

namespace Marine.Plugins.Subsea.Hpr400;

/// <summary>The data blocks. The specification's names are kept.</summary>
internal static class HprLayouts
{
    public const int TransponderPosition = 1;
    public const int LblPosition = 2;
    public const int LblRanges = 4;

    /// <summary>From this <c>pos_status</c> on, the telegram holds no position.</summary>
    public const int FirstFailure = 16;

    private const int Transponders = 8;

    private static readonly string[] Timeouts = ["", "timeout on first pulse", "timeout on second pulse", "timeout on third pulse"];
    private static readonly string[] Faults = ["ambiguous X angle", "ambiguous Y angle", "rejected by filter", "VRU or gyro error"];
    private static readonly string[] Errors =
        ["none", "hardware reset", "fatal transceiver error", "VRU error", "gyro error", "external serial line error", "transmitter error", "DSP error", "tracking transducer error"];

    private static readonly ByteLayout Opaque = new(Rest(Record.Raw));

    private static readonly ByteLayout Position = new(
    [
        U16("tp_index"),
        Derived("tp_code", f => f.Number("tp_index") is >= 1 and < 300 and var index ? $"{(char)('A' + ((int)index / 100))}{(int)index % 100:00}" : null),
        .. Modes(),
        U8("tp_type"),
        NameOf(
            "tp_type",
            [
                (0, "transponder"), (1, "depth transponder"), (2, "inclinometer transponder"), (3, "differential inclinometer transponder"), (4, "compass transponder"),
                (5, "acoustic control transponder"), (6, "beacon"), (7, "depth beacon"), .. Enumerable.Range(1, 4).Select(drive => (9 + drive, $"responder drive {drive}")),
            ]),
        U8("tp_operation"),
        NameOf("tp_operation", (0, "fixed"), (1, "mobile")),
        U8("pos_data_form"),
        Derived("is_north_oriented", f => f.Has("pos_data_form", 0x01)),
        U8("reply_status"),
        Derived("reply_status_text", f => ReplyText(f["reply_status"])),
        Single("filt_x_pos"),
        Single("filt_y_pos"),
        Single("filt_z_pos"),
        Single("x_pos"),
        Single("y_pos"),
        Single("z_pos"),
        Single("slant_range"),
        .. Attitude(),
        U8("td_beam"),
        NameOf("td_beam", (0, "wide"), (1, "narrow")),
        U8("td_type"),
        NameOf(
            "td_type",
            (0, "30 kHz wide"),
            (1, "30 kHz wide/medium"),
            (2, "30 kHz wide/narrow"),
            (3, "30 kHz PMT-300"),
            (4, "15 kHz wide/medium"),
            (5, "30 kHz LBL"),
            (6, "15 kHz LBL"),
            (7, "30 kHz NMT-301"),
            (8, "30 kHz tracking"),
            (9, "30 kHz HiPAP")),
        U16("td_num"),
        .. Diagnostic(),
        Single("stand_dev"),
        Several(count: null, Single("instr_data")),
        Derived("transponder_depth", f => Instrument(f, 0, f.Number("tp_type") is 1)),
        Derived("x_inclination", f => Instrument(f, 0, f.Number("tp_type") is 2 or 3)),
        Derived("y_inclination", f => Instrument(f, 1, f.Number("tp_type") is 2 or 3)),
        Derived("transponder_heading", f => Instrument(f, 0, f.Number("tp_type") is 4)),
        Derived("ping_count_millions", f => f.Has("pos_data_form", 0x08) ? f["instr_data"].List!.ElementAtOrDefault(0) : default),
        Derived("tracking_angle", f => f.Number("td_type") is 8 ? f["instr_data"].List!.ElementAtOrDefault(^1) : default),
    ]);

    private static readonly ByteLayout Lbl = new(
    [
        U16("sequence_number"),
        Several(7, U8("time_header")),
        Derived("time", f => TimeIn(f["time_header"].List!)?.ToString("yyyy-MM-ddTHH:mm:ss.ff", CultureInfo.InvariantCulture)),
        U16("interrogation_age"),
        U8("tp_array"),
        U8("td_num"),
        Double("pos_east"),
        Double("pos_north"),
        Single("depth"),
        Single("hor_err_ellipse_direction"),
        Single("hor_err_ellipse_major"),
        Single("hor_err_ellipse_minor"),
        Single("z_standard_deviation"),
        .. Positioned(),
        Derived("is_utm", f => f.Has("pos_type", 0x80)),
        U8("pos_status"),
        NameOf(
            "pos_status",
            (0, "ok"),
            (1, "large residuals"),
            (2, "no vertical convergence"),
            (3, "no convergence of the interrogation time"),
            (16, "too few ranges"),
            (17, "no convergence"),
            (18, "computation error"),
            (19, "no initial position")),
        .. Attitude(),
        .. Diagnostic(),
    ]);

    private static readonly ByteLayout Ranges = new(
    [
        U16("sequence_number"),
        Several(Transponders, U16("range_age")),
        U8("tp_array"),
        U8("td_num"),
        .. Modes(),
        .. Positioned(),
        Several(Transponders, U8("reply_status")),
        Derived("reply_status_text", f => f["reply_status"].List!.Select(status => status.Number is 0 ? "no measurement" : ReplyText(status)).ToList()),
        Several(Transponders, Single("range")),
        .. Attitude(),
        .. Diagnostic(),
    ]);

    public static ByteLayout For(int type) => type switch { TransponderPosition => Position, LblPosition => Lbl, LblRanges => Ranges, _ => Opaque };

    public static ByteLayout For(int type, Fields fields) => fields[Record.Raw].IsNull ? For(type) : Opaque;

    /// <summary>The type whose block has this length, or 0. That of type 1 may end in up to four more numbers.</summary>
    public static int TypeWith(int length) => length switch { 58 or 62 or 66 or 70 or 74 => TransponderPosition, 65 => LblPosition, 77 => LblRanges, _ => 0 };

    public static bool Has(this Fields fields, string name, int bits) => ((int)(fields.Number(name) ?? 0) & bits) != 0;

    private static ByteField[] Modes() =>
    [
        U8("operation_mode"),
        NameOf("operation_mode", (0, "navigation"), (1, "training")),
        U8("sync_mode"),
        NameOf("sync_mode", (0, "none"), (1, "sequence"), (2, "interrogation")),
    ];

    private static ByteField[] Attitude() => [Single("p_course", -360, 360), Single("p_roll", -180, 180), Single("p_pitch", -180, 180)];

    private static ByteField[] Positioned() =>
    [
        U8("pos_type"),
        Derived("pos_type_text", f => ((int)f.Number("pos_type")! & 0x7F) switch { 0 => "vessel", <= 16 and var n => $"ROV {n}", <= 20 and var n => $"range position {n - 16}", _ => null }),
    ];

    // The high byte only adds to the error that the low one names.
    private static ByteField[] Diagnostic() =>
    [
        U16("diagnostic"),
        Derived("diagnostic_text", f => ((int)f.Number("diagnostic")! & 0xFF) switch { < 32 and var n => Errors.ElementAtOrDefault(n), < 64 => "application error", _ => "debug" }),
    ];

    private static Value ReplyText(Value status)
    {
        var bits = (int)status.Number!;
        var faults = string.Join(", ", Faults.Where((_, i) => (bits & (4 << i)) != 0).Prepend(Timeouts[bits & 3]).Where(text => text != ""));
        return faults == "" ? "ok" : faults;
    }

    // A ping count takes the first place, and the specification does not say where a sensor's value goes then.
    private static Value Instrument(Fields fields, int index, bool isThere) =>
        isThere && !fields.Has("pos_data_form", 0x08) ? fields["instr_data"].List!.ElementAtOrDefault(index) : default;

    private static DateTime? TimeIn(IReadOnlyList<Value> header) =>
        header.Select(part => (int)part.Number!).ToArray() is [>= 1 and var day, >= 1 and <= 12 and var month, < 100 and var year, < 24 and var hour, < 60 and var minute, < 60 and var second, <= 100 and var hundredths]
            && 1980 + ((year + 20) % 100) is var fullYear && day <= DateTime.DaysInMonth(fullYear, month)
            ? new DateTime(fullYear, month, day, hour, minute, second, DateTimeKind.Utc).AddMilliseconds(10 * hundredths)
            : null;
}
