using System.Reflection;
using Marine.Router.Core.Plugins;
using Marine.Router.Sdk.Endpoints;

namespace Marine.Router.Testing;

/// <summary>The components of the assemblies beside the tests. They share the tests' load context, so a debugger and a test's own types can reach them.</summary>
internal static class Beside
{
    public const string Input = "test-input";

    public static List<string> Problems { get; } = [];

    public static Catalog Catalog { get; } = Load();

    private static Catalog Load()
    {
        var catalog = new Catalog(Problems.Add);

        // As in the router, a user's component goes before a built-in one of the same name.
        var files = Directory.GetFiles(AppContext.BaseDirectory, "*.dll")
            .Where(file => Path.GetFileName(file) != "Marine.Router.Core.dll" && PluginFile.Read(file) is { Offers.Count: > 0 })
            .OrderBy(file => Path.GetFileName(file).StartsWith("Marine.Plugins.", StringComparison.Ordinal));
        foreach (var file in files)
        {
            catalog.Add(Assembly.LoadFrom(file).GetTypes());
        }

        return catalog;
    }

    /// <summary>Stands for the input in the route file, and is never opened.</summary>
    [Endpoint(Input)]
    internal sealed class Placeholder : IInput
    {
        public Task ReadAsync(Intake intake, CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
