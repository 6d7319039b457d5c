using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Marine.Plugins.Serial.Linux;

/// <summary>The system calls behind ports and ptys. The numbers are those of x64, arm and arm64.</summary>
internal static partial class Libc
{
    public const int NonBlocking = 0x800;
    public const int CloseOnExec = 0x80000;

    public const int NoSuchFile = 2;
    public const int PermissionDenied = 13;

    private const string Library = "libc";
    private const int ReadWrite = 0x2;
    private const int NotControllingTerminal = 0x100;

    public static int LastError => Marshal.GetLastPInvokeError();

    /// <summary>Opens a device without blocking, as a handle that .NET can wait on beside its sockets.</summary>
    public static SafeSocketHandle OpenDevice(string path) =>
        Own(Open(path, ReadWrite | NotControllingTerminal | NonBlocking | CloseOnExec), $"open {path}");

    public static SafeSocketHandle Own(int descriptor, string attempt) => new(Check(descriptor, attempt), ownsHandle: true);

    /// <remarks>Word the attempt before the call if that runs any code, since code that is first loaded overwrites the error.</remarks>
    public static int Check(int result, string attempt) => result >= 0 ? result : throw new IOException(
        $"cannot {attempt}: {Marshal.GetPInvokeErrorMessage(LastError)}" + LastError switch
        {
            NoSuchFile => "; is it plugged in?",
            PermissionDenied => "; is this user in the dialout group?",
            _ => "",
        });

    [LibraryImport(Library, EntryPoint = "ioctl", SetLastError = true)]
    public static partial int Ioctl(SafeHandle descriptor, nuint request, ref Termios argument);

    [LibraryImport(Library, EntryPoint = "ioctl", SetLastError = true)]
    public static partial int Ioctl(SafeHandle descriptor, nuint request, ref int argument);

    [LibraryImport(Library, EntryPoint = "flock", SetLastError = true)]
    public static partial int Flock(SafeHandle descriptor, int operation);

    [LibraryImport(Library, EntryPoint = "tcflush", SetLastError = true)]
    public static partial int Flush(SafeHandle descriptor, int queue);

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(SafeHandle descriptor, ReadOnlySpan<byte> bytes, nuint count);

    [LibraryImport(Library, EntryPoint = "poll", SetLastError = true)]
    public static partial int Poll(ref PollRequest requests, nuint count, int timeout);

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(SafeHandle descriptor, Span<byte> bytes, nint count);

    [LibraryImport(Library, EntryPoint = "inotify_init1", SetLastError = true)]
    public static partial int InotifyInit(int flags);

    [LibraryImport(Library, EntryPoint = "inotify_add_watch", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int InotifyAddWatch(SafeHandle descriptor, string path, uint mask);

    [LibraryImport(Library, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    public record struct PollRequest(int Descriptor, short Wanted, short Happened = 0);
}
