using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Steps;

/// <summary>Which of several sources speaks on one subject. They are known by rank, and 0 is the best.</summary>
/// <param name="count">How many sources there are.</param>
/// <param name="after">How long good data lasts.</param>
/// <param name="hold">How long a better source must have been good before it takes back over.</param>
/// <param name="start">When the subject was first heard. The best source gets as long from then as if it had just spoken.</param>
internal sealed class Choice(int count, TimeSpan after, TimeSpan hold, TimeSpan start)
{
    private static readonly TimeSpan ComplaintLifetime = TimeSpan.FromSeconds(15);

    private readonly (TimeSpan? Heard, TimeSpan? Good, TimeSpan? GoodSince)[] _sources = new (TimeSpan?, TimeSpan?, TimeSpan?)[count];
    private readonly ((Label, Label) Kind, TimeSpan At)?[] _complaints = new ((Label, Label), TimeSpan)?[count];

    public int Current { get; private set; }

    /// <returns>Whether the message passes.</returns>
    public bool Hear(int rank, (Label Type, Label Variant) kind, Health health, TimeSpan now)
    {
        // A SeaTalk GPS says "no fix" in one datagram and sends its old position in others, so only the kind that complained can take it back.
        ref var complaint = ref _complaints[rank];
        complaint = health == Health.Bad ? (kind, now) : complaint is { } last && last.Kind != kind && now - last.At <= ComplaintLifetime ? last : null;
        health = health == Health.Good && complaint is not null ? Health.Bad : health;

        ref var source = ref _sources[rank];
        source = health switch
        {
            Health.Good => (now, now, IsGood(rank, now) ? source.GoodSince ?? now : now),
            Health.Bad => (now, source.Good, null),
            _ => (now, source.Good, source.GoodSince),
        };

        // A switch happens at the new source's own message, so that all its related messages follow at once.
        var best = Best(now, static (self, rank, now) => self.IsGood(rank, now) && self._sources[rank].GoodSince is not null);
        if (now - start > after || rank < Current)
        {
            var isDue = IsGood(Current, now) ? health == Health.Good && rank < Current && now - source.GoodSince >= hold
                : best is not null ? health == Health.Good && rank == best
                : rank == Best(now, static (self, rank, now) => self.IsTalking(rank, now)) && !IsTalking(Current, now);
            Current = isDue ? rank : Current;
        }

        // "No fix" is worth passing on only when nobody has one.
        return rank == Current && (health != Health.Bad || best is null);
    }

    private bool IsGood(int rank, TimeSpan now) => now - _sources[rank].Good <= after;

    private bool IsTalking(int rank, TimeSpan now) => now - _sources[rank].Heard <= after;

    private int? Best(TimeSpan now, Func<Choice, int, TimeSpan, bool> qualifies)
    {
        for (var rank = 0; rank < _sources.Length; rank++)
        {
            if (qualifies(this, rank, now))
            {
                return rank;
            }
        }

        return null;
    }
}
