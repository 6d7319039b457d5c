using System.Runtime.InteropServices;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Files;

/// <summary>Standard output, which ends when its reader goes. The console's own stream ignores a broken pipe.</summary>
internal sealed partial class StandardOutput : IOutput
{
    private static readonly Stream Console = System.Console.OpenStandardOutput();

    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        Console.Write(messages.Bytes.Span);

        // Asked for no events, poll reports only errors and hang-ups.
        var watch = new PollDescriptor(Descriptor: 1, Events: 0, Returned: 0);
        return OperatingSystem.IsWindows() || Poll(ref watch, count: 1, timeout: 0) <= 0
            ? ValueTask.CompletedTask
            : throw new EndOfStreamException("standard output is closed");
    }

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollDescriptor descriptors, nuint count, int timeout);

    private record struct PollDescriptor(int Descriptor, short Events, short Returned);
}
