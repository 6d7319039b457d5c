namespace Marine.Router.Core.Watching;

/// <summary>Opens a tap when somebody looks at it, and closes it once nobody has for a while.</summary>
internal sealed class Watches(Services services)
{
    public const int Most = 128;

    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private readonly Dictionary<Tap, (Watch Watch, ITimer Expiry)> _open = [];
    private long _opened;

    /// <returns>Null if too many are open.</returns>
    public Watch? Of(Tap tap)
    {
        lock (_gate)
        {
            if (_open.TryGetValue(tap, out var open))
            {
                open.Expiry.Change(Lease, Timeout.InfiniteTimeSpan);
                return open.Watch;
            }

            if (_open.Count >= Most)
            {
                return null;
            }

            // A cursor must stay within the 53 bits that a browser counts in.
            var watch = new Watch(services.FindProtocol("json"), firstCursor: (++_opened % 4096) << 40, services.Clock);
            _open[tap] = (watch, services.Clock.CreateTimer(_ => Close(tap), null, Lease, Timeout.InfiniteTimeSpan));
            tap.Catch = watch.Catch;
            return watch;
        }
    }

    private void Close(Tap tap)
    {
        lock (_gate)
        {
            if (_open.Remove(tap, out var open))
            {
                tap.Catch = null;
                open.Expiry.Dispose();
            }
        }
    }
}
