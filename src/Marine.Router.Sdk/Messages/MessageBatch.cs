using System.Runtime.CompilerServices;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Messages;

/// <summary>Messages in order, copied end to end so that one write can send them all.</summary>
/// <remarks>A batch keeps its buffers when it is cleared, so reusing one allocates nothing. It is not thread-safe.</remarks>
public sealed class MessageBatch
{
    private Strip<byte> _bytes = new();
    private Strip<byte> _tags = new();
    private Strip<Entry> _entries = new();

    /// <summary>The number of messages.</summary>
    public int Count => _entries.Length;

    /// <summary>The bytes of all the messages, as they go on the wire.</summary>
    public ReadOnlyMemory<byte> Bytes => _bytes.Memory;

    /// <summary>The oldest message. The batch must not be empty.</summary>
    public Message First => new Enumerator(this).Current;

    /// <summary>The bytes held, tags included.</summary>
    internal int Size => _bytes.Length + _tags.Length;

    /// <summary>The source of all the messages, or null if they may have several.</summary>
    internal Source? SoleSource { get; private set; }

    /// <summary>Whether any message may be from a source that waits for full outputs.</summary>
    internal bool CanWait { get; private set; }

    /// <summary>Whether any message may be a <see cref="Fragment"/>. Most batches have none, and are spared all that follows from it.</summary>
    internal bool HasFragments { get; private set; }

    internal Position End => new(Count, _bytes.Length, _tags.Length);

    /// <summary>Copies a message to the end of the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Message message)
    {
        if (message.Source != SoleSource)
        {
            NoteSource(message.Source, message.Source.CanWait);
        }

        HasFragments = message.Protocol.IsFragment(message.Bytes) || (HasFragments && Count > 0);
        _bytes.Append(message.Bytes);
        _tags.Append(message.Tags.Packed);
        _entries.Extend(1)[0] = new Entry(message.Protocol, message.Source, message.Received, message.Time, message.Bytes.Length, message.Tags.Packed.Length, message.IsVerified);
    }

    /// <summary>Copies all of another batch to the end of this one.</summary>
    public void Add(MessageBatch messages) => Add(messages, default, messages.End);

    /// <summary>Removes the oldest message. The batch must not be empty.</summary>
    public void RemoveFirst()
    {
        var first = _entries.Span[0];
        RemoveUpTo(new Position(1, first.Length, first.TagsLength));
    }

    /// <summary>Removes every message.</summary>
    public void Clear()
    {
        _bytes.Clear();
        _tags.Clear();
        _entries.Clear();
    }

    /// <summary>Walks the messages, oldest first. The batch must not change meanwhile.</summary>
    public Enumerator GetEnumerator() => new(this);

    internal void Add(MessageBatch messages, Position from, Position to)
    {
        if (from.Index == to.Index)
        {
            return;
        }

        NoteSource(messages.SoleSource, messages.CanWait);
        HasFragments = messages.HasFragments || (HasFragments && Count > 0);
        _bytes.Append(messages._bytes.Span[from.Byte..to.Byte]);
        _tags.Append(messages._tags.Span[from.TagByte..to.TagByte]);
        _entries.Append(messages._entries.Span[from.Index..to.Index]);
    }

    /// <summary>Adds messages that differ only in their bytes, and lie end to end in those of <paramref name="run"/>.</summary>
    internal void AddRun(in Message run, ReadOnlySpan<int> lengths)
    {
        NoteSource(run.Source, run.Source.CanWait);
        var (protocol, hasFragments) = (run.Protocol, HasFragments && Count > 0);
        var entries = _entries.Extend(lengths.Length);
        var rest = run.Bytes;
        for (var i = 0; i < lengths.Length; rest = rest[lengths[i++]..])
        {
            hasFragments = hasFragments || protocol.IsFragment(rest[..lengths[i]]);

            // Storing a reference costs a call to the collector, and a reused batch mostly has the right ones already.
            ref var entry = ref entries[i];
            if (entry.Protocol != protocol || entry.Source != run.Source)
            {
                (entry.Protocol, entry.Source) = (protocol, run.Source);
            }

            (entry.Received, entry.Time, entry.Length, entry.TagsLength, entry.IsVerified) = (run.Received, run.Time, lengths[i], 0, run.IsVerified);
        }

        HasFragments = hasFragments;
        _bytes.Append(run.Bytes);
    }

    internal void RemoveUpTo(Position position)
    {
        _bytes.RemoveFirst(position.Byte);
        _tags.RemoveFirst(position.TagByte);
        _entries.RemoveFirst(position.Index);
    }

    internal void RemoveFrom(Position position)
    {
        _bytes.KeepFirst(position.Byte);
        _tags.KeepFirst(position.TagByte);
        _entries.KeepFirst(position.Index);
    }

    private void NoteSource(Source? source, bool canWait)
    {
        SoleSource = Count == 0 || source == SoleSource ? source : null;
        CanWait = canWait || (CanWait && Count > 0);
    }

    /// <summary>Walks a batch with <c>foreach</c>.</summary>
    public ref struct Enumerator
    {
        private readonly ReadOnlySpan<Entry> _entries;
        private readonly ReadOnlySpan<byte> _bytes;
        private readonly ReadOnlySpan<byte> _tags;

        internal Enumerator(MessageBatch batch)
        {
            _entries = batch._entries.Span;
            _bytes = batch._bytes.Span;
            _tags = batch._tags.Span;
        }

        /// <summary>The message that the walk has reached.</summary>
        public readonly Message Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                ref readonly var entry = ref _entries[Before.Index];
                var tags = new Tags(_tags.Slice(Before.TagByte, entry.TagsLength));
                return new Message(_bytes.Slice(Before.Byte, entry.Length), tags, entry.Protocol, entry.Source, entry.Received, entry.Time, entry.IsVerified);
            }
        }

        internal Position Before { get; private set; }

        internal Position After { get; private set; }

        /// <summary>Moves to the next message, if there is one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            var at = Before = After;
            if (at.Index >= _entries.Length)
            {
                return false;
            }

            ref readonly var entry = ref _entries[at.Index];
            After = new Position(at.Index + 1, at.Byte + entry.Length, at.TagByte + entry.TagsLength);
            return true;
        }
    }

    /// <summary>A place between two messages.</summary>
    internal readonly record struct Position(int Index, int Byte, int TagByte);

    // Lengths and not offsets, so that a run of messages moves between batches by plain copying.
    private record struct Entry(Protocol Protocol, Source Source, TimeSpan Received, DateTime Time, int Length, int TagsLength, bool IsVerified);
}
