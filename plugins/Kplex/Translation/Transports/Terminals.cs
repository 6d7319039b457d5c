using Marine.Plugins.Kplex.Reading;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Kplex.Translation.Transports;

/// <summary>Translates <c>[serial]</c> and <c>[pty]</c>.</summary>
internal static class Terminals
{
    private static readonly int[] KplexRates = [4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800];

    public static Transport Serial(Settings settings, Direction direction)
    {
        var device = Paths.Translate(settings.Text("filename"), "filename", settings);
        if (settings["filename"] is null)
        {
            settings.Error("filename", $"[{settings.Type}] needs `filename`, such as filename=/dev/ttyUSB0");
        }

        settings.Notes.Warning(settings.Line, "this port is opened again whenever it is missing or fails, where kplex gives up");
        if (direction.HasFlag(Direction.Out))
        {
            settings.Notes.Warning(settings.Line, "if this line is over-full, it keeps the newest of each sentence and sends steering first, where kplex drops the oldest");
        }

        return new(direction, new() { ["type"] = "serial", ["device"] = device, ["baud"] = BaudOf(settings) }, Paths.Claim(device));
    }

    public static Transport Pty(Settings settings, Direction direction)
    {
        var mode = settings.Choice("mode", "master", "slave");
        if (mode is not null && settings["mode"]!.Value != mode)
        {
            settings.Warning("mode", $"kplex would refuse {settings["mode"]}; it is read as {mode}");
        }

        var (owner, group, permissions) = (settings.Text("owner"), settings.Text("group"), settings.Permissions("perm"));
        if (mode == "slave" || settings["mode"] is null)
        {
            return Serial(settings, direction);
        }

        // A pty has no line, so its rate changes nothing.
        BaudOf(settings);
        var link = Paths.Translate(settings.Text("filename"), "filename", settings);
        settings.Notes.Warning(settings.Line, "nothing is kept for this pty while no program has it open, where kplex leaves old sentences in it");
        return new(
            direction,
            new() { ["type"] = "pty", ["link"] = link, ["owner"] = owner, ["group"] = group, ["permissions"] = permissions },
            link is null ? [] : [new Resource(link)]);
    }

    private static int BaudOf(Settings settings)
    {
        var baud = settings.Decimal("baud", 50, 12_000_000) ?? KplexRates[0];
        if (!KplexRates.Contains(baud))
        {
            settings.Warning("baud", $"kplex 1.4 would refuse the rate {baud}; it is used as written");
        }

        return baud;
    }
}
