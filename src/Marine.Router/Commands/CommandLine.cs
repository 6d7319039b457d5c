using System.CommandLine;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Remote;

namespace Marine.Router.Commands;

internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args)
    {
        var root = new RootCommand("Routes marine data between serial ports, networks and files, as a YAML route file says.")
        {
            Arguments.Plugins,
            RunCommand.Create(),
            CheckCommand.Create(),
            TestCommand.Create(),
            GraphCommand.Create(),
            TapCommand.Create(),
            TopCommand.Create(),
            ImportCommand.Create(),
            PluginsCommand.Create(),
            SchemaCommand.Create(),
        };
        foreach (var command in ConvertCommands.Create())
        {
            root.Add(command);
        }

        // A leading @ is a file's name here, not a list of further arguments.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(args, parsing);
        if (ContributedCommands.MayBeMeant(parsed))
        {
            ContributedCommands.AddTo(root, Arguments.LoadCatalog(parsed));
            parsed = root.Parse(args, parsing);
        }

        if (Mistakes.In(parsed) is [_, ..] mistakes)
        {
            foreach (var mistake in mistakes)
            {
                Console.Error.WriteLine($"marine-router: {Words.Printable(mistake)}");
            }

            Console.Error.WriteLine(parsed.CommandResult.Command is RootCommand
                ? $"Use one of {string.Join(", ", root.Subcommands.Select(command => command.Name))}; `marine-router --help` says more."
                : $"`marine-router {parsed.CommandResult.Command.Name} --help` says more.");
            return ExitCode.BadUsage;
        }

        // The run command handles signals, and takes longer to drain than the parser would allow.
        return await parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });
    }
}
