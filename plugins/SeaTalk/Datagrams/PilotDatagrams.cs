using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Plugins.SeaTalk.Datagrams.Bits;
using static Marine.Plugins.SeaTalk.Datagrams.Field;
using static Marine.Router.Sdk.Records.Units;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>Compass, autopilot and waypoints.</summary>
internal static class PilotDatagrams
{
    /// <summary>The characters of a waypoint's short name: the 64 from ASCII's zero.</summary>
    public const string NameAlphabet = @"0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmno";

    // What lies between the letters and the digits of a version is unknown, so those eleven stand in as a to k.
    private const string VersionAlphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijk0123456789lmnopqr";

    private static readonly (int, string)[] Keys =
    [
        (0x01, "auto"), (0x02, "standby"), (0x03, "track"), (0x04, "display"), (0x05, "-1"), (0x06, "-10"),
        (0x07, "+1"), (0x08, "+10"), (0x09, "-1 setting"), (0x0A, "+1 setting"), (0x20, "+1 and -1"),
        (0x21, "-1 and -10"), (0x22, "+1 and +10"), (0x23, "standby and auto"), (0x28, "+10 and -10"),
        (0x2E, "response"), (0x41, "auto long"), (0x42, "standby long"), (0x43, "track long"), (0x44, "display long"),
        (0x45, "-1 long"), (0x46, "-10 long"), (0x47, "+1 long"), (0x48, "+10 long"), (0x60, "+1 and -1 long"),
        (0x61, "-1 and -10 long"), (0x62, "+1 and +10 long"), (0x63, "standby and auto long"),
        (0x64, "+10 and -10 long on remote"), (0x68, "+10 and -10 long"), (0x6E, "rudder gain"), (0x80, "-1 held"),
        (0x81, "+1 held"), (0x82, "-10 held"), (0x83, "+10 held"), (0x84, "released"),
    ];

    private static readonly (int, string)[] Parameters =
    [
        (0x01, "rudder gain"), (0x02, "counter rudder"), (0x03, "rudder limit"), (0x04, "turn rate limit"),
        (0x05, "speed"), (0x06, "off course limit"), (0x07, "auto trim"), (0x09, "power steer"), (0x0A, "drive type"),
        (0x0B, "rudder damping"), (0x0C, "variation"), (0x0D, "auto adapt"), (0x0E, "auto adapt latitude"),
        (0x0F, "auto release"), (0x10, "rudder alignment"), (0x11, "wind trim"), (0x12, "response"),
        (0x13, "boat type"), (0x15, "calibration lock"), (0x1D, "auto tack angle"),
    ];

    public static Layout[] All { get; } =
    [
        Keystroke("55 01", "gps-key"),
        new("81 01", "setup-passed", Role.Alarm),
        new("81 00", "setup-passed-end", Role.Alarm),
        new("82 05", "waypoint-name", Role.Alarm,
            Spelt("name", NameAlphabet, In(2, 0x3F), In(2, 0xC0) + In(4, 0x0F), In(4, 0xF0) + In(6, 0x03), In(6, 0xFC)))
        {
            Inverses = [(2, 3), (4, 5), (6, 7)],
            Read = (f, r) => r[Reading.WaypointName] = f["name"],
        },
        new("83 07 00 00 00 00 00 00 80", "pilot-failure", Role.Alarm,
            Code("failure", In(2), (0, "none"), (1, "auto release"), (8, "drive stopped"))),
        PilotStatus("84 06 00 00 00 00 00 00 08", "pilot"),
        new("85 06", "guidance", Role.Steering,
            If(In(6, 0x01), Number("cross_track_error", Nibble + In(2), per: 100)),
            Flag("steer_right", 6, 0x40),
            Flag("cross_track_alarm", 6, 0x08),
            If(In(6, 0x02), Bearing("bearing", In(3, 0x03), In(3, 0xF0) + In(4, 0x0F))),
            Flag("bearing_is_true", 3, 0x08),
            If(In(6, 0x04), Distance()))
        {
            Inverses = [(6, 8)],
            Read = (f, r) =>
            {
                r[Reading.CrossTrackError] = 0 + (f["cross_track_error"].Number * NauticalMile * (f["steer_right"].Flag == true ? -1 : 1));
                r[f["bearing_is_true"].Flag == true ? Reading.WaypointBearingTrue : Reading.WaypointBearingMagnetic] = f["bearing"].Number * Degree;
                r[Reading.WaypointDistance] = f["distance"].Number * NauticalMile;
            },
        },
        Keystroke("86 11", "pilot-key"),
        new("87 00", "response", Role.Command,
            Code("level", In(2, 0x0F), (1, "automatic deadband"), (2, "minimum deadband"))),
        new("88 03", "parameter", Role.Report,
            Code("parameter", In(2), Parameters),
            Number("value", In(3)),
            Number("max", In(4)),
            Number("min", In(5))),

        // As in 53, the attribute's top two bits are half degrees. The usual reference's formula lacks the shift.
        new("89 02 00 00 20", "compass", Role.Steering,
            Bearing("heading", In(1, 0x30), In(1, 0xC0) + In(2, 0x3F)),
            Bearing("locked_heading", In(2, 0xC0), In(3)),
            Flag("locked", 4, 0x02))
        {
            Read = (f, r) => r[Reading.HeadingMagnetic] = f["heading"].Number * Degree,
        },
        new("91 00", "rudder-gain", Role.Command, Number("gain", In(2, 0x0F))),
        new("92 02", "set-parameter", Role.Command, Code("parameter", In(2), Parameters), Number("value", In(3))),
        new("93 00", "enter-setup", Role.Command),
        PilotStatus("95 06 00 00 00 00 00 00 08", "pilot-in-setup"),

        // On the wire, west is positive. The field is as everywhere else: east is.
        new("99 00", "variation", Role.Report, Signed("variation", In(2), per: -1))
        {
            Read = (f, r) => r[Reading.Variation] = f["variation"].Number * Degree,
        },
        new("9A 09", "version", Role.Event,
            Spelt("line_1", VersionAlphabet, In(2), In(3), In(4), In(5)),
            Spelt("line_2", VersionAlphabet, In(6), In(7), In(8))),
        new("9C 01", "heading-and-rudder", Role.Steering, [.. PilotHeading(), Signed("rudder", In(3))]) { Read = ReadHelm },
        new("9E FC 49 49 03", "waypoint", Role.Bulk,
            Coordinate("lat", In(5), In(6) + In(7, 0x1F), perMinute: 100, In(7, 0x80), signIfSet: -1, max: 90),
            Coordinate("lon", In(8), In(9) + In(10, 0x1F), perMinute: 100, In(10, 0x80), signIfSet: +1, max: 180),
            Text("id", 11, 4)),
        new("A1 0D 49 49", "destination", Role.Bulk,
            Code("part", Nibble, (0, "only"), (1, "first"), (3, "last")),
            Text("id", 4, 4),
            Text("name", 8, 8)),
        new("A2 04", "arrival", Role.Alarm,
            Flag("perpendicular_passed", 1, 0x20),
            Flag("circle_entered", 1, 0x40),
            Text("id", 3, 4))
        {
            Read = (f, r) => r[Reading.Arrived] = f["circle_entered"],
        },
    ];

    private static Layout Keystroke(string start, string kind) =>
        new(start, kind, Role.Command, Code("key", In(2), Keys)) { Inverses = [(2, 3)] };

    private static Layout PilotStatus(string start, string kind) => new(start, kind, Role.Steering,
    [
        .. PilotHeading(), Bearing("course", In(2, 0xC0), In(3)), Flag("auto", 4, 0x02), Flag("vane", 4, 0x04),
        Flag("track", 4, 0x08), Flag("off_course", 5, 0x04), Flag("wind_shift", 5, 0x08), Signed("rudder", In(6)),
        Flag("hide_heading", 7, 0x01), Flag("no_data", 7, 0x08), Flag("large_xte", 7, 0x10),
        Flag("auto_release", 7, 0x80),
    ])
    {
        Read = (f, r) =>
        {
            ReadHelm(f, r);
            var state = f["track"].Flag == true ? "route" : f["vane"].Flag == true ? "wind" : f["auto"].Flag == true ? "auto" : "standby";
            r[Reading.PilotState] = state;
            r[Reading.PilotHeading] = state == "standby" ? null : f["course"].Number * Degree;
        },
    };

    private static void ReadHelm(Fields f, Readings r)
    {
        r[Reading.HeadingMagnetic] = f["heading"].Number * Degree;
        r[Reading.RudderAngle] = f["rudder"].Number is >= -90 and <= 90 and var rudder ? rudder * Degree : default(Value);
    }

    // Hundredths of a mile below ten miles, and tenths from there on.
    private static Field Distance()
    {
        var (steps, isFine) = (In(4, 0xF0) + In(5), In(6, 0x10));
        return new(
            "distance",
            steps + isFine,
            datagram => (Value)(steps.Read(datagram) / (isFine.Read(datagram) == 1 ? 100.0 : 10)),
            (value, _, datagram) => value.Number is { } miles && Round(miles * 100) < 1000 is var fine
                && isFine.TryWrite(datagram, fine ? 1 : 0) && steps.TryWrite(datagram, Round(miles * (fine ? 100 : 10))));
    }
}
