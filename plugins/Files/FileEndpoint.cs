using System.ComponentModel.DataAnnotations;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Files;

/// <summary>Reads a log, flat out or at its own pace, or appends to one.</summary>
[Endpoint("file", CanWait = true)]
internal sealed class FileEndpoint(FileEndpoint.Options options, TimeProvider clock) : IEndpoint
{
    private const FileShare SharedWithAll = FileShare.ReadWrite | FileShare.Delete;

    /// <summary>How much has been routed, so that an attempt after a read error repeats none of it.</summary>
    private long _done;

    private bool _hasOpened;

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The file, relative to the route file. An output creates it, with its folder.</summary>
        public required FileInfo Path { get; init; }

        /// <summary>Keeps what an output's file already holds. Without that, it is emptied once, when the endpoint starts.</summary>
        public bool Append { get; init; } = true;

        /// <summary>Replays at this multiple of the log's own pace. Without it, the file is read as fast as the outputs take it.</summary>
        [Range(0.001, 1e6)]
        public double? Speed { get; init; }

        public void Check(OptionCheck check)
        {
            // Any number of routes may read a file, or write to a device such as /dev/null.
            check.Claim(nameof(Path), Resource.File(Path) with { IsShared = !check.IsWritten || Path.FullName == "/dev/null" });
            if (check.IsRead && check.IsWritten)
            {
                check.Error(nameof(Path), "a file cannot be both read and written, or it would never end; write to another file");
            }
            else if (Directory.Exists(Path.FullName))
            {
                check.Error(nameof(Path), $"{Path.FullName} is a folder; name a file in it");
            }
            else if (check.IsRead && !Path.Exists)
            {
                check.Warning(nameof(Path), $"{Path.FullName} does not exist, so the router will wait for it");
            }

            if (!check.IsRead && check.IsWritten && Speed is not null)
            {
                check.Warning(nameof(Speed), "`speed` has no effect on a file that is written");
            }
        }
    }

    public Task RunAsync(EndpointContext context, CancellationToken cancellationToken) =>
        context.IsWritten ? WriteAsync(context, cancellationToken) : ReadAsync(context, cancellationToken);

    private async Task WriteAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        options.Path.Directory?.Create();
        await using var file = new FileStream(options.Path.FullName, FileMode.OpenOrCreate, FileAccess.Write, SharedWithAll, bufferSize: 0);
        if (!options.Append && !_hasOpened && file is { CanSeek: true, Length: > 0 })
        {
            file.SetLength(0);
        }

        _hasOpened = true;
        var output = new FileOutput(file, isInMidLine: LogReader.IsText(context.Protocols) && EndsInMidLine(file));
        await context.ServeAsync(new Connection(options.Path.FullName) { Output = output, CanWait = true }, cancellationToken);
    }

    private static bool EndsInMidLine(FileStream file)
    {
        if (file is not { CanSeek: true, Length: > 0 and var length })
        {
            return false;
        }

        try
        {
            using var reading = File.OpenHandle(file.Name, share: SharedWithAll);
            Span<byte> last = stackalloc byte[1];
            return RandomAccess.Read(reading, last, length - 1) == 1 && last[0] is not ((byte)'\r' or (byte)'\n');
        }
        catch (UnauthorizedAccessException)
        {
            // A log may be ours to write and not to read.
            return false;
        }
    }

    private async Task ReadAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        await using var file = new FileStream(options.Path.FullName, FileMode.Open, FileAccess.Read, SharedWithAll, bufferSize: 0);
        var log = new LogReader(file, LogReader.IsText(context.Protocols), skip: file.CanSeek ? _done : 0);
        try
        {
            var input = options.Speed is { } speed ? new Replay(log, speed, context, clock) : (IInput)log;
            await context.ServeAsync(new Connection(options.Path.FullName) { Input = input, CanWait = options.Speed is null }, cancellationToken);
        }
        finally
        {
            _done = Math.Max(_done, log.Position);
        }
    }
}
