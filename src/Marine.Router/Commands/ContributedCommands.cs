using System.CommandLine;
using System.Runtime.InteropServices;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Logging;
using Marine.Router.Sdk.Commands;
using Marine.Router.Service;

namespace Marine.Router.Commands;

/// <summary>The commands that plugins bring.</summary>
internal static class ContributedCommands
{
    private static readonly TimeSpan TimeToTidyUp = TimeSpan.FromSeconds(5);

    /// <summary>Whether the built-in commands leave the arguments unexplained. Only then are plugins searched, so that those start no slower.</summary>
    public static bool MayBeMeant(ParseResult arguments) =>
        arguments.UnmatchedTokens.Count > 0
        || (arguments.CommandResult.Command is RootCommand && !arguments.CommandResult.Children.Any(IsVersion));

    public static void AddTo(RootCommand root, Catalog catalog)
    {
        var summaries = new Summaries();
        foreach (var component in catalog.All.Where(component => component.Kind == ComponentKind.Command))
        {
            if (root.Subcommands.Any(command => command.Name == component.Name))
            {
                Console.Error.WriteLine($"warning: command '{component.Name}' in {Words.Printable(component.Type.Assembly.Location)} is skipped: the router has one of that name");
                continue;
            }

            var command = new Command(component.Name, summaries.Of(component.Type));
            var flags = new Flags(command, component.Options, summaries);
            command.SetAction((arguments, _) => RunAsync(component, flags, arguments, catalog));
            root.Add(command);
        }
    }

    private static bool IsVersion(System.CommandLine.Parsing.SymbolResult result) =>
        result is System.CommandLine.Parsing.OptionResult { Option: VersionOption, Implicit: false };

    private static async Task<int> RunAsync(Component component, Flags flags, ParseResult arguments, Catalog catalog)
    {
        var findings = new Findings();
        string? failure;

        // The log is closed first, so that its queue is written out before the last word.
        using (var log = new StandardErrorLog())
        {
            var services = new Services(catalog, TimeProvider.System, log);
            var options = new ComponentReader(services, Environment.CurrentDirectory, findings)
                .ReadOptions(component.Options, flags.Read(arguments), new Use(component.Name, Place.Start));
            Arguments.Print(findings);

            if (options is null || findings.HasErrors)
            {
                return ExitCode.BadUsage;
            }

            failure = await TryAsync(() => (ICommand)services.Create(component, options, services.LogFor(component.Name)));
        }

        if (failure is not null)
        {
            Console.Error.WriteLine($"marine-router: {Words.Printable(failure)}");
        }

        return failure is null ? ExitCode.Done : ExitCode.Failed;
    }

    /// <returns>Why the command failed, or null.</returns>
    private static async Task<string?> TryAsync(Func<ICommand> create)
    {
        using var signals = new Signals();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(signals.Stop);

        // A command has nothing to reload, so this means that its terminal has gone.
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => stop.CancelAsync());
        using var giveUp = new CancellationTokenSource();
        using var stopping = stop.Token.Register(() => giveUp.CancelAfter(TimeToTidyUp));
        try
        {
            // A command may block or ignore its token, and a signal must end the program all the same.
            await Task.Run(() => create().RunAsync(stop.Token)).WaitAsync(giveUp.Token);
            return null;
        }
        catch (Exception e)
        {
            return e is OperationCanceledException && stop.IsCancellationRequested ? "stopped before the end" : Words.Cause(e);
        }
    }
}
