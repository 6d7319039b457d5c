using System.CommandLine;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Yaml;

namespace Marine.Router.Commands;

/// <summary>The arguments that commands share, and what they lead to.</summary>
internal static class Arguments
{
    public static Option<DirectoryInfo[]> Plugins { get; } = new Option<DirectoryInfo[]>("--plugins")
    {
        Description = "Adds a folder of plugins. May be given more than once.",
        HelpName = "DIR",
        Recursive = true,
    }.AcceptExistingOnly();

    public static Argument<string> RouteFile { get; } = new("FILE") { Description = "The route file." };

    /// <summary>Loads the user's plugins and then the built-in ones, so that a later release's new name cannot displace a user's.</summary>
    public static Catalog LoadCatalog(ParseResult arguments)
    {
        // Read as tokens, since a plugin's command is looked for while the arguments do not yet parse.
        var folders = arguments.GetResult(Plugins)?.Tokens.Select(token => token.Value).Where(Directory.Exists).Select(Path.GetFullPath) ?? [];

        // A package links `drop-in` to a folder that its upgrades leave alone.
        var dropIn = Path.Combine(AppContext.BaseDirectory, "drop-in");
        return PluginFolders.Load(
            [.. folders, .. Directory.Exists(dropIn) ? [dropIn] : Array.Empty<string>(), Path.Combine(AppContext.BaseDirectory, "plugins")],
            problem => Console.Error.WriteLine($"warning: {Words.Printable(problem)}"));
    }

    /// <summary>Prints what is wrong with options that were given as flags, and so have no lines.</summary>
    public static void Print(Findings findings)
    {
        foreach (var finding in findings.InOrder)
        {
            Console.Error.WriteLine($"marine-router: {(finding.IsError ? "" : "warning: ")}{Words.Printable(finding.Text)}");
        }
    }

    /// <summary>Compiles the route file, and prints its errors and warnings.</summary>
    /// <returns>Null if it has errors.</returns>
    public static Plan? LoadPlan(ParseResult arguments, Services services, bool requireVariables)
    {
        var path = arguments.GetRequiredValue(RouteFile);
        var findings = new Findings();
        var plan = new RouteFile(services, new Variables(Environment.GetEnvironmentVariable, requireVariables)).Load(path, findings);
        foreach (var finding in findings.InOrder)
        {
            Console.Error.WriteLine(finding.Format(path));
        }

        if (findings.IsFull)
        {
            Console.Error.WriteLine("There may be more; mend these first.");
        }

        return plan;
    }
}
