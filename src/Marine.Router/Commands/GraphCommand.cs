using System.CommandLine;
using Marine.Router.Core.Manual;

namespace Marine.Router.Commands;

internal static class GraphCommand
{
    private static readonly Option<string> Format =
        new Option<string>("--format") { Description = "The diagram's language. Without it, Mermaid." }.AcceptOnlyFromAmong("mermaid", "dot");

    public static Command Create()
    {
        var command = new Command("graph", "Prints a route file as a Mermaid or Graphviz diagram.") { Arguments.RouteFile, Format };
        command.SetAction(arguments =>
        {
            if (Loading.LoadPlan(arguments.GetRequiredValue(Arguments.RouteFile), Arguments.QuietServices(arguments), isToRun: false) is not { } plan)
            {
                return ExitCode.BadUsage;
            }

            Console.Write(arguments.GetValue(Format) == "dot" ? Diagram.Dot(plan) : Diagram.Mermaid(plan));
            return ExitCode.Done;
        });
        return command;
    }
}
