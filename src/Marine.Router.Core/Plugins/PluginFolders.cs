using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.Loader;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Sdk;
using McMaster.NETCore.Plugins.Loader;

namespace Marine.Router.Core.Plugins;

/// <summary>Loads plugins from disk, each in a context of its own, so that their dependencies cannot clash.</summary>
/// <param name="catalog">Takes their components, and is told what is skipped.</param>
/// <param name="folders">Gives the folders to look in.</param>
internal sealed class PluginFolders(Catalog catalog, Func<IEnumerable<string>> folders)
{
    private const string BuiltIn = "Marine.Plugins.";

    private static readonly Version Sdk = typeof(ComponentAttribute).Assembly.GetName().Version!;

    /// <summary>When each loaded file was written. An assembly cannot be loaded again.</summary>
    private readonly Dictionary<string, DateTime> _loaded = [];

    /// <summary>When anything was last written beside each broken file. It may only have been half copied.</summary>
    private readonly Dictionary<string, FolderState> _broken = [];

    public Catalog Catalog => catalog;

    /// <summary>Finds each assembly that uses the SDK and is not yet loaded, in the folders and those directly inside them. A broken one is reported and skipped.</summary>
    /// <remarks>A user's plugin is loaded at once, so that what is wrong with it is said at start-up. A built-in one waits until it is wanted.</remarks>
    public void Scan()
    {
        var files = folders()
            .SelectMany(folder => List(folder, Directory.GetDirectories).Prepend(folder))
            .SelectMany(folder => List(folder, Directory.GetFiles))
            .Where(file => file.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) && !PluginFile.Shared.Contains(Path.GetFileNameWithoutExtension(file)));
        foreach (var file in files.Select(Path.GetFullPath).Distinct())
        {
            var written = File.GetLastWriteTimeUtc(file);
            if (_loaded.TryGetValue(file, out var before))
            {
                if (written != before)
                {
                    catalog.Report($"{file} has changed, and the old one stays in use until the router is restarted");
                }

                _loaded[file] = written;
            }
            else if (_broken.TryGetValue(file, out var state) && state == StateBeside(file))
            {
                continue;
            }
            else if (Try(file, () => Add(file)))
            {
                _loaded[file] = written;
            }
            else
            {
                _broken[file] = StateBeside(file);
            }
        }
    }

    private FolderState StateBeside(string file)
    {
        var files = List(Path.GetDirectoryName(file)!, Directory.GetFiles).ToList();
        return new(files.Select(File.GetLastWriteTimeUtc).DefaultIfEmpty().Max(), files.Count);
    }

    private void Add(string file)
    {
        var plugin = PluginFile.Read(file);
        if (plugin is not null && Path.GetFileName(file).StartsWith(BuiltIn, StringComparison.Ordinal) && file.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal))
        {
            catalog.AddLater(plugin, () => LoadComponents(plugin));
        }
        else if (plugin is not null)
        {
            catalog.Add(LoadTypes(plugin));
        }
    }

    private List<Component> LoadComponents(PluginFile plugin)
    {
        List<Component> components = [];
        Try(plugin.Path, () => components = Catalog.ComponentsIn(LoadTypes(plugin)));
        return components;
    }

    private bool Try(string file, Action load)
    {
        try
        {
            load();
            return true;
        }
        catch (Exception e)
        {
            var cause = e is ReflectionTypeLoadException { LoaderExceptions: [{ } first, ..] } ? first : e;
            catalog.Report($"plugin {file} is skipped: {(cause is BadImageFormatException ? "it is damaged, or not a .NET assembly" : Words.Cause(cause))}");
            return false;
        }
    }

    private IEnumerable<string> List(string folder, Func<string, string[]> list)
    {
        try
        {
            return list(folder).Order(StringComparer.Ordinal);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            catalog.Report($"plugin folder {folder} is skipped: {e.Message}");
            return [];
        }
    }

    private static Type[] LoadTypes(PluginFile plugin)
    {
        if (plugin.Sdk > Sdk)
        {
            throw new InvalidOperationException($"it was built for SDK {plugin.Sdk.ToString(3)}, and this router has {Sdk.ToString(3)}; upgrade the router");
        }

        // The library's PluginLoader would also parse the router's runtime configuration for each plugin, which is a fifth of start-up.
        var builder = new AssemblyLoadContextBuilder().SetMainAssemblyPath(plugin.Path).IsLazyLoaded(true);
        foreach (var name in PluginFile.Shared)
        {
            builder.PreferDefaultLoadContextAssembly(new AssemblyName(name));
        }

        var loader = builder.Build();
        var assembly = loader.LoadFromAssemblyPath(plugin.Path);
        RequireDependencies(assembly.GetReferencedAssemblies(), Path.GetDirectoryName(plugin.Path)!, loader, seen: []);
        return assembly.GetTypes();
    }

    // The runtime would only miss a dependency at its first use, which may be hours into a passage.
    private static void RequireDependencies(AssemblyName[] references, string folder, AssemblyLoadContext loader, HashSet<string> seen)
    {
        foreach (var reference in references.Where(reference => seen.Add(reference.Name!) && !IsInFramework(reference)))
        {
            try
            {
                RequireDependencies(ReferencesOf(reference, folder, loader), folder, loader, seen);
            }
            catch (Exception e) when (e is IOException or BadImageFormatException)
            {
                throw new InvalidOperationException($"it needs {reference.Name} {reference.Version}, which is missing or damaged; copy all that `dotnet publish` gives", e);
            }
        }
    }

    /// <summary>A library beside the plugin is only read, so that a route which never calls it does not hold it in memory.</summary>
    private static AssemblyName[] ReferencesOf(AssemblyName name, string folder, AssemblyLoadContext loader)
    {
        var path = Path.Combine(folder, $"{name.Name}.dll");
        if (PluginFile.Shared.Contains(name.Name) || !File.Exists(path))
        {
            var loaded = loader.LoadFromAssemblyName(name);
            return AssemblyLoadContext.GetLoadContext(loaded) == AssemblyLoadContext.Default ? [] : loaded.GetReferencedAssemblies();
        }

        using var file = new PEReader(File.OpenRead(path));
        var metadata = file.HasMetadata ? file.GetMetadataReader() : throw new BadImageFormatException();
        return [.. metadata.AssemblyReferences.Select(handle => metadata.GetAssemblyReference(handle).GetAssemblyName())];
    }

    private static bool IsInFramework(AssemblyName name) =>
        File.Exists(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, $"{name.Name}.dll"));

    private sealed record FolderState(DateTime Written, int Files);
}
