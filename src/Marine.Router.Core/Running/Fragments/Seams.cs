using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Fragments;

/// <summary>Finds the places where a batch can be cut without parting a payload's fragments.</summary>
internal sealed class Seams
{
    /// <summary>How many messages apart a payload's fragments may be, and still be kept together.</summary>
    private const int Reach = 32;

    private readonly OpenGroups<Group> _groups = new();

    /// <summary>Where the unfinished groups that a batch ends in begin, or else its end. Only fragments come after that place.</summary>
    public MessageBatch.Position BeforeUnfinished(MessageBatch messages)
    {
        var walk = messages.GetEnumerator();
        var seam = walk.Before;
        while (walk.MoveNext())
        {
            if (walk.Before.Index < messages.Count - Reach || !_groups.TryAdd(walk.Current, out _) || _groups.Open.Count == 0)
            {
                _groups.AbandonAll();
                seam = walk.After;
            }
        }

        _groups.AbandonAll();
        return seam;
    }

    /// <summary>The place before a walk's current message, moved past the rest of any group that began before it.</summary>
    public MessageBatch.Position From(MessageBatch.Enumerator walk, int count)
    {
        var (seam, start) = (walk.Before, walk.Before.Index);
        for (; walk.Before.Index < Math.Min(count, Math.Min(seam.Index + Reach, start + (4 * Reach))); walk.MoveNext())
        {
            if (_groups.TryAdd(walk.Current, out var group) && group is null)
            {
                _groups.AbandonAll();
                seam = walk.After;
            }
        }

        _groups.AbandonAll();
        return seam;
    }
}
