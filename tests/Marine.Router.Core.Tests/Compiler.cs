using System.Reflection;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Yaml;
using Microsoft.Extensions.Logging.Abstractions;

namespace Marine.Router.Core.Tests;

/// <summary>Compiles route files against the built-in plugins and this assembly's fakes.</summary>
internal static class Compiler
{
    public static Catalog Catalog { get; } = CreateCatalog();

    public static RouteFile RouteFile(bool requireVariables = true) => new(
        new Services(Catalog, TimeProvider.System, NullLogger.Instance),
        new Variables(name => name switch { "PORT" => "10110", "SECRET" => "hunter2, }", _ => null }, requireVariables));

    public static string[] Findings(string yaml, bool requireVariables = true)
    {
        var findings = new Findings();
        RouteFile(requireVariables).Compile(yaml, Path.GetTempPath(), findings);
        return Format(findings);
    }

    public static Plan Plan(string yaml)
    {
        var findings = new Findings();
        return RouteFile().Compile(yaml, Path.GetTempPath(), findings)
            ?? throw new InvalidOperationException(string.Join('\n', Format(findings)));
    }

    public static string[] Format(Findings findings) => [.. findings.InOrder.Select(finding => finding.Format("f")[2..])];

    /// <summary>An option of a plugin, whose record this assembly cannot name.</summary>
    public static object Option(this object options, string name) => options.GetType().GetProperty(name).GetValue(options);

    private static Catalog CreateCatalog()
    {
        var catalog = new Catalog();
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory, "Marine.Plugins.*.dll"))
        {
            catalog.Add(Assembly.Load(AssemblyName.GetAssemblyName(file)).GetTypes());
        }

        catalog.Add(typeof(Compiler).Assembly.GetTypes());
        return catalog;
    }
}
