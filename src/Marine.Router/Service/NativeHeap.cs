using System.Runtime.InteropServices;

namespace Marine.Router.Service;

/// <summary>Gives back what the JIT compiler and the compression libraries have freed. Left alone, glibc keeps it in an arena for each thread, and that grows by tens of megabytes.</summary>
internal static class NativeHeap
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(30);

    public static ITimer? KeepTrimmed(TimeProvider clock) => OperatingSystem.IsLinux() ? clock.CreateTimer(_ => Trim(), null, Interval, Interval) : null;

    private static void Trim()
    {
        try
        {
            _ = MallocTrim(0);
        }
        catch (Exception e) when (e is EntryPointNotFoundException or DllNotFoundException)
        {
            // Other C libraries have neither the call nor the habit.
        }
    }

    [DllImport("libc", EntryPoint = "malloc_trim")]
    private static extern int MallocTrim(nuint pad);
}
