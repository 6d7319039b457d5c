using static Marine.Plugins.Sedap.Messages.Field;

namespace Marine.Plugins.Sedap.Messages;

/// <summary>The fourteen messages. Lengths are in metres, speeds in metres a second, and angles in degrees.</summary>
internal static class Layouts
{
    public const int LargestPrimeBits = 4096;

    /// <summary>What follows every message's name. Numbers are to end at 7F, but the specification's own samples go on.</summary>
    public static readonly Field[] Header =
        [Hex("number", 2), Time("time"), Text("sender"), Word("classification", "P", "U", "R", "C", "S", "T", "-"), Flag("acknowledgement"), Digits("mac", 64)];

    private static readonly Field Recipient = Text("recipient");
    private static readonly Field Encoding = Word("encoding", "NONE", "BASE64");
    private static readonly Field[] Motion = [Number("speed", 0), Bearing("course"), Bearing("heading"), Number("roll", -360, 360), Number("pitch", -360, 360)];
    private static readonly Field[] AboutMessage = [Recipient.Mandatory(), Text("message_type").Mandatory(), Hex("message_number", 2).Mandatory()];

    private static readonly Dictionary<string, Field[]> ByName = new(StringComparer.OrdinalIgnoreCase)
    {
        ["OWNUNIT"] = [Latitude().Mandatory(), Longitude().Mandatory(), Number("altitude"), .. Motion, Text("name"), Text("sidc")],
        ["CONTACT"] =
        [
            Text("id").Mandatory(), Flag("delete"),
            Latitude(), Longitude(), Number("altitude"), Number("x"), Number("y"), Number("z"), .. Motion,
            Number("width", 0), Number("length", 0), Number("height", 0),
            Text("name"), Text("source"), Text("sidc"), Number("mmsi", 0, 999_999_999), Text("icao"), Binary("media", 65_000), Packed("comment", 8192),
        ],
        ["EMISSION"] =
        [
            Text("id").Mandatory(), Flag("delete"),
            Latitude("sensor_lat"), Longitude("sensor_lon"), Number("sensor_altitude"), Latitude("emitter_lat"), Longitude("emitter_lon"), Number("emitter_altitude"),
            Bearing("bearing"), List("frequencies", Number("frequency", 0)), Number("bandwidth", 0), Number("power"),
            Hex("frequency_agility", 1), Hex("prf_agility", 1), Hex("function", 1), Number("spot_number"), Text("sidc"), Packed("comment", 65_000),
        ],
        ["METEO"] =
        [
            Number("speed_through_water"), Number("water_speed", 0), Bearing("water_direction"), Number("water_temperature", -273.15), Number("water_depth", 0),
            Number("air_temperature", -273.15), Number("dew_point", -273.15), Number("humidity", 0, 100), Number("pressure", 0), Number("wind_speed", 0), Bearing("wind_direction"),
            Number("visibility", 0), Number("cloud_height", 0), Number("cloud_cover", 0, 100), Text("reference"),
        ],
        ["TEXT"] = [Recipient, Hex("text_type", 1), Encoding, Encoded("text", 65_000).Mandatory(), Text("reference")],
        ["GRAPHIC"] =
        [
            Hex("graphic_type", 1).Mandatory(), Number("line_width", 0), Text("line_color"), Text("fill_color"), Text("text_color"),
            Encoding, Encoded("annotation", UsualLength), Remainder("parameters"),
        ],
        ["COMMAND"] = [Recipient.Mandatory(), Hex("command_id", 4, 0xFFFF), Hex("command_flag", 2).Mandatory(), Hex("command_type", 2), Remainder("parameters")],
        ["STATUS"] =
        [
            Hex("technical_status", 1), Hex("operational_status", 1), Levels("ammunition"), Levels("fuel"), Levels("battery"),
            Hex("command_id", 4, 0xFFFF), Hex("command_state", 2), Packed("host", UsualLength), List("media", Packed("url", 4096), 8192), Packed("text", 8192),
        ],
        ["ACKNOWLEDGE"] = AboutMessage,
        ["RESEND"] = AboutMessage,
        ["GENERIC"] = [Text("content_type"), Encoding, Encoded("content", 8192) with { IsRest = true }],
        ["HEARTBEAT"] = [List("recipients", Recipient)],
        ["TIMESYNC"] = [Time("timestamp")],
        ["KEYEXCHANGE"] =
        [
            Recipient, Hex("algorithm", 1).Mandatory(), Hex("phase", 1).Mandatory(), Number("key_bits", 0), Number("exchange_bits", 0),
            Digits("prime", (LargestPrimeBits / 4) + 2), Digits("generator", (LargestPrimeBits / 4) + 2), Digits("iv", 64), Binary("public_key", 22_000),
        ],
    };

    public static IReadOnlyList<string> Names { get; } = [.. ByName.Keys];

    /// <summary>The fields that follow the header, or null for a name that is not known.</summary>
    public static Field[]? Find(string name) => ByName.GetValueOrDefault(name);
}
