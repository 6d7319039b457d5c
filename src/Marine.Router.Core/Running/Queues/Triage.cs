using System.Runtime.InteropServices;
using Marine.Router.Core.Metrics;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Core.Running.Queues;

/// <summary>Chooses what a slow line sends next. While the line keeps up, that is simply the oldest.</summary>
/// <remarks>
/// When it is over-full, only the newest of each report is kept, and the series take turns by how long
/// each has waited, so that none starves. A group shares the fate of its first message.
/// </remarks>
/// <param name="bytesPerSecond">The line rate.</param>
/// <param name="maxAge">How old a message may be when it has been sent.</param>
/// <param name="first">What goes first, in place of what the protocol says steers the boat.</param>
/// <param name="dropped">Counts what is left out.</param>
/// <param name="clock">The steady clock.</param>
internal sealed class Triage(double bytesPerSecond, TimeSpan maxAge, TypePattern[]? first, Tallies dropped, TimeProvider clock)
{
    /// <summary>How much more often what goes first gets a turn. It is finite, so that a fast compass cannot silence the depth.</summary>
    private const int FirstWeight = 16;

    private const int MostSeries = 1024;

    /// <summary>Thinning empties the backlog, which must not be taken for the overload being over.</summary>
    private static readonly TimeSpan OverloadLasts = TimeSpan.FromSeconds(5);

    /// <summary>An alarm is still worth hearing when a report would not be.</summary>
    private static readonly TimeSpan AlarmLifetime = TimeSpan.FromMinutes(1);

    private readonly List<Item> _items = [];
    private readonly List<(Turn Turn, double Rank, int Index)> _candidates = [];
    private readonly Dictionary<(Source, Label), int> _waitingGroups = [];
    private readonly HashSet<Series> _newer = [];
    private readonly Dictionary<Source, int> _nextNotice = [];
    private readonly RecentTable<(Source, Label), string?> _decidedGroups = new(MostSeries);
    private readonly RecentTable<Series, TimeSpan> _lastSent = new(MostSeries);
    private readonly MessageBatch _kept = new();
    private TimeSpan _overloadedUntil;

    private enum Turn
    {
        RestOfGroup,
        Overdue,
        InOrder,
        ByWait,
    }

    /// <summary>Moves the next messages to <paramref name="taken"/>, at least one if any is worth sending, and drops those that are not.</summary>
    public void Choose(MessageBatch waiting, MessageBatch taken)
    {
        var now = clock.GetUptime();
        Survey(waiting);
        var items = CollectionsMarshal.AsSpan(_items);
        if (items is [var oldest, ..] && now - oldest.Received + TimeToSend(waiting.Bytes.Length) > maxAge * 0.75)
        {
            _overloadedUntil = now + OverloadLasts;
        }

        Rank(items, now, isOverloaded: now < _overloadedUntil);
        _candidates.Sort();
        foreach (var (_, _, index) in _candidates)
        {
            // A short turn, so that the next choice is made on newer data.
            if (TimeToSend(taken.Bytes.Length) >= PacedOutput.Lead)
            {
                break;
            }

            items[index].IsSent = true;
            _lastSent.Set(items[index].Series, now);
            for (var part = index; part >= 0; part = items[part].NextPart)
            {
                taken.Add(waiting, items[part].From, items[part].To);
            }
        }

        Sweep(items, waiting);
    }

    private TimeSpan TimeToSend(int bytes) => TimeSpan.FromSeconds(bytes / bytesPerSecond);

    /// <summary>Lists the messages, and links each group's parts to its first.</summary>
    private void Survey(MessageBatch waiting)
    {
        _items.Clear();
        _waitingGroups.Clear();
        var walk = waiting.GetEnumerator();
        while (walk.MoveNext())
        {
            var item = Describe(walk.Current) with { From = walk.Before, To = walk.After, Head = _items.Count };
            if (item.Part.IsFirst)
            {
                _decidedGroups.Remove(item.Group);
            }
            else if (_waitingGroups.TryGetValue(item.Group, out var previous))
            {
                var items = CollectionsMarshal.AsSpan(_items);
                (items[previous].NextPart, item.Head) = (_items.Count, items[previous].Head);
                items[item.Head].Size += item.Size;
            }
            else if (_decidedGroups.TryGet(item.Group, out var fate))
            {
                (item.IsBegun, item.DropReason) = (fate is null, fate);
            }

            _waitingGroups[item.Group] = _items.Count;
            if (item.Part.IsLast)
            {
                _waitingGroups.Remove(item.Group);
            }

            _items.Add(item);
        }
    }

    private Item Describe(in Message message)
    {
        var item = new Item { Source = message.Source, Received = message.Received, Size = message.Bytes.Length, Part = Part.Whole, NextPart = -1 };
        try
        {
            item.Part = message.Part;
            item.Role = message.Protocol.RoleOf(message.Bytes);
            item.GoesFirst = first is null ? item.Role == Role.Steering : TypePattern.AnyMatches(first, message);

            // Bulk messages are one series, so that waypoints stay ahead of the route that names them.
            item.Series = item.Role == Role.Bulk
                ? new(message.Source, default, default)
                : new(message.Source, message.Address, message.Protocol.VariantOf(message.Bytes));
        }
        catch (Exception)
        {
            item.DropReason = DropReasons.PluginError;
        }

        return item;
    }

    /// <summary>Walks from the newest back, dropping what is stale or replaced, and ranking the rest; the lowest rank goes first.</summary>
    private void Rank(Span<Item> items, TimeSpan now, bool isOverloaded)
    {
        _candidates.Clear();
        _newer.Clear();
        _nextNotice.Clear();
        for (var i = items.Length - 1; i >= 0; i--)
        {
            ref var item = ref items[i];
            if (item.Head != i || item.DropReason is not null)
            {
                continue;
            }

            // A notice may depend on the steering data before it, as a new waypoint's name does on its bearing.
            var isNotice = item.Role is Role.Alarm or Role.Command;
            var isLastBeforeNotice = item.Role == Role.Steering
                && _nextNotice.TryGetValue(item.Source, out var notice)
                && _newer.Add(item.Series with { BeforeNotice = notice });
            var keepsOrder = isNotice || isLastBeforeNotice;
            if (isNotice)
            {
                _nextNotice[item.Source] = i;
            }

            var isReplaced = item.Role is Role.Report or Role.Steering && !_newer.Add(item.Series) && isOverloaded && !keepsOrder;
            item.DropReason = item.IsBegun ? null : isReplaced ? DropReasons.Superseded : IsStale(item, now) ? HostDrops.Stale : null;
            if (item.DropReason is null)
            {
                // Not even a storm of alarms may keep the steering waiting for long.
                var waited = Waited(item.Series, now);
                var turn = item.IsBegun ? Turn.RestOfGroup
                    : !isOverloaded ? Turn.InOrder
                    : item.GoesFirst && waited > maxAge / 3 ? Turn.Overdue
                    : keepsOrder ? Turn.InOrder
                    : Turn.ByWait;
                _candidates.Add((turn, turn == Turn.ByWait ? -waited.TotalSeconds * (item.GoesFirst ? FirstWeight : 1) : 0, i));
            }
        }
    }

    // The cap keeps a series that is new, or rare, from outranking the steering.
    private TimeSpan Waited(Series series, TimeSpan now) =>
        _lastSent.TryGet(series, out var sent) && now - sent < 2 * maxAge ? now - sent : 2 * maxAge;

    private bool IsStale(in Item item, TimeSpan now)
    {
        // A message too long for the line to carry in time still gets its chance while it is new.
        var latestStart = (maxAge * 0.9) - (2 * PacedOutput.Lead) - TimeToSend(item.Size);
        var age = now - item.Received;
        return item.Role switch
        {
            Role.Bulk => false,
            Role.Alarm => age > AlarmLifetime && age > maxAge,
            _ => age > latestStart && age > maxAge / 4,
        };
    }

    /// <summary>Leaves waiting only what is neither sent nor dropped, and remembers the fate of groups whose end has yet to come.</summary>
    private void Sweep(Span<Item> items, MessageBatch waiting)
    {
        _kept.Clear();
        foreach (ref var item in items)
        {
            ref var head = ref items[item.Head];
            if (!head.IsSent && head.DropReason is null)
            {
                _kept.Add(waiting, item.From, item.To);
                continue;
            }

            if (head.DropReason is { } reason)
            {
                dropped.Add(reason, waiting, item.From, item.To);
            }

            if (item.Part.IsLast)
            {
                _decidedGroups.Remove(item.Group);
            }
            else
            {
                _decidedGroups.Set(item.Group, head.DropReason);
            }
        }

        waiting.Clear();
        waiting.Add(_kept);
    }

    /// <summary>Messages that say the same kind of thing, from one source.</summary>
    private readonly record struct Series(Source Source, Label Address, Label Variant, int BeforeNotice = -1);

    private record struct Item
    {
        public MessageBatch.Position From;
        public MessageBatch.Position To;
        public Source Source;
        public TimeSpan Received;
        public Role Role;
        public Part Part;
        public Series Series;
        public bool GoesFirst;

        /// <summary>The index of the first waiting message of its group, which may be its own.</summary>
        public int Head;

        /// <summary>The index of its group's next message, or -1.</summary>
        public int NextPart;

        /// <summary>Its bytes; for a head, those of all its group.</summary>
        public int Size;

        /// <summary>Whether earlier parts of its group have gone out, so that it must follow.</summary>
        public bool IsBegun;

        public bool IsSent;
        public string? DropReason;

        public readonly (Source, Label) Group => (Source, Part.Group);
    }
}
