using Marine.Plugins.Kplex.Reading;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Kplex.Translation.Transports;

/// <summary>Translates <c>[file]</c>, which may be a file, a FIFO, or standard input and output.</summary>
internal static class Files
{
    public static Transport Read(Settings settings, Direction direction, bool persists, TimeProvider clock)
    {
        var appends = settings.Flag("append") ?? false;
        settings.Permissions("perm");
        settings.NotTranslated("a new file belongs to the router's user, and follows its umask", "owner", "group", "perm");
        var key = settings["filenamex"] is null ? "filename" : "filenamex";
        var name = key == "filename" ? settings.Text(key) : Expand(settings, clock);
        if (settings[key]?.Value is null or "-")
        {
            return Standard(settings, direction, persists);
        }

        if (direction == Direction.Both)
        {
            settings.Error("direction", "a named file needs direction=in or direction=out");
        }

        var path = Paths.Translate(name, key, settings);
        var isFifo = path is null ? null : Disk.IsFifo(path);
        if (persists && isFifo == false)
        {
            settings.Error("persist", "`persist` is only for a FIFO or a TCP client, and this file is neither");
        }
        else if (persists && isFifo is null)
        {
            settings.Warning("persist", "because of `persist`, this is taken for a FIFO, and is made if it is missing; kplex would refuse that");
        }

        if (isFifo ?? persists)
        {
            if (direction == Direction.Out)
            {
                settings.Warning(key, "no live data is kept for this FIFO while it has no reader, where kplex keeps the last few sentences");
            }

            return new(direction, new() { ["type"] = "fifo", ["path"] = path, ["persist"] = persists }, Paths.Claim(path));
        }

        if (direction == Direction.In)
        {
            settings.Warning(key, "this file is waited for if it is missing, and read no faster than the outputs take it, where kplex gives up or loses sentences");
        }

        return new(
            direction,
            new() { ["type"] = "file", ["path"] = path, ["append"] = direction == Direction.Out && !appends ? false : null },
            Paths.Claim(path, isShared: direction == Direction.In || path == "/dev/null"));
    }

    private static Transport Standard(Settings settings, Direction direction, bool persists)
    {
        if (persists)
        {
            settings.Error("persist", "`persist` is only for a FIFO or a TCP client; give a `filename`");
        }

        Resource[] claims = [new("standard input"), new("standard output")];
        return new(direction, new() { ["type"] = "stdio" }, direction switch { Direction.In => claims[..1], Direction.Out => claims[1..], _ => claims });
    }

    private static string? Expand(Settings settings, TimeProvider clock)
    {
        settings.NoteUnreleased("filenamex");
        settings.Forbid("cannot stand beside `filenamex`; remove one", "filename");
        if (settings.Text("filenamex") is not { } pattern)
        {
            return null;
        }

        var name = FileNamePattern.Expand(pattern, clock.GetLocalNow());
        if (name is null)
        {
            settings.Error("filenamex", $"{settings["filenamex"]} has a % code that is not known; use %{{host}}, %% or one of %Y %m %d %H %M %S %j");
        }
        else if (name != pattern)
        {
            settings.Warning("filenamex", $"the name is filled in now, as {Excerpt.Of(name)}; a saved route file keeps it, where kplex fills it in at each start");
        }

        return name;
    }
}
