using System.Net.Sockets;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Files.Fifos;

/// <summary>A named pipe of live data, to or from another program on this machine.</summary>
[Endpoint("fifo")]
internal sealed class FifoEndpoint(FifoEndpoint.Options options) : IEndpoint
{
    public sealed record Options : ICheckedOptions
    {
        /// <summary>The FIFO, relative to the route file. It is made if it is missing.</summary>
        public required FileInfo Path { get; init; }

        /// <summary>Waits for the next program when the other end closes. Without that, the endpoint ends.</summary>
        public bool Persist { get; init; } = true;

        public void Check(OptionCheck check)
        {
            check.Claim(nameof(Path), Resource.File(Path));
            if (!OperatingSystem.IsLinux())
            {
                check.Error(nameof(Path), "a fifo needs Linux; use a tcp-server or stdio");
            }
            else if (check.IsRead && check.IsWritten)
            {
                check.Error(nameof(Path), "a FIFO carries data one way; use one for each direction");
            }
            else if (System.IO.Path.Exists(Path.FullName) && Disk.IsFifo(Path.FullName) != true)
            {
                check.Error(nameof(Path), $"{Path.FullName} is not a FIFO; remove it, or use `type: file`");
            }
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var fifo = new Fifo(options.Path);
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);

        // A program that makes the FIFO anew would otherwise leave us waiting at the old one.
        using var watcher = new FileSystemWatcher(options.Path.DirectoryName!, options.Path.Name) { NotifyFilter = NotifyFilters.FileName };
        var removed = new TaskCompletionSource();
        watcher.Deleted += (_, _) => removed.TrySetResult();
        watcher.Renamed += (_, _) => removed.TrySetResult();
        watcher.EnableRaisingEvents = true;

        context.Listening(options.Path.FullName);
        var serving = context.IsWritten ? WriteAsync(fifo, context, attempt.Token, cancellationToken) : ReadAsync(fifo, context, attempt.Token, cancellationToken);
        await Task.WhenAny(serving, removed.Task).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        await attempt.CancelAsync();
        try
        {
            await serving;
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            throw new IOException($"{options.Path.FullName} was removed");
        }
    }

    private async Task ReadAsync(Fifo fifo, EndpointContext context, CancellationToken waiting, CancellationToken serving)
    {
        var end = new Socket(fifo.OpenToRead());
        try
        {
            do
            {
                await Fifo.WaitAsync(end.SafeHandle, waiting);
                await context.ServeAsync(new Connection("a writer") { Input = new SocketLink(end) }, serving);

                // An end that has seen a writer go says so for ever. The next is opened first, so that no writer finds the pipe broken.
                using var spent = end;
                end = new Socket(fifo.OpenToRead());
            }
            while (options.Persist);
        }
        finally
        {
            end.Dispose();
        }
    }

    private async Task WriteAsync(Fifo fifo, EndpointContext context, CancellationToken waiting, CancellationToken serving)
    {
        do
        {
            using var end = new Socket(await fifo.OpenToWriteAsync(waiting));
            var reader = new Reader(end);
            try
            {
                await context.ServeAsync(new Connection("a reader") { Input = reader, Output = reader, NeverBlocks = true }, serving);
            }
            catch (Exception e) when (e is EndOfStreamException or SocketException)
            {
                // The reader has gone. Closing our end discards what it left, which would be stale for the next.
            }
        }
        while (options.Persist);
    }

    /// <summary>The program that reads what we write. All that it can tell us is that it has gone.</summary>
    private sealed class Reader(Socket end) : IInput, IOutput
    {
        private readonly SocketLink _link = new(end);

        public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
        {
            await Fifo.WaitAsync(end.SafeHandle, cancellationToken);
            throw new EndOfStreamException();
        }

        public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken) => _link.WriteAsync(messages, cancellationToken);
    }
}
