using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Yaml;

namespace Marine.Router.Commands;

/// <summary>Reads plugins and route files, and prints what is wrong with them.</summary>
internal static class Loading
{
    /// <summary>Finds the user's plugins and then the built-in ones, so that a later release's new name cannot displace a user's.</summary>
    public static PluginFolders LoadPlugins(string[] folders)
    {
        // A package links `drop-in` to a folder that its upgrades leave alone.
        var dropIn = Path.Combine(AppContext.BaseDirectory, "drop-in");
        var plugins = new PluginFolders(
            new Catalog(problem => Console.Error.WriteLine($"warning: {Words.Printable(problem)}")),
            () => [.. folders, .. Directory.Exists(dropIn) ? [dropIn] : Array.Empty<string>(), Path.Combine(AppContext.BaseDirectory, "plugins")]);
        plugins.Scan();
        return plugins;
    }

    /// <param name="services">Know the plugins.</param>
    /// <param name="isToRun">Whether an unset variable is an error, and not only a warning.</param>
    public static RouteFile Compiler(Services services, bool isToRun) => new(services, new Variables(Environment.GetEnvironmentVariable, isToRun));

    /// <summary>Compiles the route file, and prints its errors and warnings.</summary>
    /// <returns>Null if it has errors.</returns>
    public static Plan? LoadPlan(string path, Services services, bool isToRun)
    {
        var findings = new Findings();
        var plan = Compiler(services, isToRun).Load(path, findings);
        Print(findings, path);
        return plan;
    }

    public static void Print(Findings findings, string path)
    {
        foreach (var finding in findings.InOrder)
        {
            Console.Error.WriteLine(finding.Format(path));
        }

        if (findings.IsFull)
        {
            Console.Error.WriteLine("There may be more; mend these first.");
        }
    }
}
