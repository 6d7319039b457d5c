using Marine.Plugins.Kplex.Reading;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Kplex.Translation.Transports;

/// <summary>The paths in a configuration.</summary>
internal static class Paths
{
    /// <summary>The path as a route file must give it.</summary>
    public static string? Translate(string? path, string key, Settings settings)
    {
        if (path is null || Path.IsPathRooted(path))
        {
            return path;
        }

        settings.Warning(key, $"{Excerpt.Of(path)} is taken from this file's folder, and kplex takes it from its working directory; give the full path");

        // To kplex a tilde is an ordinary character.
        return path[0] == '~' ? $"./{path}" : path;
    }

    public static Resource[] Claim(string? path, bool isShared = false) =>
        path is null ? [] : [(Path.IsPathRooted(path) ? Resource.File(new FileInfo(path)) : new Resource(path)) with { IsShared = isShared }];
}
