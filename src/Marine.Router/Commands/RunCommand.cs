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
        var command = new Command("run", "Routes until SIGTERM or Ctrl-C, or until all inputs have ended. SIGHUP applies a changed route file.") { Arguments.RouteFile };
        command.SetAction((arguments, _) => RunAsync(arguments.GetRequiredValue(Arguments.RouteFile), Arguments.PluginFolders(arguments)));
        return command;
    }

    public static async Task<int> RunAsync(string path, string[] pluginFolders)
    {
        // The YAML parser takes as long to wake as the plugins take to find, so another core wakes it meanwhile.
        _ = Task.Run(() => YamlReader.Read("a: { b: [c] }", new Variables(_ => null, AreRequired: false), new Findings()));

        using var log = new StandardErrorLog();
        using var signals = new Signals();
        using var systemd = Systemd.Find();
        var services = new Services(Loading.LoadCatalog(pluginFolders), TimeProvider.System, log);
        return await new RouterService(services, path, () => Loading.LoadPlan(path, services, requireVariables: true), signals, systemd).RunAsync();
    }
}
