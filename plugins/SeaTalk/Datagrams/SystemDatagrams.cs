using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Plugins.SeaTalk.Datagrams.Bits;
using static Marine.Plugins.SeaTalk.Datagrams.Field;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>Identities, lamps, timers, keys and alarms.</summary>
internal static class SystemDatagrams
{
    private static readonly Dictionary<string, string> Equipment = new()
    {
        ["000000600100"] = "Course Computer 400G",
        ["04BA20280100"] = "ST60 Tridata",
        ["709910280100"] = "ST60 Log",
        ["F31800260F06"] = "ST80 Masterview",
        ["FA0300300703"] = "ST80 Maxi Display",
        ["FFFFFFD00000"] = "Smart Controller handset",
        ["04BA20282D2D"] = "ST60 Tridata",
        ["05709910282D"] = "ST60 Log",
        ["F31800262D2D"] = "ST80 Masterview",
    };

    private static readonly string[] Units =
    [
        "depth", "speed", "multi", "tridata", "tridata repeater", "wind", "WMG", "navdata GPS", "maxview",
        "steering compass", "wind trim", "speed trim", "SeaTalk GPS", "ST50 radar", "rudder angle indicator",
        "ST30 wind", "ST30 bidata", "ST30 speed", "ST30 depth", "LCD navcenter", "Apelco chartplotter",
        "analog speed trim", "analog depth", "ST30 compass", "ST50 NMEA bridge",
    ];

    private static readonly string[] Alarms =
    [
        "shallow water", "deep water", "anchor", "true wind high", "true wind low", "true wind angle high",
        "true wind angle low", "apparent wind high", "apparent wind low", "apparent wind angle high",
        "apparent wind angle low",
    ];

    public static Layout[] All { get; } =
    [
        Identity("01 05", "equipment"),
        Lamp("30 00"),
        new("36 00 01", "cancel-man-overboard", Role.Command),
        new("38 01", "code-lock", Role.Command, Number("part", Nibble), Number("code", In(2))) { Inverses = [(2, 3)] },
        new("59 22", "timer", Role.Alarm,
            Number("hours", In(4, 0x0F), max: 9),
            Number("minutes", In(3, 0x7F), max: 63),
            Number("seconds", In(2), max: 59),
            Flag("start_up", 3, 0x80),
            Code("mode", In(4, 0xF0), (0, "count up"), (4, "count down"), (8, "count down and start"))),
        new("61 03 03", "display-started", Role.Event),
        new("68 01 01", "acknowledge-alarm", Role.Command,
            Code("alarm", Nibble, FromOne(Alarms)),
            Number("sender", In(2))),
        Identity("6C 05", "equipment-continued"),
        new("6E 07", "man-overboard", Role.Alarm),
        new("70 10", "remote-key", Role.Alarm,
            Code("press", In(2, 0xF0), (0, "one key"), (2, "two keys"), (4, "one key held"), (6, "two keys held")),
            Number("key", In(2, 0x0F))),
        Lamp("80 00"),
        new("90 00", "device", Role.Event,
            Code("device", In(2), (0x02, "ST600R"), (0x05, "course computer"), (0xA3, "NMEA bridge"))),
        new("A4 02", "who-is-there", Role.Alarm) { IsKeyedByAttribute = true },
        new("A4 06", "who-is-there-end", Role.Alarm),
        new("A4 12", "unit", Role.Event,
            Code("unit", In(2), [.. FromOne(Units), (0xA8, "ST80 Masterview")]),
            Number("major_version", In(3)),
            Number("minor_version", In(4)))
        {
            IsKeyedByAttribute = true,
        },
        GuardZone("A8"),
        GuardZone("AB"),
    ];

    private static (int, string)[] FromOne(string[] names) => [.. names.Select((name, index) => (index + 1, name))];

    private static Layout Lamp(string start) => new(start, "lamp", Role.Alarm, Number("level", In(2, 0x0C)));

    // The name only helps a reader: it is the id that encodes.
    private static Layout Identity(string start, string kind) => new(start, kind, Role.Event,
        Hex("id", 2, 6), new Field("equipment", new Bits(), datagram => (Value)Equipment.GetValueOrDefault(Convert.ToHexString(datagram[2..])), (_, _, _) => true));

    // The state is in the attribute, and again in the last byte.
    private static Layout GuardZone(string command)
    {
        var twice = In(1, 0x10) + In(5, 0x10);
        return new($"{command} 43 80 00 00 C3", "guard-zone", Role.Alarm, new Field(
            "alarm",
            twice,
            datagram => (Value)(twice.Read(datagram) != 0),
            (value, _, datagram) => value.Flag is { } isOn && twice.TryWrite(datagram, isOn ? 0b11 : 0)));
    }
}
