using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Watching;

/// <summary>Copies of what has passed a <see cref="Tap"/> since a watcher last looked.</summary>
/// <remarks>The routing threads only copy, and once it is full only count. All else is done on the watcher's thread.</remarks>
internal sealed class Catch
{
    public const int MostMessages = 4096;
    private const int MostBytes = 1 << 20;

    private readonly Lock _gate = new();
    private Haul _filling = new();
    private Haul _taken = new();

    public void Add(Side side, MessageBatch messages) => Add(new Fate(side), messages, default, messages.End);

    public void Add(Fate fate, MessageBatch messages, MessageBatch.Position from, MessageBatch.Position to)
    {
        lock (_gate)
        {
            if (TryNote(new Run(fate, to.Index - from.Index, HasMessages: true)))
            {
                _filling.Messages.Add(messages, from, to);
            }
        }
    }

    public void Add(Fate fate, in Message message)
    {
        lock (_gate)
        {
            if (TryNote(new Run(fate, 1, HasMessages: true)))
            {
                _filling.Messages.Add(message);
            }
        }
    }

    /// <summary>Notes drops whose messages are not at hand.</summary>
    public void Add(Fate fate, int count)
    {
        lock (_gate)
        {
            TryNote(new Run(fate, count, HasMessages: false));
        }
    }

    /// <returns>All since the last call, good until the next.</returns>
    public Haul Take()
    {
        _taken.Runs.Clear();
        _taken.Messages.Clear();
        _taken.Missed = 0;
        lock (_gate)
        {
            (_filling, _taken) = (_taken, _filling);
        }

        return _taken;
    }

    private bool TryNote(Run run)
    {
        if (_filling.Messages.Count >= MostMessages || _filling.Runs.Count >= MostMessages || _filling.Messages.Size >= MostBytes)
        {
            _filling.Missed += run.Count;
            return false;
        }

        _filling.Runs.Add(run);
        return true;
    }

    /// <summary>Messages in a row with one fate.</summary>
    public readonly record struct Run(Fate Fate, int Count, bool HasMessages);

    public sealed class Haul
    {
        public List<Run> Runs { get; } = [];

        public MessageBatch Messages { get; } = new();

        /// <summary>How many more there was no room for.</summary>
        public long Missed { get; set; }
    }
}
