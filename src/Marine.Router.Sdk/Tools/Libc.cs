using System.Runtime.InteropServices;

namespace Marine.Router.Sdk.Tools;

/// <summary>The system calls behind standard input, standard output and files on Unix.</summary>
internal static partial class Libc
{
    public const int Interrupted = 4;
    public const int BrokenPipe = 32;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static int ConnectionReset => OperatingSystem.IsLinux() ? 104 : 54;

    public static void WaitToRead(int descriptor) => Wait(new PollRequest(descriptor, Wanted: 0x1));

    public static void WaitToWrite(int descriptor) => Wait(new PollRequest(descriptor, Wanted: 0x4));

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    // Linux only. Unlike stat's, its record is the same on every processor.
    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Statx(int folder, string path, int flags, uint mask, Span<byte> status);

    // Whatever ends the wait, the caller's next read or write finds out.
    private static void Wait(PollRequest request) => _ = Poll(ref request, count: 1, timeout: -1);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest requests, nuint count, int timeout);

    private record struct PollRequest(int Descriptor, short Wanted, short Happened = 0);
}
