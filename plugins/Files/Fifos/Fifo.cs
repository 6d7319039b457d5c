using System.Net.Sockets;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Files.Fifos;

/// <summary>A named pipe, and the waits for its other end. Each wait sleeps in the kernel, on a thread of its own.</summary>
internal sealed class Fifo : IDisposable
{
    private readonly string _path;
    private readonly SafeSocketHandle _node;

    /// <summary>Finds the FIFO, or makes it.</summary>
    public Fifo(FileInfo file)
    {
        _path = file.FullName;
        file.Directory?.Create();
        Libc.MakeFifoIfMissing(_path);
        _node = Disk.IsFifo(_path) == true ? Libc.Open(_path, Libc.PathOnly, _path) : throw new IOException($"{_path} is not a FIFO");
    }

    /// <summary>Completes when the other end closes, or there is something to read at a reading end.</summary>
    public static Task WaitAsync(SafeSocketHandle end, CancellationToken cancellationToken) =>
        Task.Factory.StartNew(() => Libc.Wait(end, cancellationToken), cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Opens the reading end, which needs no writer.</summary>
    public SafeSocketHandle OpenToRead() => Open(Libc.ReadOnly | Libc.NonBlocking);

    /// <summary>Opens the writing end, once there is a reader.</summary>
    public async Task<SafeSocketHandle> OpenToWriteAsync(CancellationToken cancellationToken)
    {
        var opening = Task.Factory.StartNew(() => Open(Libc.WriteOnly), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            return await opening.WaitAsync(cancellationToken);
        }
        catch (OperationCanceledException)
        {
            // Only a reader ends that wait.
            using var reader = OpenToRead();
            (await opening).Dispose();
            throw;
        }
    }

    public void Dispose() => _node.Dispose();

    // By its descriptor, so that both ends are of one pipe even if the name has since gone to another.
    private SafeSocketHandle Open(int flags) => Libc.Open($"/proc/self/fd/{_node.DangerousGetHandle()}", flags, _path);
}
