using System.CommandLine;
using Marine.Router.Core;
using Marine.Router.Core.Cases;
using Marine.Router.Core.Diagnostics;

namespace Marine.Router.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("FILE") { Description = "Route files, or kplex configurations.", Arity = ArgumentArity.OneOrMore };
        var command = new Command("check", "Reports every error in a route file, with its line and column. Opens no port or device.") { files };
        command.SetAction(arguments =>
        {
            var services = Arguments.QuietServices(arguments);
            return arguments.GetRequiredValue(files).Max(path => Check(path, services));
        });
        return command;
    }

    private static int Check(string path, Services services)
    {
        var findings = new Findings();
        var plan = Loading.Compiler(services, isToRun: false).Load(path, findings);
        var cases = plan is null ? [] : new CaseReader(plan, findings).Read();
        Loading.Print(findings, path);
        if (plan is null || findings.HasErrors)
        {
            return ExitCode.BadUsage;
        }

        var tests = cases.Count == 0 ? "" : $", {Words.Count(cases.Count, "test")}";
        Console.Error.WriteLine($"{path} is good: {Words.Count(plan.Endpoints.Count, "endpoint")}, {Words.Count(plan.Routes.Count, "route")}{tests}.");
        return ExitCode.Done;
    }
}
