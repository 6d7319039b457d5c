using System.CommandLine;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Yaml;
using Marine.Router.Logging;
using Marine.Router.Service;

namespace Marine.Router.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var watch = new Option<bool>("--watch") { Description = "Applies the route file whenever it is saved." };
        var command = new Command("run", "Routes until SIGTERM or Ctrl-C, or until all inputs have ended. SIGHUP applies a changed route file.") { Arguments.RouteFile, watch };
        command.SetAction((arguments, _) => RunAsync(arguments.GetRequiredValue(Arguments.RouteFile), Arguments.PluginFolders(arguments), arguments.GetValue(watch)));
        return command;
    }

    public static async Task<int> RunAsync(string path, string[] pluginFolders, bool isWatched = false)
    {
        // The YAML parser takes as long to wake as the plugins take to find, so another core wakes it meanwhile.
        _ = Task.Run(() => YamlReader.Read("a: { b: [c] }", new Variables(_ => null, AreRequired: false), new Findings()));
        using var log = new StandardErrorLog();
        using var signals = new Signals();
        using var systemd = Systemd.Find();
        using var trimming = NativeHeap.KeepTrimmed(TimeProvider.System);
        var watch = isWatched ? new FileWatch(path, TimeProvider.System) : null;
        var plugins = Loading.LoadPlugins(pluginFolders);
        return await new RouterService(new Services(plugins.Catalog, TimeProvider.System, log), plugins, path, signals) { Systemd = systemd, Watch = watch }.RunAsync();
    }
}
