using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Fragments;

/// <summary>The fragments of one payload, as far as they have come.</summary>
internal class Group
{
    private Fragment _first;

    public Source Source { get; private set; } = null!;

    public ref readonly Fragment First => ref _first;

    /// <summary>How many messages its source has sent since it began.</summary>
    public int Age { get; set; }

    public TimeSpan Received { get; private set; }

    /// <summary>How many have come.</summary>
    public int Count { get; set; }

    public bool IsWhole => Count == First.Count;

    /// <summary>Starts afresh, since groups are used again.</summary>
    public virtual void Begin(in Message message, in Fragment first) =>
        (Source, _first, Received, Count, Age) = (message.Source, first, message.Received, 0, 0);
}

/// <summary>A group that keeps a copy of its fragments.</summary>
internal class HeldGroup : Group
{
    public MessageBatch Held { get; } = new();

    public override void Begin(in Message message, in Fragment first)
    {
        base.Begin(message, first);
        Held.Clear();
    }
}

/// <summary>Finds the group that each fragment belongs to. Fragments count only in their order.</summary>
/// <param name="abandoned">Told of each group that will never be whole.</param>
internal sealed class OpenGroups<T>(Action<T>? abandoned = null)
    where T : Group, new()
{
    private const int MostOpen = 1024;
    private const int MostBetween = 256;

    /// <summary>Sequence ids come round quickly, so a late fragment is more likely another payload's.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestByStamps = TimeSpan.FromMinutes(1);

    // A list, oldest first: real traffic has a handful open, and the one wanted is nearly always the last.
    private readonly List<T> _open = [];
    private readonly Stack<T> _spare = [];

    public IReadOnlyList<T> Open => _open;

    /// <summary>Adds a message to its group, which is good until the next call.</summary>
    /// <param name="message">Any message.</param>
    /// <param name="group">Null for an orphan.</param>
    /// <returns>False if the message is no fragment.</returns>
    public bool TryAdd(in Message message, out T? group)
    {
        group = null;
        if (FragmentIn(message) is not { } fragment)
        {
            return false;
        }

        while (_open.Count > 0 && IsOverdue(_open[0], message.Received))
        {
            Abandon(0);
        }

        var index = IndexOf(message.Source, fragment);
        if (index >= 0 && (fragment.IsFirst || IsBrokenBy(_open[index], fragment, message.Received)))
        {
            Abandon(index);
            index = -1;
        }

        index = fragment.IsFirst ? Begin(message, fragment) : index;
        if (index >= 0 && fragment.Number == _open[index].Count + 1)
        {
            group = _open[index];
            group.Count++;
            if (group.IsWhole)
            {
                Close(index);
            }
        }

        return true;
    }

    /// <summary>Notes any message. In a log with neither time stamps nor named groups, their count is the only clock.</summary>
    public void Age(Source source)
    {
        while (_open.Count > 0 && _open[0].Age > MostBetween)
        {
            Abandon(0);
        }

        for (var i = 0; i < _open.Count && source.CanWait; i++)
        {
            _open[i].Age += _open[i].Source == source && _open[i].First.Group.IsEmpty && _open[i].First.Stamp is null ? 1 : 0;
        }
    }

    public void AbandonAll()
    {
        while (_open.Count > 0)
        {
            Abandon(_open.Count - 1);
        }
    }

    private static Fragment? FragmentIn(in Message message)
    {
        try
        {
            return message.Protocol.IsFragment(message.Bytes) ? message.Protocol.FragmentOf(message) : null;
        }
        catch (Exception)
        {
            // A protocol's bug must not reach whichever input or queue happened to ask.
            return null;
        }
    }

    // A file may be held back between two of its lines for any length of time.
    private static bool IsOverdue(T group, TimeSpan now) => !group.Source.CanWait && now - group.Received > LongestWait;

    private static bool IsBrokenBy(T group, in Fragment fragment, TimeSpan now) =>
        fragment.Count != group.First.Count
        || fragment.Number > group.Count + 1
        || IsOverdue(group, now)
        || group.Age > MostBetween
        || (fragment.Stamp - group.First.Stamp)?.Duration() > LongestByStamps;

    private static bool BelongTogether(in Fragment first, in Fragment later) =>
        !first.Group.IsEmpty && !later.Group.IsEmpty
            ? first.Group == later.Group && IsOneSender(first, later)
            : first.Key == later.Key && IsOneSender(first, later);

    // Stations often name themselves on the first line only.
    private static bool IsOneSender(in Fragment first, in Fragment later) => first.Sender == later.Sender || first.Sender.IsEmpty || later.Sender.IsEmpty;

    private int IndexOf(Source source, in Fragment fragment)
    {
        var index = _open.Count - 1;
        while (index >= 0 && !(_open[index].Source == source && BelongTogether(_open[index].First, fragment)))
        {
            index--;
        }

        return index;
    }

    private int Begin(in Message message, in Fragment first)
    {
        if (_open.Count == MostOpen)
        {
            Abandon(0);
        }

        _open.Add(_spare.TryPop(out var spare) ? spare : new T());
        _open[^1].Begin(message, first);
        return _open.Count - 1;
    }

    private void Abandon(int index)
    {
        abandoned?.Invoke(_open[index]);
        Close(index);
    }

    private void Close(int index)
    {
        _spare.Push(_open[index]);
        _open.RemoveAt(index);
    }
}
