using System.Net.Sockets;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Serial.Linux;

/// <summary>A serial port's device: open, locked and set up.</summary>
/// <param name="Path">As the user named it.</param>
/// <param name="Handle">The descriptor, which the caller owns.</param>
/// <param name="IsVirtual">Whether it is a pty.</param>
internal sealed record SerialDevice(string Path, SafeSocketHandle Handle, bool IsVirtual)
{
    /// <summary>What to report when it is unplugged.</summary>
    public string Gone => $"{Path} is gone";

    public static SerialDevice Open(string path, LineSettings line)
    {
        const int ExclusiveWithoutWaiting = 2 | 4;

        // A port echoes from when it is first opened until it is set, so all that can be done beforehand is.
        var isVirtual = Resource.File(new FileInfo(path)).Name.StartsWith("/dev/pts/", StringComparison.Ordinal);
        var handle = Libc.OpenDevice(path);
        try
        {
            // Two readers would each get half of the bytes. The lock keeps out the programs that also ask for it.
            Libc.Check(Libc.Flock(handle, ExclusiveWithoutWaiting), $"lock {path}, which another program has open");
            var device = new SerialDevice(path, handle, isVirtual);
            device.Set(line, afterSending: false);
            return device;
        }
        catch
        {
            handle.Dispose();
            throw;
        }
    }

    /// <summary>Applies settings. After sending, it blocks until what has been written has left.</summary>
    public void Set(LineSettings line, bool afterSending)
    {
        // A pty has no parity, so any marks are in the stream already, and the kernel must not escape them again.
        var settings = Termios.Raw(IsVirtual ? line with { MarksErrors = false } : line);
        var attempt = $"set {Path} to {line} as a serial port";
        Libc.Check(afterSending ? settings.ApplyAfterSending(Handle) : settings.ApplyTo(Handle), attempt);
        if (line.MarksErrors && !IsVirtual && !settings.HasParityIn(Handle))
        {
            throw new IOException($"{Path} cannot do {line.Parity.ToString().ToLowerInvariant()} parity, which this protocol needs; see its `marking` option");
        }
    }
}
