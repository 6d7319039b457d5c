using System.IO.Compression;
using Marine.Plugins.Files.Recordings;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Files.Recorder;

/// <summary>Compresses finished recordings in the background. A recording is deleted only once its packed copy is safe on the disk.</summary>
internal sealed class Packer(ILog log) : IDisposable
{
    /// <summary>The extension of a packed copy that is still being written.</summary>
    public const string Unfinished = ".part";

    private readonly CancellationTokenSource _closing = new();
    private Task _work = Task.CompletedTask;
    private volatile bool _isLastFile;

    /// <summary>Starts on those that are not packed yet. The last work must be finished.</summary>
    public void Start(IEnumerable<FileInfo> recordings)
    {
        _isLastFile = false;
        if (recordings.Where(file => file.Extension == Format.Extension).ToList() is [_, ..] plain)
        {
            _work = Task.Factory.StartNew(() => PackEach(plain), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    /// <summary>Waits for the file in hand, and leaves any others for the next start.</summary>
    public void FinishFile()
    {
        _isLastFile = true;
        _work.Wait();
    }

    /// <summary>Gives up the file in hand.</summary>
    public void Dispose()
    {
        _closing.Cancel();
        FinishFile();
        _closing.Dispose();
    }

    private void PackEach(List<FileInfo> recordings)
    {
        foreach (var recording in recordings.TakeWhile((_, index) => index == 0 || !_isLastFile))
        {
            try
            {
                Pack(recording.FullName);
            }
            catch (OperationCanceledException)
            {
                return;
            }
            catch (Exception e)
            {
                log.Warn($"{recording.FullName} stays uncompressed: {Disk.CauseOf(e)}");
            }
        }
    }

    private void Pack(string path)
    {
        var packed = path + Format.PackedExtension;
        try
        {
            using (var plain = new FileStream(path, FileMode.Open, FileAccess.Read, LogFile.SharedWithAll))
            using (var copy = File.Create(packed + Unfinished))
            {
                Compress(plain, copy);
                copy.Flush(flushToDisk: true);
            }

            File.Move(packed + Unfinished, packed, overwrite: true);
            File.Delete(path);
        }
        finally
        {
            File.Delete(packed + Unfinished);
        }
    }

    private void Compress(Stream plain, Stream copy)
    {
        using var gzip = new GZipStream(copy, CompressionLevel.Optimal, leaveOpen: true);
        var buffer = new byte[64 * 1024];
        while (plain.Read(buffer) is > 0 and var count)
        {
            _closing.Token.ThrowIfCancellationRequested();
            gzip.Write(buffer, 0, count);
        }
    }
}
