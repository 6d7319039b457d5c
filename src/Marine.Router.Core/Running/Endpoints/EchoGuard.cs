using System.Buffers.Binary;
using System.Numerics;
using Marine.Router.Core.Metrics;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>Breaks loops through a peer that sends back what it is sent.</summary>
/// <remarks>
/// Each message sent to a connection accounts for at most one copy coming back, so what a source really
/// repeats still passes. On a stream, where two clients may well say the same thing, a message must
/// make the round trip a few times before it is taken for a loop.
/// </remarks>
internal sealed class EchoGuard(Source connection, bool isDatagram, TimeProvider clock)
{
    private const int MostRemembered = 4096;

    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private readonly RecentTable<ulong, Trip> _trips = new(MostRemembered);
    private readonly MessageBatch _fresh = new();
    private readonly int _innocentReturns = isDatagram ? 0 : 2;

    /// <summary>Most clients only ever listen, and those cost nothing.</summary>
    private volatile bool _mayEcho = isDatagram;

    public void NoteSent(MessageBatch messages)
    {
        if (!_mayEcho)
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
                    var key = Fingerprint(message.Bytes);
                    var trip = _trips.TryGet(key, out var known) && now - known.Sent <= Memory ? known : default;
                    _trips.Set(key, new Trip(now, trip.Owed + 1, trip.Returns));
                }
            }
        }
    }

    /// <returns>The messages that are not echoes, good until the next call.</returns>
    public MessageBatch WithoutEchoes(MessageBatch messages, Tallies dropped)
    {
        _mayEcho = true;
        lock (_gate)
        {
            if (_trips.Count == 0)
            {
                return messages;
            }

            _fresh.Clear();
            foreach (var message in messages)
            {
                if (!IsEcho(message))
                {
                    _fresh.Add(message);
                }
            }

            dropped.Add(DropReasons.Echo, messages.Count - _fresh.Count);
            return _fresh;
        }
    }

    private static ulong Fingerprint(ReadOnlySpan<byte> bytes)
    {
        const ulong Multiplier = 0x9E3779B97F4A7C15;
        var hash = (ulong)bytes.Length;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            hash = BitOperations.RotateLeft((hash ^ BinaryPrimitives.ReadUInt64LittleEndian(bytes)) * Multiplier, 29) * Multiplier;
        }

        foreach (var value in bytes)
        {
            hash = BitOperations.RotateLeft(hash ^ value, 29) * Multiplier;
        }

        return hash;
    }

    private bool IsEcho(in Message message)
    {
        var key = Fingerprint(message.Bytes);
        if (!_trips.TryGet(key, out var trip) || trip.Owed == 0 || message.Received - trip.Sent > Memory)
        {
            return false;
        }

        _trips.Set(key, trip with { Owed = trip.Owed - 1, Returns = trip.Returns + 1 });
        return trip.Returns >= _innocentReturns;
    }

    /// <param name="Sent">When these bytes last went out.</param>
    /// <param name="Owed">How many copies have gone out and not come back.</param>
    /// <param name="Returns">How many have come back.</param>
    private readonly record struct Trip(TimeSpan Sent, long Owed, long Returns);
}
