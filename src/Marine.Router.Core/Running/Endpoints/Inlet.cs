using Marine.Router.Core.Running.Fragments;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>One connection's incoming side. Whatever one read brings is framed into one batch, and goes to the routes at once.</summary>
internal sealed class Inlet : Intake, IDisposable
{
    private const int MostSenders = 256;

    /// <summary>How long the start of a frame waits for its rest before its framer is asked to judge it as it is.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromMilliseconds(250);

    /// <summary>How long a framer that still waits is asked again.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMilliseconds(1100);

    /// <summary>How long the fragments that a read ends in wait for their siblings, so that a payload goes through the routes in one batch.</summary>
    private static readonly TimeSpan SiblingWait = TimeSpan.FromMilliseconds(900);

    private readonly Lock _gate = new();
    private readonly EndpointHost _endpoint;
    private readonly Source _source;
    private readonly EchoGuard? _echoes;
    private readonly CancellationToken _over;
    private readonly MessageBatch _messages = new();
    private readonly MessageBatch _unfinished = new();
    private readonly Seams _seams = new();
    private readonly ITimer _silenceTimer;
    private readonly Action<Deframer> _checkSilence;
    private RecentTable<string, Deframer> _streams = CreateStreams();
    private Protocol[] _listeners = [];
    private Deframer? _onlyStream;
    private bool _isTimerSet;
    private bool _isClosed;
    private long _lastHeardTicks;

    public Inlet(EndpointHost endpoint, Source source, EchoGuard? echoes, CancellationToken over)
    {
        (_endpoint, _source, _echoes, _over) = (endpoint, source, echoes, over);
        _silenceTimer = endpoint.Clock.CreateTimer(_ => OnSilenceTimer(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        _checkSilence = CheckSilence;
        _lastHeardTicks = endpoint.Clock.GetUptime().Ticks;
    }

    /// <summary>The connection's link rules, which see the bytes first, whether or not a route reads them.</summary>
    public Session[] Sessions
    {
        get;
        set => (field, _listeners) = (value, [.. value.OfType<Conversation>().Select(conversation => conversation.Listener)]);
    } = [];

    /// <inheritdoc cref="Connection.OnlyListens"/>
    public bool OnlyListens { get; init; }

    public override IReadOnlyList<Protocol> Protocols => _endpoint.Protocols;

    /// <summary>When any bytes last arrived.</summary>
    public TimeSpan LastHeard => new(Volatile.Read(ref _lastHeardTicks));

    private bool IsTaking => _endpoint.IsRead && !_endpoint.IsReadingStopped && !_isClosed;

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> bytes) =>
        _source.CanWait ? WaitAndFrameAsync(bytes, null) : Frame(bytes.Span, null);

    public override ValueTask WriteDatagramAsync(ReadOnlyMemory<byte> datagram, string sender) =>
        _source.CanWait ? WaitAndFrameAsync(datagram, sender) : Frame(datagram.Span, sender);

    public override async ValueTask WriteAsync(MessageBatch messages)
    {
        await WaitForRoomAsync();
        lock (_gate)
        {
            var (received, now) = Hear();
            if (IsTaking)
            {
                foreach (var message in messages)
                {
                    var source = message.Source.Connection.Relay == _source ? message.Source : _source;
                    _messages.Add(message with { Source = source, Received = received, Time = message.Time == default ? now : message.Time });
                }

                Dispatch(now);
            }
        }
    }

    public override Source CreateSource(string peer) => new(_source.Endpoint, peer) { CanWait = _source.CanWait, Relay = _source };

    /// <summary>Closes once there is room for whatever the framers still hold.</summary>
    public async ValueTask EndAsync(Boundary end)
    {
        await WaitForRoomAsync();
        Close(end);
    }

    public void Close(Boundary end)
    {
        lock (_gate)
        {
            if (IsTaking)
            {
                _streams.ForEach(stream => stream.Read([], end));
                Dispatch(_endpoint.Clock.GetUtcNow().UtcDateTime, mayHold: false);
            }

            _endpoint.Dropped.Add(DropReasons.OrphanFragment, _messages.Count);
            _messages.Clear();
            _isClosed = true;
        }
    }

    public void Dispose() => _silenceTimer.Dispose();

    private static RecentTable<string, Deframer> CreateStreams() => new(MostSenders, forgotten: stream => stream.Read([], Boundary.Disconnect));

    private async ValueTask WaitAndFrameAsync(ReadOnlyMemory<byte> bytes, string? sender)
    {
        await WaitForRoomAsync();
        await Frame(bytes.Span, sender);
    }

    private ValueTask WaitForRoomAsync() =>
        !_source.CanWait ? ValueTask.CompletedTask
        : _endpoint.IsReadingStopped ? new ValueTask(Task.Delay(Timeout.Infinite, _over))
        : _endpoint.BackPressure.WaitAsync(_endpoint.Feed, Level.HalfEmpty, isBatch: true, _over);

    private ValueTask Frame(ReadOnlySpan<byte> bytes, string? sender)
    {
        lock (_gate)
        {
            var (received, now) = Hear();
            _endpoint.NoteHeard(bytes.Length);
            foreach (var session in Sessions)
            {
                bytes = session.Receive(bytes);
            }

            if (IsTaking)
            {
                var stream = Read(bytes, sender, received, now);
                Dispatch(now);

                // A batch input may be silent only because it is being held back.
                if (stream.IsHolding && !_isTimerSet && !_source.CanWait)
                {
                    SetTimer();
                }
            }
            else if (_listeners.Length > 0 && !_endpoint.IsRead && !_isClosed)
            {
                // No route wants the messages, but a conversation must hear them.
                Read(bytes, sender, received, now);
                _messages.Clear();
            }
            else if (_streams.Count > 0)
            {
                // If a reload has the endpoint read again, half a frame from before must not join half of another.
                (_streams, _onlyStream) = (CreateStreams(), null);
                _endpoint.Dropped.Add(DropReasons.OrphanFragment, _messages);
                _messages.Clear();
            }
        }

        return ValueTask.CompletedTask;
    }

    private Deframer Read(ReadOnlySpan<byte> bytes, string? sender, TimeSpan received, DateTime now)
    {
        var stream = sender is null ? _onlyStream ??= StreamOf("") : StreamOf(sender);
        (stream.Received, stream.Time, stream.Silence) = (received, now, default);
        stream.Read(bytes, sender is null ? Boundary.None : Boundary.Datagram);
        return stream;
    }

    private Protocol ListenerFor(Protocol protocol) => Array.Find(_listeners, listener => listener.Name == protocol.Name) ?? protocol;

    private (TimeSpan Received, DateTime Now) Hear()
    {
        _over.ThrowIfCancellationRequested();
        var received = _endpoint.Clock.GetUptime();
        Volatile.Write(ref _lastHeardTicks, received.Ticks);
        return (received, _endpoint.Clock.GetUtcNow().UtcDateTime);
    }

    private Deframer StreamOf(string sender)
    {
        if (!_streams.TryGet(sender, out var stream))
        {
            stream = new Deframer(_listeners is [] ? _endpoint.Protocols : _endpoint.Protocols.Select(ListenerFor), sender == "" ? _source : _source.ForSender(sender), _messages, _endpoint.Dropped.Add);
            _streams.Set(sender, stream);
        }

        return stream;
    }

    private void Dispatch(DateTime now, bool mayHold = true)
    {
        if (OnlyListens && _messages.Count > 0)
        {
            _endpoint.Dropped.Add("only-listens", _messages);
            _messages.Clear();
        }

        if (_messages.Count == 0)
        {
            return;
        }

        _endpoint.NoteMessage(now);
        if (_messages.HasFragments && mayHold)
        {
            var seam = _seams.BeforeUnfinished(_messages);
            _unfinished.Add(_messages, seam, _messages.End);
            _messages.RemoveFrom(seam);
        }

        var fresh = _echoes?.WithoutEchoes(_messages, _endpoint.Dropped) ?? _messages;
        if (_endpoint.Corrections.AreIn(fresh))
        {
            _endpoint.Corrections.Note();
        }

        _endpoint.Feed.Deliver(fresh);
        _messages.Clear();
        _messages.Add(_unfinished);
        _unfinished.Clear();
        if (_messages.Count > 0 && !_isTimerSet)
        {
            SetTimer();
        }
    }

    private void SetTimer()
    {
        _isTimerSet = true;
        _silenceTimer.Change(Silence, Timeout.InfiniteTimeSpan);
    }

    private void OnSilenceTimer()
    {
        lock (_gate)
        {
            _isTimerSet = false;
            if (IsTaking)
            {
                if (!_source.CanWait)
                {
                    _streams.ForEach(_checkSilence);
                }

                var mayHold = _messages.Count > 0 && _endpoint.Clock.GetUptime() - _messages.First.Received < SiblingWait;
                Dispatch(_endpoint.Clock.GetUtcNow().UtcDateTime, mayHold);
            }
        }
    }

    private void CheckSilence(Deframer stream)
    {
        // Timers fire a little early by this clock, which must not double the wait.
        stream.Silence = _endpoint.Clock.GetUptime() - stream.Received;
        if (stream.IsHolding && stream.Silence >= Silence * 0.9)
        {
            stream.Read([], Boundary.Silence);
        }

        if (stream.IsHolding && stream.Silence < LongestSilence && !_isTimerSet)
        {
            SetTimer();
        }
    }
}
