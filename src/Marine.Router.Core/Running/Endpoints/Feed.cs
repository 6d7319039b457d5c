using Marine.Router.Core.Running.Queues;
using Marine.Router.Core.Running.Routes;
using Marine.Router.Core.Watching;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>The way from all an endpoint's connections into the routes that read it.</summary>
internal sealed class Feed(Tap tap) : ISink
{
    private const long Never = long.MinValue;

    private volatile Route[] _routes = [];
    private long _messages;
    private int _unacknowledged;
    private long _lastTicks = Never;

    /// <summary>Held while a batch goes through the routes, so that a reload can step in between two.</summary>
    public Lock Gate { get; } = new();

    public Route[] Routes
    {
        get => _routes;
        set => _routes = value;
    }

    public long Messages => Volatile.Read(ref _messages);

    /// <summary>When the last message was received, by the steady clock.</summary>
    public TimeSpan? LastReceived => Volatile.Read(ref _lastTicks) is not Never and var ticks ? new TimeSpan(ticks) : null;

    public void Deliver(MessageBatch messages)
    {
        if (messages.Count == 0)
        {
            return;
        }

        lock (Gate)
        {
            _messages += messages.Count;
            _lastTicks = messages.First.Received.Ticks;
            tap.Catch?.Add(Side.In, messages);
            foreach (var route in _routes)
            {
                route.Deliver(messages);
            }
        }
    }

    public Flow FlowAt(Level level) => level == Level.Drained && Volatile.Read(ref _unacknowledged) > 0 ? Flow.Full : _routes.FlowAt(level);

    /// <summary>Counts the deliveries whose senders have yet to be told, which a router that stops should wait for.</summary>
    public void NoteUnacknowledged(int change) => Interlocked.Add(ref _unacknowledged, change);
}
