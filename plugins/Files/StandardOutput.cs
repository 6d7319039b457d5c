using System.Runtime.InteropServices;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Files;

/// <summary>Standard output, which ends when its reader goes.</summary>
/// <remarks>On Unix the console's own stream ignores a broken pipe, and while it is stalled it holds a lock that the log needs.</remarks>
internal sealed class StandardOutput : IOutput
{
    private const int Descriptor = 1;

    private static readonly Stream? WindowsConsole = OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : null;

    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        if (WindowsConsole is not null)
        {
            WindowsConsole.Write(messages.Bytes.Span);
            return ValueTask.CompletedTask;
        }

        for (var rest = messages.Bytes.Span; !rest.IsEmpty;)
        {
            rest = rest[WriteSome(rest)..];
        }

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
