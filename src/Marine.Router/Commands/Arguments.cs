using System.CommandLine;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Microsoft.Extensions.Logging.Abstractions;

namespace Marine.Router.Commands;

/// <summary>The arguments that commands share, and the plugins that they lead to.</summary>
internal static class Arguments
{
    public static Option<DirectoryInfo[]> Plugins { get; } = new Option<DirectoryInfo[]>("--plugins")
    {
        Description = "Adds a folder of plugins. May be given more than once.",
        HelpName = "DIR",
        Recursive = true,
    }.AcceptExistingOnly();

    public static Argument<string> RouteFile { get; } = new("FILE") { Description = "The route file, or a kplex configuration." };

    // Read as tokens, since a plugin's command is looked for while the arguments do not yet parse.
    public static string[] PluginFolders(ParseResult arguments) =>
        [.. arguments.GetResult(Plugins)?.Tokens.Select(token => token.Value).Where(Directory.Exists).Select(Path.GetFullPath) ?? []];

    public static Catalog LoadCatalog(ParseResult arguments) => Loading.LoadPlugins(PluginFolders(arguments)).Catalog;

    /// <summary>For a command that runs no component, and so has no log.</summary>
    public static Services QuietServices(ParseResult arguments) => new(LoadCatalog(arguments), TimeProvider.System, NullLogger.Instance);

    /// <summary>Prints what is wrong with options that were given as flags, and so have no lines.</summary>
    public static void Print(Findings findings)
    {
        foreach (var finding in findings.InOrder)
        {
            Console.Error.WriteLine($"marine-router: {(finding.IsError ? "" : "warning: ")}{Words.Printable(finding.Text)}");
        }
    }
}
