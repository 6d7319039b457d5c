using Marine.Router.Core.Metrics;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Core.Running.Fragments;

/// <summary>Makes the fragments of a payload share one fate in a step, whichever of them it drops.</summary>
internal sealed class Siblings(Tallies dropped)
{
    private readonly OpenGroups<Fate> _groups = new();
    private readonly HashSet<int> _withdrawn = [];
    private readonly MessageBatch _kept = new();
    private Fate? _current;
    private long _batch;

    /// <summary>Looks at the next message.</summary>
    /// <returns>The drop that has already befallen its group, if any.</returns>
    public Verdict? Meet(in Message message) => _groups.TryAdd(message, out _current) ? _current?.Dropped : null;

    /// <summary>Notes the verdict on the message just met, and where in the step's result the messages that it gave stand.</summary>
    public void Note(Verdict verdict, int start, int count)
    {
        if (_current is not { Dropped: null } group)
        {
            return;
        }

        if (group.Batch != _batch)
        {
            (group.Batch, group.Accepted) = (_batch, 0);
            group.Places.Clear();
        }

        if (verdict.Reason is { } reason)
        {
            group.Dropped = verdict;
            dropped.Add(reason, group.Accepted);
            foreach (var place in group.Places)
            {
                _withdrawn.Add(place);
            }

            return;
        }

        group.Accepted++;
        for (var place = start; place < start + count; place++)
        {
            group.Places.Add(place);
        }
    }

    /// <summary>Ends a batch.</summary>
    /// <returns>The step's result without the fragments whose later siblings were dropped, good until the next call.</returns>
    public MessageBatch Withdraw(MessageBatch result)
    {
        _batch++;
        if (_withdrawn.Count == 0)
        {
            return result;
        }

        _kept.Clear();
        MessageBatch.Position uncopied = default;
        var walk = result.GetEnumerator();
        while (_withdrawn.Count > 0 && walk.MoveNext())
        {
            if (_withdrawn.Remove(walk.Before.Index))
            {
                _kept.Add(result, uncopied, walk.Before);
                uncopied = walk.After;
            }
        }

        _kept.Add(result, uncopied, result.End);
        return _kept;
    }

    private sealed class Fate : Group
    {
        public Verdict? Dropped { get; set; }

        /// <summary>The batch that <see cref="Accepted"/> and <see cref="Places"/> are about. What left in an earlier one is beyond recall.</summary>
        public long Batch { get; set; }

        public int Accepted { get; set; }

        public List<int> Places { get; } = [];

        public override void Begin(in Message message, in Fragment first)
        {
            base.Begin(message, first);
            (Dropped, Batch) = (null, -1);
        }
    }
}
