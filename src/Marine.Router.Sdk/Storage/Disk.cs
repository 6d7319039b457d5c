using System.Runtime.InteropServices;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Sdk.Storage;

/// <summary>What .NET does not tell about files.</summary>
public static class Disk
{
    /// <summary>The system's words for a failure. They leave out the file's name, and so stay the same from one file to the next.</summary>
    public static string CauseOf(Exception failure) =>
        // That is how the runtime reports a file over the system's size limit.
        failure is ArgumentOutOfRangeException ? "the file size limit is reached"
        : failure.HResult > 0 ? Marshal.GetPInvokeErrorMessage(failure.HResult)
        : failure.InnerException?.Message ?? failure.Message;

    /// <summary>Whether a named pipe stands at a full path.</summary>
    /// <returns>Null if nothing is there, or if the system is not Linux.</returns>
    public static bool? IsFifo(string path)
    {
        const int WantType = 0x1, ModeOffset = 28, TypeBits = 0xF000, Fifo = 0x1000;
        Span<byte> status = stackalloc byte[256];
        return OperatingSystem.IsLinux() && Path.IsPathRooted(path) && Libc.Statx(folder: 0, path, flags: 0, WantType, status) == 0
            ? (BitConverter.ToUInt16(status[ModeOffset..]) & TypeBits) == Fifo
            : null;
    }

    /// <summary>Whether a file starts as gzip does. Its position stays, and a pipe is not looked into.</summary>
    public static bool IsGzip(FileStream file)
    {
        Span<byte> start = stackalloc byte[3];
        return file.CanSeek && start[..RandomAccess.Read(file.SafeFileHandle, start, fileOffset: 0)] is [0x1F, 0x8B, 0x08];
    }
}
