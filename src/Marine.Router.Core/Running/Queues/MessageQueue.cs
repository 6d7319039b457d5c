using System.Threading.Channels;
using Marine.Router.Core.Metrics;
using Marine.Router.Core.Running.Fragments;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Queues;

/// <summary>Messages waiting for one consumer, bounded in bytes. Adding never waits: when it is full the oldest go, whole and counted.</summary>
/// <remarks>
/// Messages are copied in end to end, so a queued sentence pins nothing but itself, and whatever has
/// piled up leaves in one write. A channel wakes the consumer.
/// </remarks>
internal sealed class MessageQueue(MessageQueue.Settings settings, Tallies dropped, BackPressure backPressure, TimeProvider clock)
{
    public const int LargestTurn = 64 * 1024;

    /// <summary>Batch inputs hold back at half the limit, so what they add past it is only what was already under way.</summary>
    private const int BatchOvershoot = 16 << 20;

    /// <summary>Each message counts as at least this much, since its envelope takes memory too.</summary>
    private const int SmallestMessage = 16;

    private readonly Lock _gate = new();
    private readonly StallWatch _stall = new(clock, settings.Patience);
    private readonly Channel<bool> _doorbell = Channel.CreateBounded<bool>(new BoundedChannelOptions(1)
    {
        FullMode = BoundedChannelFullMode.DropWrite,
        SingleReader = true,
        AllowSynchronousContinuations = settings.RunsInline,
    });

    private MessageBatch _waiting = new();
    private MessageBatch _taken = new();
    private Seams? _seams;
    private int _inHand;
    private long _turns;
    private bool _isClosed;

    /// <param name="Limit">The most bytes that may wait.</param>
    public sealed record Settings(long Limit)
    {
        /// <summary>The most bytes that the consumer gets at once, unless one message is larger.</summary>
        public int Turn { get; init; } = LargestTurn;

        /// <summary>Whether the consumer never blocks, and so may run on the thread that adds.</summary>
        public bool RunsInline { get; init; }

        /// <summary>Chooses among live messages for a slow line. Without it they leave in order.</summary>
        public Triage? Triage { get; init; }

        /// <summary>How long the consumer may take nothing before batch inputs stop waiting for it.</summary>
        public TimeSpan Patience { get; init; } = BackPressure.Patience;
    }

    public int Bytes
    {
        get
        {
            lock (_gate)
            {
                return _waiting.Size;
            }
        }
    }

    /// <summary>Whether nothing waits, and the consumer has finished with all that it took.</summary>
    public bool IsIdle
    {
        get
        {
            lock (_gate)
            {
                return _waiting.Count + _inHand == 0;
            }
        }
    }

    /// <summary>Copies the messages in, except those that came from the given connection.</summary>
    public void Add(MessageBatch messages, Source? except = null)
    {
        lock (_gate)
        {
            if (except is null || (messages.SoleSource is { } sole && !sole.CameBy(except)))
            {
                _waiting.Add(messages);
            }
            else if (messages.SoleSource is null)
            {
                AddOthers(messages, except);
            }

            if (_isClosed)
            {
                DropAll();
                return;
            }

            // An idle consumer is about to take a turn's worth, which therefore needs no room.
            DropOldest(settings.Limit + (_inHand == 0 ? settings.Turn : 0) + (messages.CanWait && !_stall.IsStalled ? BatchOvershoot : 0));
            if (_inHand > 0 || _waiting.Count == 0)
            {
                return;
            }
        }

        _doorbell.Writer.TryWrite(true);
    }

    /// <summary>Waits until there may be something to take.</summary>
    /// <returns>False once the queue is closed.</returns>
    public ValueTask<bool> WaitAsync() => _doorbell.Reader.WaitToReadAsync();

    /// <summary>Finishes with the batch taken last, and takes the next.</summary>
    /// <returns>Null if nothing is waiting.</returns>
    public MessageBatch? Take()
    {
        MessageBatch? next;
        _doorbell.Reader.TryRead(out _);
        lock (_gate)
        {
            _taken.Clear();
            if (settings.Triage is { } triage && !_waiting.CanWait)
            {
                triage.Choose(_waiting, _taken);
            }
            else if (_waiting.Size <= settings.Turn)
            {
                (_waiting, _taken) = (_taken, _waiting);
            }
            else
            {
                TakeOneTurn();
            }

            _turns++;
            _inHand = _taken.Count;
            next = _inHand > 0 ? _taken : null;
        }

        backPressure.Pulse();
        return next;
    }

    /// <param name="level">How empty it must be.</param>
    /// <param name="progress">The consumer's own count of work done within a batch, if it keeps one.</param>
    /// <param name="isInTransit">Whether something that the consumer has passed on is still to be delivered.</param>
    public Flow FlowAt(Level level, long progress = 0, bool isInTransit = false)
    {
        lock (_gate)
        {
            var hasBacklog = level != Level.HalfEmpty
                ? isInTransit || _waiting.Count + _inHand > 0
                : Weight(_waiting.Size, _waiting.Count) > settings.Limit / 2;
            var flow = _stall.Look(hasBacklog, _turns + progress);
            return level is Audit audit ? audit.NoteQueue(flow, dropped[HostDrops.QueueFull]) : flow;
        }
    }

    /// <summary>Ends the consumer's wait, and counts as undelivered whatever waits now or is added later.</summary>
    public void Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            DropAll();
        }

        _doorbell.Writer.TryComplete();
    }

    /// <summary>Counts as undelivered what is left of the batch that the consumer failed on or is stuck in.</summary>
    public void Abandon()
    {
        lock (_gate)
        {
            dropped.Add(HostDrops.Undelivered, Math.Min(_inHand, _taken.Count));
            _inHand = 0;
        }
    }

    private static long Weight(int bytes, int count) => Math.Max(bytes, (long)count * SmallestMessage);

    private static bool ContinuesGroup(in Message message)
    {
        try
        {
            return !message.Part.IsFirst;
        }
        catch (Exception)
        {
            // A protocol's bug must not reach the input that happened to fill the queue.
            return false;
        }
    }

    private void AddOthers(MessageBatch messages, Source except)
    {
        foreach (var message in messages)
        {
            if (!message.Source.CameBy(except))
            {
                _waiting.Add(message);
            }
        }
    }

    private void TakeOneTurn()
    {
        var walk = _waiting.GetEnumerator();
        while (walk.MoveNext() && (walk.Before.Index == 0 || walk.After.Byte + walk.After.TagByte <= settings.Turn))
        {
        }

        var cut = SeamAt(walk);
        _taken.Add(_waiting, default, cut);
        _waiting.RemoveUpTo(cut);
    }

    private MessageBatch.Position SeamAt(MessageBatch.Enumerator walk) =>
        _waiting.HasFragments ? (_seams ??= new Seams()).From(walk, _waiting.Count) : walk.Before;

    private void DropOldest(long limit)
    {
        var (bytes, count) = (_waiting.Size, _waiting.Count);
        if (Weight(bytes, count) <= limit)
        {
            return;
        }

        // The cut moves on to the start of a group, since the rest of one is of no use alone.
        var walk = _waiting.GetEnumerator();
        while (walk.MoveNext() && (Weight(bytes - walk.Before.Byte - walk.Before.TagByte, count - walk.Before.Index) > limit || ContinuesGroup(walk.Current)))
        {
        }

        var cut = SeamAt(walk);
        dropped.Add(HostDrops.QueueFull, _waiting, default, cut);
        _waiting.RemoveUpTo(cut);
    }

    private void DropAll()
    {
        dropped.Add(HostDrops.Undelivered, _waiting);
        _waiting.Clear();
    }
}
