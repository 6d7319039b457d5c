using Marine.Plugins.Nats.Parcels;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Nats.Writing;

/// <summary>Where routes leave messages and the link fetches parcels, each at its own pace.</summary>
internal sealed class Outbox : IOutput, IDisposable
{
    /// <summary>Nothing announces that a full disk has room again.</summary>
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(1);

    /// <summary>How long the last parcel gets to be confirmed when the router stops.</summary>
    private static readonly TimeSpan LastWait = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private readonly NatsOptions _options;
    private readonly IBacklog _backlog;
    private readonly TimeProvider _clock;
    private readonly Action<string, int> _drop;
    private readonly Packer _packer;
    private readonly Queue<Parcel> _packed = new();
    private readonly ITimer _lingering;
    private volatile TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool _isLinkDown;
    private bool _isLingering;
    private bool _isClosed;
    private long _progress;

    public Outbox(NatsOptions options, IBacklog backlog, TimeProvider clock, Action<string, int> drop)
    {
        (_options, _backlog, _clock, _drop) = (options, backlog, clock, drop);
        _packer = new Packer(options, _packed.Enqueue, drop);
        _lingering = clock.CreateTimer(_ => Flush(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>Completes when a parcel is next added or confirmed.</summary>
    public Task Changed => _changed.Task;

    /// <summary>Whether the last attempt failed. What is in a spool is then not waited for.</summary>
    public bool IsLinkDown { get => _isLinkDown; set => _isLinkDown = value; }

    /// <inheritdoc cref="IBacklog.WasRefused"/>
    public bool WasRefused
    {
        get
        {
            lock (_gate)
            {
                return _backlog.WasRefused;
            }
        }

        set
        {
            lock (_gate)
            {
                _backlog.WasRefused = value;
            }
        }
    }

    public long BytesInTransit => _isLinkDown && _options.Spool is not null ? 0 : _backlog.Bytes;

    public long Progress => Volatile.Read(ref _progress);

    public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        var canWait = Pack(messages);
        for (var changed = Changed; !TryStore(force: !canWait); changed = Changed)
        {
            await changed.WaitAsync(LookInterval, _clock, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellationToken.ThrowIfCancellationRequested();
        }
    }

    public async ValueTask CompleteAsync(CancellationToken cancellationToken)
    {
        Flush();
        var outOfTime = Task.Delay(LastWait, _clock, cancellationToken);
        for (var changed = Changed; BytesInTransit > 0 && !outOfTime.IsCompleted; changed = Changed)
        {
            await Task.WhenAny(changed, outOfTime);
        }
    }

    /// <inheritdoc cref="IBacklog.Next"/>
    public Parcel? Next()
    {
        lock (_gate)
        {
            return _isClosed ? null : _backlog.Next();
        }
    }

    /// <inheritdoc cref="IBacklog.Rewind"/>
    public void Rewind()
    {
        lock (_gate)
        {
            _backlog.Rewind();
        }
    }

    /// <inheritdoc cref="IBacklog.Confirm"/>
    public bool Confirm(string id)
    {
        lock (_gate)
        {
            var wasHeld = !_isClosed && _backlog.Confirm(id);
            NoteChange();
            return wasHeld;
        }
    }

    /// <summary>Counts a parcel that the server will never take.</summary>
    public void NoteTooLong(Parcel parcel) => _drop(DropReasons.TooLong, parcel.Count);

    public void Dispose()
    {
        lock (_gate)
        {
            _lingering.Dispose();
            _packer.Flush();
            TryStore(force: true);
            _isClosed = true;
            _backlog.Dispose();
        }
    }

    /// <returns>Whether they are batch work, which neither lingers nor pushes older messages out.</returns>
    private bool Pack(MessageBatch messages)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            var canWait = false;
            foreach (var message in messages)
            {
                _packer.Add(message);
                canWait |= message.Source.CanWait;
            }

            messages.Clear();
            if (canWait || _options.Linger == TimeSpan.Zero)
            {
                _packer.Flush();
            }
            else if (!_isLingering)
            {
                _isLingering = _lingering.Change(_options.Linger, Timeout.InfiniteTimeSpan);
            }

            return canWait;
        }
    }

    private void Flush()
    {
        lock (_gate)
        {
            // Parcels that are already packed belong to a write that is waiting for room.
            var isWaiting = _packed.Count > 0;
            _isLingering = false;
            _packer.Flush();
            TryStore(force: !isWaiting);
        }
    }

    private bool TryStore(bool force)
    {
        lock (_gate)
        {
            while (!_isClosed && _packed.TryPeek(out var parcel))
            {
                if (force)
                {
                    _backlog.Force(parcel);
                }
                else if (!_backlog.TryAdd(parcel))
                {
                    return false;
                }

                _packed.Dequeue();
                NoteChange();
            }

            return true;
        }
    }

    private void NoteChange()
    {
        _progress++;
        (var changed, _changed) = (_changed, new(TaskCreationOptions.RunContinuationsAsynchronously));
        changed.SetResult();
    }
}
