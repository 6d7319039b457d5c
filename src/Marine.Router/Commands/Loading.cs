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
    public static Catalog LoadCatalog(string[] folders)
    {
        // A package links `drop-in` to a folder that its upgrades leave alone.
        var dropIn = Path.Combine(AppContext.BaseDirectory, "drop-in");
        return PluginFolders.Load(
            [.. folders, .. Directory.Exists(dropIn) ? [dropIn] : Array.Empty<string>(), Path.Combine(AppContext.BaseDirectory, "plugins")],
            problem => Console.Error.WriteLine($"warning: {Words.Printable(problem)}"));
    }

    /// <summary>Compiles the route file, and prints its errors and warnings.</summary>
    /// <returns>Null if it has errors.</returns>
    public static Plan? LoadPlan(string path, Services services, bool requireVariables)
    {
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
