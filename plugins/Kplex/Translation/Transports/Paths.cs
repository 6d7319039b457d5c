using System.Runtime.InteropServices;
using Marine.Plugins.Kplex.Reading;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Kplex.Translation.Transports;

/// <summary>The paths in a configuration, and what stands at them on this machine.</summary>
internal static partial class Paths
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

    /// <returns>Null if nothing is there, or if there is no telling.</returns>
    public static bool? IsFifo(string? path)
    {
        const int WantType = 0x1, ModeOffset = 28, TypeBits = 0xF000, Fifo = 0x1000;
        Span<byte> status = stackalloc byte[256];
        return OperatingSystem.IsLinux() && Path.IsPathRooted(path) && Statx(folder: 0, path, flags: 0, WantType, status) == 0
            ? (BitConverter.ToUInt16(status[ModeOffset..]) & TypeBits) == Fifo
            : null;
    }

    // .NET does not show a file's type, and this call's record is the same on every processor.
    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, Span<byte> status);
}
