using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.Loader;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Sdk;
using McMaster.NETCore.Plugins;

namespace Marine.Router.Core.Plugins;

/// <summary>Loads plugins from disk, each in a context of its own, so that their dependencies cannot clash.</summary>
internal static class PluginFolders
{
    private static readonly AssemblyName Sdk = typeof(ComponentAttribute).Assembly.GetName();

    /// <summary>What plugins get from the host even if they bring a copy, so that both sides mean the same types.</summary>
    private static readonly string[] Shared = [Sdk.Name!, "Marine.Nmea"];

    /// <summary>Loads each assembly that uses the SDK, in these folders and those directly inside them. A broken one is reported and skipped.</summary>
    public static Catalog Load(IEnumerable<string> folders)
    {
        var catalog = new Catalog();
        var files = folders
            .SelectMany(folder => List(folder, Directory.GetDirectories, catalog).Prepend(folder))
            .SelectMany(folder => List(folder, Directory.GetFiles, catalog))
            .Where(file => file.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) && !Shared.Contains(Path.GetFileNameWithoutExtension(file)));
        foreach (var file in files.Select(Path.GetFullPath).Distinct())
        {
            try
            {
                if (SdkVersionOf(file) is { } version)
                {
                    catalog.Add(LoadTypes(file, version));
                }
            }
            catch (Exception e)
            {
                var cause = e is ReflectionTypeLoadException { LoaderExceptions: [{ } first, ..] } ? first : e;
                catalog.Report($"plugin {file} is skipped: {(cause is BadImageFormatException ? "it is damaged, or not a .NET assembly" : Words.Cause(cause))}");
            }
        }

        return catalog;
    }

    private static IEnumerable<string> List(string folder, Func<string, string[]> list, Catalog catalog)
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

    /// <summary>Which SDK a file was built against, or null if it is only some plugin's dependency. Nothing is loaded.</summary>
    private static Version? SdkVersionOf(string file)
    {
        using var image = new PEReader(File.OpenRead(file));
        if (!image.HasMetadata)
        {
            return image.PEHeaders.PEHeader is null ? throw new BadImageFormatException() : null;
        }

        var metadata = image.GetMetadataReader();
        foreach (var handle in metadata.AssemblyReferences)
        {
            var reference = metadata.GetAssemblyReference(handle);
            if (metadata.StringComparer.Equals(reference.Name, Sdk.Name!))
            {
                return reference.Version;
            }
        }

        return null;
    }

    private static Type[] LoadTypes(string file, Version sdk)
    {
        if (sdk > Sdk.Version)
        {
            throw new InvalidOperationException($"it was built for SDK {sdk.ToString(3)}, and this router has {Sdk.Version!.ToString(3)}; upgrade the router");
        }

        var loader = PluginLoader.CreateFromAssemblyFile(file, config =>
        {
            foreach (var name in Shared)
            {
                config.SharedAssemblies.Add(new AssemblyName(name));
            }
        });
        var assembly = loader.LoadDefaultAssembly();
        RequireDependencies(assembly, loader, seen: []);
        return assembly.GetTypes();
    }

    // The runtime would only miss a dependency at its first use, which may be hours into a passage.
    private static void RequireDependencies(Assembly assembly, PluginLoader loader, HashSet<string> seen)
    {
        foreach (var reference in assembly.GetReferencedAssemblies().Where(reference => seen.Add(reference.Name!) && !IsInFramework(reference)))
        {
            Assembly dependency;
            try
            {
                dependency = loader.LoadAssembly(reference);
            }
            catch (Exception e) when (e is IOException or BadImageFormatException)
            {
                throw new InvalidOperationException($"it needs {reference.Name} {reference.Version}, which is missing or damaged; copy all that `dotnet publish` gives", e);
            }

            if (AssemblyLoadContext.GetLoadContext(dependency) != AssemblyLoadContext.Default)
            {
                RequireDependencies(dependency, loader, seen);
            }
        }
    }

    private static bool IsInFramework(AssemblyName name) =>
        File.Exists(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, $"{name.Name}.dll"));
}
