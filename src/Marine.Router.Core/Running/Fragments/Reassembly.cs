using Marine.Router.Core.Metrics;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Core.Running.Fragments;

/// <summary>Holds fragments for a step that reads payloads, and gives it each group in a row, where its last fragment stood.</summary>
internal sealed class Reassembly(IJoinsFragments step, Tallies dropped)
{
    private readonly OpenGroups<HeldGroup> _groups = new(unfinished => dropped.Add(DropReasons.OrphanFragment, unfinished.Held));
    private readonly MessageBatch _joined = new();

    /// <returns>A batch that is good until the next call.</returns>
    public MessageBatch Join(MessageBatch messages)
    {
        if (!messages.HasFragments && _groups.Open.Count == 0)
        {
            return messages;
        }

        _joined.Clear();
        MessageBatch.Position uncopied = default;
        var walk = messages.GetEnumerator();
        while (walk.MoveNext())
        {
            var message = walk.Current;
            _groups.Age(message.Source);
            if (!message.Protocol.IsFragment(message.Bytes) || !IsJoined(message.Protocol) || !_groups.TryAdd(message, out var group))
            {
                continue;
            }

            _joined.Add(messages, uncopied, walk.Before);
            uncopied = walk.After;
            group?.Held.Add(message);
            if (group is null)
            {
                dropped.Add(DropReasons.OrphanFragment, message);
            }
            else if (group.IsWhole)
            {
                _joined.Add(group.Held);
            }
        }

        _joined.Add(messages, uncopied, messages.End);
        return _joined;
    }

    /// <summary>Counts what is still held, when no more will come.</summary>
    public void End() => _groups.AbandonAll();

    private bool IsJoined(Protocol protocol)
    {
        try
        {
            return step.Joins(protocol);
        }
        catch (Exception)
        {
            // A step's bug must not reach the input that feeds it.
            return true;
        }
    }
}
