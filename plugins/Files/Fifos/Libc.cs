using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Marine.Plugins.Files.Fifos;

/// <summary>The system calls behind FIFOs on Linux. The numbers are those of x64, arm and arm64.</summary>
internal static partial class Libc
{
    public const int ReadOnly = 0;
    public const int WriteOnly = 1;
    public const int NonBlocking = 0x800;
    public const int PathOnly = 0x200000;

    private const string Library = "libc";
    private const int CloseOnExec = 0x80000;
    private const int Interrupted = 4;
    private const int AlreadyExists = 17;

    public static void MakeFifoIfMissing(string path)
    {
        const uint ReadAndWriteForAll = 0b110_110_110;
        if (MakeFifo(path, ReadAndWriteForAll) < 0 && Marshal.GetLastPInvokeError() != AlreadyExists)
        {
            throw Failure($"make {path}");
        }
    }

    /// <summary>Opens a file as a handle that .NET can wait on beside its sockets.</summary>
    public static SafeSocketHandle Open(string path, int flags, string name) =>
        new(Retry(() => OpenFile(path, flags | CloseOnExec), $"open {name}"), ownsHandle: true);

    /// <summary>Blocks until the other end closes, or there is something to read at a reading end.</summary>
    public static void Wait(SafeHandle fifo, CancellationToken cancellationToken)
    {
        const short Readable = 1;
        using var alarm = new SafeSocketHandle(Retry(() => EventFd(0, CloseOnExec), "wait for a FIFO"), ownsHandle: true);
        using var ringing = cancellationToken.Register(() => EventFdWrite(alarm, 1));
        PollRequest[] requests = [new((int)fifo.DangerousGetHandle(), Readable), new((int)alarm.DangerousGetHandle(), Readable)];
        Retry(() => Poll(requests, (nuint)requests.Length, timeout: -1), "wait for a FIFO");
        cancellationToken.ThrowIfCancellationRequested();
    }

    private static int Retry(Func<int> call, string attempt)
    {
        int result;
        while ((result = call()) < 0 && Marshal.GetLastPInvokeError() == Interrupted)
        {
        }

        return result >= 0 ? result : throw Failure(attempt);
    }

    private static IOException Failure(string attempt) => new($"cannot {attempt}: {Marshal.GetLastPInvokeErrorMessage()}");

    [LibraryImport(Library, EntryPoint = "mkfifo", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int MakeFifo(string path, uint mode);

    [LibraryImport(Library, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int OpenFile(string path, int flags);

    [LibraryImport(Library, EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(Span<PollRequest> requests, nuint count, int timeout);

    [LibraryImport(Library, EntryPoint = "eventfd", SetLastError = true)]
    private static partial int EventFd(uint count, int flags);

    [LibraryImport(Library, EntryPoint = "eventfd_write")]
    private static partial int EventFdWrite(SafeHandle descriptor, ulong count);

    private record struct PollRequest(int Descriptor, short Wanted, short Happened = 0);
}
