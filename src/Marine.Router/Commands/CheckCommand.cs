using System.CommandLine;
using Marine.Router.Core;
using Microsoft.Extensions.Logging.Abstractions;

namespace Marine.Router.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var command = new Command("check", "Reports every error in a route file, with its line and column. Opens no port or device.") { Arguments.RouteFile };
        command.SetAction(Check);
        return command;
    }

    private static int Check(ParseResult arguments)
    {
        var services = new Services(Arguments.LoadCatalog(arguments), TimeProvider.System, NullLogger.Instance);
        if (Loading.LoadPlan(arguments.GetRequiredValue(Arguments.RouteFile), services, requireVariables: false) is not { } plan)
        {
            return ExitCode.BadUsage;
        }

        Console.Error.WriteLine($"{arguments.GetValue(Arguments.RouteFile)} is good: {Count(plan.Endpoints.Count, "endpoint")}, {Count(plan.Routes.Count, "route")}.");
        return ExitCode.Done;
    }

    private static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
