using Marine.Plugins.Nats.Parcels;

namespace Marine.Plugins.Nats.Writing;

/// <summary>The backlog of an endpoint that has no spool.</summary>
internal sealed class MemoryBacklog(Action<string, int> drop) : IBacklog
{
    private const int Limit = 16 << 20;

    /// <summary>What a parcel takes besides its bytes.</summary>
    private const int Overhead = 256;

    private readonly string _run = ParcelId.NewRun();
    private readonly Dictionary<long, Parcel> _parcels = [];
    private long _oldest = 1;
    private long _next = 1;
    private long _bytes;

    public long Bytes => Volatile.Read(ref _bytes);

    public bool WasRefused { get; set; }

    public bool TryAdd(Parcel parcel)
    {
        if (_bytes + parcel.Size > Limit)
        {
            return false;
        }

        var id = new ParcelId(_run, _oldest + _parcels.Count);
        _parcels.Add(id.Number, parcel with { Id = $"{id}" });
        Interlocked.Add(ref _bytes, parcel.Size + Overhead);
        return true;
    }

    public void Force(Parcel parcel)
    {
        while (!TryAdd(parcel))
        {
            drop("queue-full", RemoveOldest().Count);
        }
    }

    public Parcel? Next()
    {
        _next = Math.Max(_next, _oldest);
        return _parcels.ContainsKey(_next) ? _parcels[_next++] : null;
    }

    public void Rewind() => _next = _oldest;

    public bool Confirm(string id)
    {
        var (run, number) = ParcelId.Parse(id);
        var isHeld = run == _run && _parcels.ContainsKey(number);
        while (isHeld && _oldest <= number)
        {
            RemoveOldest();
        }

        return isHeld;
    }

    public void Dispose()
    {
        while (_parcels.Count > 0)
        {
            drop("undelivered", RemoveOldest().Count);
        }
    }

    private Parcel RemoveOldest()
    {
        _parcels.Remove(_oldest++, out var parcel);
        Interlocked.Add(ref _bytes, -(parcel!.Size + Overhead));
        return parcel;
    }
}
