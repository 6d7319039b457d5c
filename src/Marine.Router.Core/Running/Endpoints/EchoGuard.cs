using System.Buffers;
using Marine.Router.Core.Metrics;
using Marine.Router.Core.Running.Fragments;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>Breaks loops through a peer that sends back what it is sent.</summary>
/// <remarks>
/// Each message sent accounts for at most one copy coming back, for about half a second. Such a return may
/// be a peer's own words, so on a stream it is only evidence, and weighs by how soon it follows the last.
/// A fast loop is caught in a few laps. A slow one looks just like two talkers that agree, so now and then
/// one copy is dropped: that ends a loop, and costs a talker little.
/// </remarks>
internal sealed class EchoGuard(Source connection, bool isDatagram, TimeProvider clock)
{
    private const int MostRemembered = 4096;

    /// <summary>The evidence that counts as a loop. A return within <see cref="Slow"/> of the last weighs 1.</summary>
    private const int Proof = 64;

    private const int QuickWeight = 16;

    /// <summary>Echoes are the rule on a shared datagram port, so there the first returns of any bytes need no evidence.</summary>
    private const int SuspectReturns = 3;

    /// <summary>Sooner than an instrument repeats itself.</summary>
    private static readonly TimeSpan Quick = TimeSpan.FromMilliseconds(40);

    private static readonly TimeSpan Slow = TimeSpan.FromMilliseconds(750);

    private readonly Lock _gate = new();
    private readonly RecentTable<ulong, Trip> _trips = new(MostRemembered);
    private readonly OpenGroups<Suspect> _groups = new();
    private readonly MessageBatch _fresh = new();
    private readonly ArrayBufferWriter<byte> _content = new();

    /// <summary>Most clients only ever listen, and those cost nothing.</summary>
    private volatile bool _hasSpoken;

    public void NoteSent(MessageBatch messages)
    {
        if (!_hasSpoken && !isDatagram && messages is not { Count: > 0, First.Protocol.PeersEcho: true })
        {
            return;
        }

        lock (_gate)
        {
            var now = clock.GetUptime();
            foreach (var message in messages)
            {
                // Under `echo: true` a connection is sent its own words, and is free to say them again.
                if (message.Source.Connection != connection)
                {
                    var key = KeyOf(message);
                    _trips.TryGet(key, out var trip);
                    _trips.Set(key, trip with { Owed = trip.Owed.Plus(now) });
                }
            }
        }
    }

    /// <returns>The messages that are not echoes, good until the next call.</returns>
    public MessageBatch WithoutEchoes(MessageBatch messages, Tallies dropped)
    {
        _hasSpoken = true;
        lock (_gate)
        {
            if (_trips.Count == 0)
            {
                return messages;
            }

            _fresh.Clear();
            foreach (var message in messages)
            {
                if (IsDropped(message))
                {
                    dropped.Add(DropReasons.Echo, message);
                }
                else
                {
                    _fresh.Add(message);
                }
            }

            return _fresh;
        }
    }

    // The last fragments of different payloads are often the same bytes, so the first decides for them all.
    private bool IsDropped(in Message message)
    {
        _groups.TryAdd(message, out var group);
        var isEcho = group is { Count: > 1 } ? group.IsEcho : IsEcho(message);
        group?.IsEcho = isEcho;
        return isEcho;
    }

    private ulong KeyOf(in Message message)
    {
        if (!message.Protocol.PeersEcho)
        {
            return Fingerprint.Of(message.Bytes);
        }

        _content.ResetWrittenCount();
        message.Protocol.WriteContent(message.Bytes, _content);
        return Fingerprint.Of(_content.WrittenSpan);
    }

    private bool IsEcho(in Message message)
    {
        var key = KeyOf(message);
        var now = message.Received;
        if (!_trips.TryGet(key, out var trip) || trip.Owed.LessOldest(now) is not { } owed)
        {
            return false;
        }

        var gap = trip.Returns == 0 ? TimeSpan.MaxValue : now - trip.Returned;
        var isBarred = now < trip.BarredUntil;
        var evidence = isBarred || gap > Slow ? 0 : trip.Evidence + (gap <= Quick ? QuickWeight : 1);
        var isProven = evidence >= Proof;

        // Among three peers the copies multiply, so they must all be stopped for a whole lap.
        var barredUntil = isProven && gap <= Quick ? now + Slow : trip.BarredUntil;
        _trips.Set(key, new Trip(owed, now, Math.Min(trip.Returns + 1, SuspectReturns), isProven ? 0 : evidence, barredUntil));
        return message.Protocol.PeersEcho || isBarred || isProven || (isDatagram && (trip.Returns < SuspectReturns || now - owed.LastSent <= Quick));
    }

    /// <param name="Owed">The copies that have gone out and not come back.</param>
    /// <param name="Returned">When one last came back.</param>
    /// <param name="Returns">How many have, up to <see cref="SuspectReturns"/>.</param>
    /// <param name="Evidence">How much they look like a loop, up to <see cref="Proof"/>.</param>
    /// <param name="BarredUntil">Until when every return is dropped, after proof of a fast loop.</param>
    private readonly record struct Trip(SentCopies Owed, TimeSpan Returned, int Returns, int Evidence, TimeSpan BarredUntil);

    private sealed class Suspect : Group
    {
        public bool IsEcho { get; set; }
    }
}
