using System.CommandLine;
using Marine.Router.Core;
using Marine.Router.Logging;
using Marine.Router.Service;

namespace Marine.Router.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var command = new Command("run", "Routes until SIGTERM or Ctrl-C, or until all inputs have ended. SIGHUP applies a changed route file.") { Arguments.RouteFile };
        command.SetAction(async (arguments, _) =>
        {
            using var log = new StandardErrorLog();
            using var signals = new Signals();
            using var systemd = Systemd.Find();
            var services = new Services(Arguments.LoadCatalog(arguments), TimeProvider.System, log);
            var router = new RouterService(services, arguments.GetRequiredValue(Arguments.RouteFile), () => Arguments.LoadPlan(arguments, services, requireVariables: true), signals, systemd);
            return await router.RunAsync();
        });
        return command;
    }
}
