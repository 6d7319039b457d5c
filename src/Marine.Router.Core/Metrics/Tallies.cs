using Marine.Router.Core.Watching;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Core.Metrics;

/// <summary>One route's or endpoint's drops by reason, or events by name. Any thread may count, and counting allocates nothing.</summary>
internal sealed class Tallies : IEvents
{
    private readonly Ledger _ledger;

    /// <param name="first">Told of each reason the first time that it is counted.</param>
    public Tallies(Action<string>? first = null) => _ledger = new Ledger(first);

    private Tallies(Tallies whole) => (_ledger, Tap) = (whole._ledger, whole.Tap);

    /// <summary>Is shown each drop, while somebody watches.</summary>
    public Tap? Tap { get; init; }

    /// <summary>The step that a watcher is told has made these drops, or 0.</summary>
    public int Step { get; set; }

    public IEnumerable<(string Reason, long Count)> All => _ledger.Tallies.Select(tally => (tally.Reason, Volatile.Read(ref tally.Count)));

    public long this[string reason] => All.FirstOrDefault(tally => tally.Reason == reason).Count;

    /// <summary>The same counts, with a <see cref="Step"/> of their own.</summary>
    public Tallies ForStep() => new(this);

    /// <summary>Lists a reason before it occurs, so that Prometheus sees its first drop as a rise.</summary>
    public void Expect(string reason) => _ledger.TallyOf(reason);

    public void Add(string reason) => Add(reason, 1);

    /// <summary>Counts drops of what is no longer at hand, or never was a message.</summary>
    public void Add(string reason, int count)
    {
        if (count > 0 && _ledger.Count(reason, count) is var counted)
        {
            Tap?.Catch?.Add(new Fate(Side.Dropped, counted, Step), count);
        }
    }

    public void Add(string reason, in Message message)
    {
        var counted = _ledger.Count(reason, 1);
        Tap?.Catch?.Add(new Fate(Side.Dropped, counted, Step), message);
    }

    public void Add(string reason, MessageBatch messages) => Add(reason, messages, default, messages.End);

    public void Add(string reason, MessageBatch messages, MessageBatch.Position from, MessageBatch.Position to)
    {
        if (to.Index > from.Index && _ledger.Count(reason, to.Index - from.Index) is var counted)
        {
            Tap?.Catch?.Add(new Fate(Side.Dropped, counted, Step), messages, from, to);
        }
    }

    private sealed class Tally(string reason)
    {
        public readonly string Reason = reason;
        public long Count;
    }

    private sealed class Ledger(Action<string>? first)
    {
        private const int MostReasons = 32;
        private const int LongestReason = 48;
        private const string Other = "other";

        private readonly Lock _gate = new();

        public Tally[] Tallies { get; private set; } = [];

        /// <returns>The reason that it was counted under.</returns>
        public string Count(string reason, int count)
        {
            var tally = TallyOf(reason);
            if (Interlocked.Add(ref tally.Count, count) == count)
            {
                first?.Invoke(tally.Reason);
            }

            return tally.Reason;
        }

        public Tally TallyOf(string reason)
        {
            if (Find(reason) is { } known)
            {
                return known;
            }

            lock (_gate)
            {
                // A careless plugin may build its reasons from what is on the wire, and labels must stay few.
                reason = Tallies.Length >= MostReasons || reason is not { Length: > 0 and <= LongestReason }
                    || reason.AsSpan().ContainsAnyExceptInRange(' ', '~') ? Other : reason;
                if (Find(reason) is not { } tally)
                {
                    Tallies = [.. Tallies, tally = new Tally(reason)];
                }

                return tally;
            }
        }

        private Tally? Find(string reason)
        {
            foreach (var tally in Tallies)
            {
                if (tally.Reason == reason)
                {
                    return tally;
                }
            }

            return null;
        }
    }
}
