using Marine.Plugins.Kplex.Reading;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Kplex.Translation.Transports;

/// <summary>Translates <c>[tcp]</c>.</summary>
internal static class Tcp
{
    private const string WatchGpsd = """?WATCH={"enable":true,"nmea":true}""";

    public static Transport Read(Settings settings, Direction direction, string persist)
    {
        var mode = settings.Choice("mode", "client", "server");
        if (mode == "client" && settings["mode"]!.Value != mode)
        {
            settings.Warning("mode", $"kplex takes {settings["mode"]} for a server, because of its capitals; it is read as client");
        }

        ReadTuning(settings, direction, persists: persist != "no");
        var (host, keepsAlive, isGpsd) = (Addresses.Host(settings, "address"), settings.Flag("keepalive"), settings.Flag("gpsd") == true);
        if (mode == "server")
        {
            settings.Forbid("is only for a client", "preamble");
            settings.Forbid("is only for a client", isGpsd ? ["gpsd"] : []);
            settings.Forbid("is only for a client", persist != "no" ? ["persist"] : []);
            var (port, bind) = (Addresses.Port(settings, isLocal: true), Addresses.Local(host, settings, "address"));
            return new(direction, new() { ["type"] = "tcp-server", ["port"] = port, ["bind"] = bind }, Resource.Port("TCP", port, bind));
        }

        if (settings["address"] is null && (mode is not null || settings["mode"] is null))
        {
            settings.Error("address", "a TCP client needs `address`; for a server, add mode=server");
        }

        if (persist != "fromstart")
        {
            settings.Warning("persist", $"this connection is tried again for ever, where kplex gives up {(persist == "yes" ? "if the first attempt fails" : "at the first failure")}");
        }

        return new(direction, new()
        {
            ["type"] = "tcp-client",
            ["host"] = host,
            ["port"] = Addresses.Port(settings, isLocal: false, isGpsd ? Addresses.GpsdPort : Addresses.NmeaPort),
            ["keep-alive"] = keepsAlive == false ? false : null,
            ["preamble"] = PreambleOf(settings, isGpsd),
        });
    }

    private static void ReadTuning(Settings settings, Direction direction, bool persists)
    {
        settings.Literal("retry", least: 1);
        settings.NotTranslated("the pause between attempts grows from 0.1 s to 5 s", "retry");
        foreach (var key in (string[])["timeout", "sndbuf", "keepidle", "keepintvl", "keepcnt"])
        {
            settings.Count(key);
        }

        settings.NotTranslated("a peer that has vanished, or takes nothing, is given about 30 s", "timeout", "keepidle", "keepintvl", "keepcnt");
        settings.NotTranslated("the kernel holds about 128 KiB for a peer", "sndbuf");
        if (settings.Flag("nodelay") == false)
        {
            settings.NotTranslated("each write is sent at once", "nodelay");
        }

        foreach (var setting in !persists ? settings.All("retry", "timeout", "sndbuf", "keepalive") : direction == Direction.In ? settings.All("timeout", "sndbuf") : [])
        {
            settings.Notes.Warning(setting.Line, $"kplex would refuse `{setting.Key}` {(persists ? "with direction=in" : "without `persist`")}");
        }
    }

    private static string? PreambleOf(Settings settings, bool isGpsd)
    {
        if (settings.All("preamble").Count > (isGpsd ? 0 : 1))
        {
            settings.Error("preamble", "there may be only one `preamble`, and gpsd=yes counts as one");
        }

        if (settings["preamble"] is not { Value.Length: > 0 } preamble)
        {
            return isGpsd ? WatchGpsd : null;
        }

        var text = Preamble.Unescape(preamble.Value);
        if (text is null)
        {
            settings.Error("preamble", @"an escape is cut short; write \x with two hex digits, \ with three octal ones, or \\ for a backslash");
        }

        return text;
    }
}
