using System.ComponentModel.DataAnnotations;
using Marine.Plugins.Files.Recordings;
using Marine.Plugins.Files.Replaying;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Files;

/// <summary>Reads a log or a recording, flat out or at its own pace, or appends to a log.</summary>
[Endpoint("file", CanWait = true)]
internal sealed class FileEndpoint(FileEndpoint.Options options, TimeProvider clock, IPlugins plugins, ILog log) : IEndpoint
{
    /// <summary>How much has been routed, so that an attempt after a read error repeats none of it.</summary>
    private long _done;

    private bool _hasOpened;

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The file, relative to the route file. An output creates it, with its folder. An input may be gzipped, a recording, or a recorder's folder.</summary>
        public required FileInfo Path { get; init; }

        /// <summary>Keeps what an output's file already holds. Without that, it is emptied once, when the endpoint starts.</summary>
        public bool Append { get; init; } = true;

        /// <summary>Replays at this multiple of the log's own pace. Without it, the file is read as fast as the outputs take it.</summary>
        [Range(0.001, 1e6)]
        public double? Speed { get; init; }

        /// <summary>Starts an input again each time that it ends.</summary>
        public bool Loop { get; init; }

        /// <summary>Of a recording, plays only what came from these endpoints.</summary>
        public IReadOnlyList<string>? Sources { get; init; }

        public void Check(OptionCheck check)
        {
            // Any number of routes may read a file, or write to a device such as /dev/null.
            check.Claim(nameof(Path), ResourceAt(Path) with { IsShared = !check.IsWritten || Path.FullName == "/dev/null" });
            if (check.IsRead && check.IsWritten)
            {
                check.Error(nameof(Path), "a file cannot be both read and written, or it would never end; write to another file");
            }
            else if (Directory.Exists(Path.FullName) && (check.IsWritten || !Playlist.RecordingsIn(Path.FullName).Any()))
            {
                check.Error(nameof(Path), $"{Path.FullName} is a folder; name a file in it, or {(check.IsWritten ? "use `type: recorder`" : "a folder that holds recordings")}");
            }
            else if (check.IsRead && !System.IO.Path.Exists(Path.FullName))
            {
                check.Warning(nameof(Path), $"{Path.FullName} does not exist, so the router will wait for it");
            }

            if (!check.IsRead && check.IsWritten)
            {
                CheckOutput(check);
            }
            else if (Loop && Speed is null)
            {
                check.Warning(nameof(Loop), "without `speed` the loop runs flat out for ever; add `speed: 1` for the log's own pace");
            }
        }

        private void CheckOutput(OptionCheck check)
        {
            if (Format.IsNameOfRecording(Path.Name))
            {
                check.Error(nameof(Path), "that is a recording's name, and a `file` writes plain logs; use `type: recorder`, with a folder");
            }

            foreach (var (option, isSet) in new[] { (nameof(Speed), Speed is not null), (nameof(Loop), Loop), (nameof(Sources), Sources is not null) })
            {
                if (isSet)
                {
                    check.Warning(option, $"`{option.ToLowerInvariant()}` has no effect on a file that is written");
                }
            }
        }
    }

    /// <summary>A file or a folder, under one name however it is spelt.</summary>
    public static Resource ResourceAt(FileSystemInfo path) => Resource.File(new FileInfo(Path.TrimEndingDirectorySeparator(path.FullName)));

    public Task RunAsync(EndpointContext context, CancellationToken cancellationToken) =>
        context.IsWritten ? WriteAsync(context, cancellationToken) : ReadAsync(context, cancellationToken);

    private async Task WriteAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        options.Path.Directory?.Create();
        await using var file = new FileStream(options.Path.FullName, FileMode.OpenOrCreate, FileAccess.Write, LogFile.SharedWithAll, bufferSize: 0);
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
            using var reading = File.OpenHandle(file.Name, share: LogFile.SharedWithAll);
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
        var path = options.Path.FullName;
        LogReel? plain = null;
        try
        {
            using var file = Directory.Exists(path) ? null : new LogFile(path);
            plain = file is { IsRecording: false } ? new LogReel(file, context, _done, isPaced: options.Speed is not null) : null;
            if (plain is not null && options.Sources is not null)
            {
                throw new PermanentFailureException($"{path} is a plain log, which does not say where its messages came from; leave out `sources`");
            }

            var input = plain is not null && options is { Speed: null, Loop: false }
                ? (IInput)plain
                : new Replay(plain ?? (IReel)new RecordingReel(path, options.Sources, context, plugins, log), options.Speed, options.Loop, clock, log);
            await context.ServeAsync(new Connection(path) { Input = input, CanWait = options.Speed is null }, cancellationToken);
        }
        catch (InvalidDataException e)
        {
            throw new PermanentFailureException($"cannot read all of {path}: {LogFile.PackingIsDamaged}", e);
        }
        finally
        {
            _done = plain?.Done ?? _done;
        }
    }
}
