using Marine.Router.Sdk.Steps;

namespace Marine.Router.Core.Metrics;

/// <summary>One route's or endpoint's drops by reason, or events by name. Any thread may count, and counting allocates nothing.</summary>
/// <param name="first">Told of each reason the first time that it is counted.</param>
internal sealed class Tallies(Action<string>? first = null) : IEvents
{
    private const int MostReasons = 32;
    private const int LongestReason = 48;
    private const string Other = "other";

    private readonly Lock _gate = new();
    private Tally[] _tallies = [];

    public IEnumerable<(string Reason, long Count)> All => _tallies.Select(tally => (tally.Reason, Volatile.Read(ref tally.Count)));

    public long this[string reason] => All.FirstOrDefault(tally => tally.Reason == reason).Count;

    /// <summary>Lists a reason before it occurs, so that Prometheus sees its first drop as a rise.</summary>
    public void Expect(string reason) => TallyOf(reason);

    public void Add(string reason) => Add(reason, 1);

    public void Add(string reason, int count)
    {
        if (count > 0 && TallyOf(reason) is var tally && Interlocked.Add(ref tally.Count, count) == count)
        {
            first?.Invoke(tally.Reason);
        }
    }

    private static Tally? Find(Tally[] tallies, string reason)
    {
        foreach (var tally in tallies)
        {
            if (tally.Reason == reason)
            {
                return tally;
            }
        }

        return null;
    }

    private Tally TallyOf(string reason)
    {
        if (Find(_tallies, reason) is { } known)
        {
            return known;
        }

        lock (_gate)
        {
            // A careless plugin may build its reasons from what is on the wire, and labels must stay few.
            reason = _tallies.Length >= MostReasons || reason is not { Length: > 0 and <= LongestReason }
                || reason.AsSpan().ContainsAnyExceptInRange(' ', '~') ? Other : reason;
            if (Find(_tallies, reason) is not { } tally)
            {
                _tallies = [.. _tallies, tally = new Tally(reason)];
            }

            return tally;
        }
    }

    private sealed class Tally(string reason)
    {
        public readonly string Reason = reason;
        public long Count;
    }
}
