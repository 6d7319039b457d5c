using Marine.Router.Core.Metrics;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Fragments;

/// <summary>Keeps one source's fragments from coming between another's on an output, where the listener cannot tell the sources apart.</summary>
/// <remarks>
/// Fragments go out as they come, unless a rival group is half written. Then they are held and written in
/// a row, and the rival, which that has spoilt, is written again in full if it is ever finished.
/// </remarks>
internal sealed class Merger(Tallies dropped)
{
    private readonly OpenGroups<Transmission> _groups = new(lost => dropped.Add(DropReasons.OrphanFragment, lost.Count - lost.Written));
    private readonly MessageBatch _merged = new();
    private Source? _firstSource;
    private bool _isShared;

    /// <returns>What to write, good until the next call.</returns>
    public MessageBatch Merge(MessageBatch messages)
    {
        _merged.Clear();
        MessageBatch.Position uncopied = default;
        var walk = messages.GetEnumerator();
        while (walk.MoveNext())
        {
            var message = walk.Current;
            if (!_groups.TryAdd(message, out var group) || GoesAsItIs(message, group))
            {
                continue;
            }

            _merged.Add(messages, uncopied, walk.Before);
            uncopied = walk.After;
            if (group is null)
            {
                dropped.Add(DropReasons.OrphanFragment, message);
            }
            else if (group.IsWhole)
            {
                while (RivalOf(group) is { } rival)
                {
                    rival.IsUnderWay = false;
                }

                _merged.Add(group.Held);
            }
        }

        if (uncopied.Index == 0)
        {
            return messages;
        }

        _merged.Add(messages, uncopied, messages.End);
        return _merged;
    }

    public void End() => _groups.AbandonAll();

    private bool GoesAsItIs(in Message message, Transmission? group)
    {
        // A listener may keep half a group for ever, so an orphan is harmless only where no other source has been heard.
        _isShared |= (_firstSource ??= message.Source) != message.Source;
        if (group is null)
        {
            return !_isShared;
        }

        group.Held.Add(message);
        group.IsUnderWay = group.Count == 1 ? RivalOf(group) is null : group.IsUnderWay;
        group.Written += group.IsUnderWay ? 1 : 0;
        return group.IsUnderWay;
    }

    // One source's groups are rivals too if only their metadata, which is seldom written out, tells them apart.
    private Transmission? RivalOf(Transmission group)
    {
        for (var i = 0; i < _groups.Open.Count; i++)
        {
            if (_groups.Open[i] is { IsUnderWay: true } other && other != group && (other.Source != group.Source || other.First.Key == group.First.Key))
            {
                return other;
            }
        }

        return null;
    }

    private sealed class Transmission : HeldGroup
    {
        /// <summary>Whether all its fragments so far have been written, with no rival's since.</summary>
        public bool IsUnderWay { get; set; }

        public int Written { get; set; }

        public override void Begin(in Message message, in Fragment first)
        {
            base.Begin(message, first);
            (IsUnderWay, Written) = (false, 0);
        }
    }
}
