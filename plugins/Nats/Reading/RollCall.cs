using System.Security.Cryptography;
using NATS.Client.Core;

namespace Marine.Plugins.Nats.Reading;

/// <summary>Hears which routers share a consumer, and deals the partitions out among them in order of name.</summary>
/// <remarks>Routers that disagree for a moment lose nothing, since the server alone decides what has been delivered.</remarks>
internal sealed class RollCall(NatsConnection connection, string subject, TimeSpan takeover, TimeProvider clock)
{
    private const int MostRouters = 1024;
    private const int NameLength = 16;

    /// <summary>How long a newcomer listens for the others before it takes its share.</summary>
    private static readonly TimeSpan Introductions = TimeSpan.FromMilliseconds(250);

    private readonly string _name = RandomNumberGenerator.GetHexString(NameLength);
    private readonly Dictionary<string, long> _others = [];
    private readonly long _joined = clock.GetTimestamp();

    public bool IsOurs(int partition)
    {
        lock (_others)
        {
            foreach (var (name, heard) in _others)
            {
                if (clock.GetElapsedTime(heard) > takeover)
                {
                    _others.Remove(name);
                }
            }

            return clock.GetElapsedTime(_joined) >= Introductions && partition % (_others.Count + 1) == _others.Keys.Count(name => string.CompareOrdinal(name, _name) < 0);
        }
    }

    public async Task CallAsync(CancellationToken cancellationToken)
    {
        try
        {
            while (true)
            {
                await SayAsync("here", cancellationToken);
                await Task.Delay(takeover / 4, clock, cancellationToken);
            }
        }
        finally
        {
            if (connection.ConnectionState == NatsConnectionState.Open)
            {
                using var moment = new CancellationTokenSource(TimeSpan.FromMilliseconds(100), clock);
                await SayAsync("gone", moment.Token);
                await connection.PingAsync(moment.Token).AsTask().WaitAsync(moment.Token);
            }
        }
    }

    public async Task ListenAsync(INatsSub<byte[]> calls, CancellationToken cancellationToken)
    {
        await foreach (var call in calls.Msgs.ReadAllAsync(cancellationToken))
        {
            if (call.Subject.Split('.') is [.., { Length: NameLength } name, var word] && IsNewcomer(name, isHere: word == "here"))
            {
                await SayAsync("here", cancellationToken);
            }
        }
    }

    private bool IsNewcomer(string name, bool isHere)
    {
        lock (_others)
        {
            var wasKnown = _others.Remove(name);
            return isHere && _others.Count < MostRouters && _others.TryAdd(name, clock.GetTimestamp()) && !wasKnown;
        }
    }

    private ValueTask SayAsync(string word, CancellationToken cancellationToken) => connection.PublishAsync($"{subject}.{_name}.{word}", cancellationToken: cancellationToken);
}
