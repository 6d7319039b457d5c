using System.Runtime.InteropServices;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Tools;

/// <summary>Standard output, which ends when its reader goes.</summary>
/// <remarks>On Unix the console's own stream ignores a broken pipe, and while it is stalled it holds a lock that the log needs.</remarks>
public sealed class StandardOutput : IOutput
{
    private const int Descriptor = 1;

    private static readonly Stream? WindowsConsole = OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : null;

    /// <summary>Writes all the bytes, however long that takes.</summary>
    /// <exception cref="EndOfStreamException">The reader has gone.</exception>
    public static void Write(ReadOnlySpan<byte> bytes)
    {
        WindowsConsole?.Write(bytes);
        while (WindowsConsole is null && !bytes.IsEmpty)
        {
            bytes = bytes[WriteSome(bytes)..];
        }
    }

    /// <inheritdoc/>
    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        Write(messages.Bytes.Span);
        return ValueTask.CompletedTask;
    }

    private static int WriteSome(ReadOnlySpan<byte> bytes)
    {
        if (Libc.Write(Descriptor, bytes, bytes.Length) is >= 0 and var count)
        {
            return (int)count;
        }

        var error = Marshal.GetLastPInvokeError();
        if (error == Libc.WouldBlock || error == Libc.Interrupted)
        {
            Libc.WaitToWrite(Descriptor);
            return 0;
        }

        throw error == Libc.BrokenPipe || error == Libc.ConnectionReset
            ? new EndOfStreamException("standard output is closed")
            : new IOException($"cannot write to standard output: {Marshal.GetPInvokeErrorMessage(error)}");
    }
}
