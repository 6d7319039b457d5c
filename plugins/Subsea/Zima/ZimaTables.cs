namespace Marine.Plugins.Subsea.Zima;

/// <summary>The names of Zima's codes.</summary>
internal static class ZimaTables
{
    public const int DepthRequest = 362;
    public const int TemperatureRequest = 415;

    public static (string, string)[] Devices { get; } = From(0, "base station", "responder");

    public static (string, string)[] Errors { get; } = From(
        0,
        "no error",
        "invalid syntax",
        "unsupported",
        "transmitter busy",
        "argument out of range",
        "invalid operation",
        "unknown field",
        "value unavailable",
        "receiver busy",
        "waking up",
        "standing by");

    public static (string, string)[] Settings { get; } = From(
        0,
        "device information",
        "longest wait for a responder, ms",
        "most responders",
        "pressure, mbar",
        "temperature, °C",
        "depth, m",
        "core temperature, °C",
        "battery charge",
        "pressure rating, bar",
        "surface pressure, mbar",
        "water density, kg/m³",
        "salinity, ppt",
        "speed of sound, m/s",
        "gravity, m/s²");

    public static (string, string)[] Actions { get; } = From(0, "write to flash", "zero the depth", "reset", "stand by", "turn the UART off");

    public static (string, string)[] Requests { get; } =
    [
        .. From(361, "ping", "get depth"),
        .. From(363, Numbered(0, 40, n => $"set salinity to {n} ppt")),
        .. From(404, [.. ((int[])[59, 58, 56, 52, 50, 40, 30, 20, 10]).Select(seconds => $"sleep {seconds} s in 60"), "never sleep"]),
        .. From(414, "get battery charge", "get temperature", "get pressure", "get core temperature", "get sleep mode", "get salinity"),
        .. From(426, ["zero the depth", .. Numbered(0, 32, n => $"user command {n}")]),
        .. From(468, Numbered(1, 23, n => $"set address to {n}")),
        .. From(500, "error: not supported", "error: not available"),
        .. From(509, "error: battery low"),
    ];

    private static string[] Numbered(int first, int last, Func<int, string> name) => [.. Enumerable.Range(first, last - first + 1).Select(name)];

    private static (string, string)[] From(int first, params string[] names) => [.. names.Select((name, i) => ($"{first + i}", name))];
}
