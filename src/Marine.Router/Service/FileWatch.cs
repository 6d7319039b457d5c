namespace Marine.Router.Service;

/// <summary>Notices when a file has been saved, however an editor goes about that.</summary>
/// <remarks>It looks twice a second. Watching the folder would miss a link's target, and would wake for every write to a log beside the file.</remarks>
internal sealed class FileWatch(string path, TimeProvider clock)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>How long the file must stay as it is to count as wholly written.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(200);

    private Stamp? _seen = StampOf(path);

    /// <summary>The file behind any links, as it is now.</summary>
    public static FileInfo TargetOf(string path) => new(Sdk.Options.Resource.File(new FileInfo(path)).Name);

    public async Task NextChangeAsync(CancellationToken cancellationToken)
    {
        for (var last = _seen; ;)
        {
            await Task.Delay(last == _seen || last is null ? Interval : Settling, clock, cancellationToken);
            var now = StampOf(path);
            if (now is not null && now != _seen && now == last)
            {
                _seen = now;
                return;
            }

            last = now;
        }
    }

    private static Stamp? StampOf(string path) => TargetOf(path) is { Exists: true } file ? new(file.FullName, file.LastWriteTimeUtc, file.Length) : null;

    private sealed record Stamp(string Path, DateTime Written, long Length);
}
