using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Tools;

/// <summary>Lets a step judge a group by its first message, and have the rest follow.</summary>
/// <remarks>A later part passes only if its group's first did, within the last ten seconds. Up to 1,024 groups may be open.</remarks>
public sealed class PassingGroups
{
    private static readonly TimeSpan LongestGroup = TimeSpan.FromSeconds(10);

    private readonly RecentTable<(Source Source, Label Group), TimeSpan> _opened = new(1024);

    /// <summary>Records the decision on a group's first message, or on one that stands alone, and returns it.</summary>
    public bool Begin(in Message message, Part part, bool passes)
    {
        if (part.IsLast)
        {
            return passes;
        }

        if (passes)
        {
            _opened.Set((message.Source, part.Group), message.Received);
        }
        else
        {
            _opened.Remove((message.Source, part.Group));
        }

        return passes;
    }

    /// <summary>Whether a later part of a group passes.</summary>
    public bool Continue(in Message message, Part part)
    {
        var key = (message.Source, part.Group);
        var passes = _opened.TryGet(key, out var opened) && message.Received - opened <= LongestGroup;
        if (part.IsLast)
        {
            _opened.Remove(key);
        }

        return passes;
    }
}
