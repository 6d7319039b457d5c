using System.Globalization;
using System.Text.RegularExpressions;
using Marine.Plugins.Files.Recordings;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Files.Recorder;

/// <summary>A recorder's folder. It touches only files with names of its own making, and orders them by number, since the date may jump.</summary>
internal sealed partial class Shelf(string folder, TimeProvider clock) : IDisposable
{
    private const string LockName = ".recorder.lock";

    /// <summary>Even a tiny file takes a whole block of the disk.</summary>
    private const int Block = 4096;

    private static readonly TimeSpan LongestHandover = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(20);

    private FileStream? _lock;
    private long _lastNumber;

    /// <summary>Waits until no other recorder, in this router or another, has the folder.</summary>
    public async Task LockAsync(CancellationToken cancellationToken)
    {
        Directory.CreateDirectory(folder);
        var path = Path.Combine(folder, LockName);
        for (var start = clock.GetTimestamp(); _lock is null;)
        {
            try
            {
                _lock = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None, bufferSize: 0);
            }
            catch (IOException e) when (File.Exists(path))
            {
                await (clock.GetElapsedTime(start) < LongestHandover
                    ? Task.Delay(BetweenTries, clock, cancellationToken)
                    : throw new IOException($"another recorder is using {folder}", e));
            }
        }
    }

    /// <summary>Deletes what an interrupted packing has left, and then the oldest recordings until the rest fit.</summary>
    /// <returns>Those that remain, oldest first.</returns>
    public List<FileInfo> Trim(long room)
    {
        List<FileInfo> kept = [];
        foreach (var file in Directory.CreateDirectory(folder).GetFiles().Where(file => OwnName().IsMatch(file.Name)).OrderByDescending(NumberOf))
        {
            _lastNumber = Math.Max(_lastNumber, NumberOf(file));
            if (file.Extension == Packer.Unfinished || (room -= (file.Length + Block - 1) / Block * Block) < 0)
            {
                file.Delete();
            }
            else
            {
                kept.Add(file);
            }
        }

        kept.Reverse();
        return kept;
    }

    public FileStream CreateNext()
    {
        var name = string.Create(CultureInfo.InvariantCulture, $"{++_lastNumber:D8}-{clock.GetUtcNow():yyyyMMdd'T'HHmmss}Z{Format.Extension}");
        try
        {
            return new FileStream(Path.Combine(folder, name), FileMode.CreateNew, FileAccess.Write, LogFile.SharedWithAll, bufferSize: 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"cannot write in {folder}: {Disk.CauseOf(e)}", e);
        }
    }

    public void Dispose() => _lock?.Dispose();

    private static long NumberOf(FileInfo file) => long.Parse(file.Name.AsSpan(0, file.Name.IndexOf('-', StringComparison.Ordinal)), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[0-9]{8,12}-[0-9]{8}T[0-9]{6}Z\.mrec(\.gz(\.part)?)?\z")]
    private static partial Regex OwnName();
}
