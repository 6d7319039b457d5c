using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>Keeps some file descriptors from clients, because the runtime aborts if it needs one and there is none.</summary>
internal static partial class Descriptors
{
    private const int LargestReserve = 128;

    /// <summary>Whether the socket has one of the last. The system gives out the lowest free number, so this counts all that the process has open.</summary>
    public static bool IsReserved(Socket socket)
    {
        var openFiles = OperatingSystem.IsLinux() ? 7 : 8;
        return !OperatingSystem.IsWindows() && GetLimit(openFiles, out var limit) == 0
            && (nuint)socket.Handle >= limit.Soft - Math.Min(limit.Soft / 8, LargestReserve);
    }

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, out Limit limit);

    private record struct Limit(nuint Soft, nuint Hard);
}
