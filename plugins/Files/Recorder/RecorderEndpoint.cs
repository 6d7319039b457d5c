using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Files.Recorder;

/// <summary>Stores messages of every protocol, with their times, sources and tags, in a folder of bounded size.</summary>
[Endpoint("recorder", CanWait = true, KeepsMessages = true)]
internal sealed class RecorderEndpoint(RecorderEndpoint.Options options, TimeProvider clock, ILog log) : IEndpoint
{
    private bool _isRetry;

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The folder, relative to the route file. It is made if it is missing.</summary>
        public required DirectoryInfo Path { get; init; }

        /// <summary>How long one file is written for.</summary>
        public TimeSpan RotateEvery { get; init; } = TimeSpan.FromHours(1);

        /// <summary>How large one file may grow, before compression. It is never more than an eighth of `keep`.</summary>
        public ByteSize RotateSize { get; init; } = ByteSize.FromMebibytes(16);

        /// <summary>Compresses each finished file with gzip.</summary>
        public bool Compress { get; init; } = true;

        /// <summary>The most disk space that the recordings may take. The oldest are deleted to make room.</summary>
        public ByteSize Keep { get; init; } = ByteSize.FromMebibytes(1024);

        internal long FileSize => Math.Min(RotateSize.Bytes, Keep.Bytes / 8);

        public void Check(OptionCheck check)
        {
            check.Claim(nameof(Path), FileEndpoint.ResourceAt(Path));
            check.Require(!check.IsRead, nameof(Path), "a recorder cannot be read; replay its folder with `type: file`");
            check.Require(!File.Exists(Path.FullName), nameof(Path), $"{Path.FullName} is a file; a recorder needs a folder");
            check.Require(RotateEvery >= TimeSpan.FromSeconds(1), nameof(RotateEvery), "`rotate-every` must be at least 1s");
            check.Require(RotateSize.Bytes >= 4 << 10, nameof(RotateSize), "`rotate-size` must be at least 4KiB");
            check.Require(Keep.Bytes >= 64 << 10, nameof(Keep), "`keep` must be at least 64KiB");
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var tape = new Tape(options, clock, log, context.Drop);
        var opening = tape.OpenAsync(attempt.Token);
        try
        {
            // In a reload the last recorder may still have the folder. Messages wait for it in this one's queue.
            await (opening.IsCompleted || _isRetry ? opening : Task.CompletedTask);
            await context.ServeAsync(new Connection(options.Path.FullName) { Output = new Output(tape, opening), CanWait = true }, cancellationToken);
        }
        finally
        {
            _isRetry = true;
            await attempt.CancelAsync();
            await opening.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private sealed class Output(Tape tape, Task opening) : IOutput
    {
        public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
        {
            await opening;
            tape.Write(messages);
        }
    }
}
