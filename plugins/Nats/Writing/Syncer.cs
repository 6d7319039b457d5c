namespace Marine.Plugins.Nats.Writing;

/// <summary>Forces files onto the disk a while after they are written, unless all in them has been delivered by then. That spares an SD card most writes.</summary>
internal sealed class Syncer : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(10);

    private readonly HashSet<string> _written = [];
    private readonly Func<bool> _isNeeded;
    private readonly ITimer _timer;

    public Syncer(TimeProvider clock, Func<bool> isNeeded)
    {
        _isNeeded = isNeeded;
        _timer = clock.CreateTimer(_ => Sync(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public void NoteWritten(string path)
    {
        lock (_written)
        {
            if (_written.Add(path) && _written.Count == 1)
            {
                _timer.Change(Delay, Timeout.InfiniteTimeSpan);
            }
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        Sync();
    }

    private void Sync()
    {
        string[] paths;
        lock (_written)
        {
            paths = [.. _written];
            _written.Clear();
        }

        foreach (var path in _isNeeded() ? paths : [])
        {
            try
            {
                using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
                RandomAccess.FlushToDisk(file);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // It has been delivered and deleted; or the disk is failing, which the next write or read reports.
            }
        }
    }
}
