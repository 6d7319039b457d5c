using Marine.Plugins.Nmea2000.Bus;
using Marine.Plugins.Nmea2000.Pgns;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Nmea2000.Can;

/// <summary>The router as a device on a bus: it gets an address, defends it, answers for itself and sends under it.</summary>
/// <remarks>Until it <see cref="JoinAsync">joins</see>, it only notes who else is there.</remarks>
internal sealed class Node(ICanPort port, Identity identity, int address, TimeProvider clock, ILog log) : IDisposable
{
    public const int HighestAddress = 251;

    /// <summary>What a device that has no address sends under.</summary>
    private const int NoAddress = 254;

    /// <summary>How long others have to dispute a claim.</summary>
    private static readonly TimeSpan Objection = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan BetweenHeartbeats = TimeSpan.FromSeconds(60);

    /// <summary>Keeps a message's frames together, and under one address.</summary>
    private readonly SemaphoreSlim _turn = new(1);
    private readonly Splitter _splitter = new();
    private readonly bool[] _isTaken = new bool[256];
    private TimeSpan? _readyAt;

    public async Task JoinAsync(CancellationToken cancellationToken)
    {
        using var turn = await TakeTurnAsync(cancellationToken);
        if (_readyAt is null)
        {
            await ClaimAsync(address, cancellationToken);
        }
    }

    /// <summary>Sends a message under our address, once that is ours.</summary>
    /// <returns>False if it is too long.</returns>
    public async Task<bool> SendAsync(Header header, ReadOnlyMemory<byte> data, CancellationToken cancellationToken)
    {
        await (_readyAt is null ? JoinAsync(cancellationToken) : Task.CompletedTask);
        while (true)
        {
            TimeSpan wait;
            using (await TakeTurnAsync(cancellationToken))
            {
                if ((wait = _readyAt!.Value - clock.GetUptime()) <= TimeSpan.Zero)
                {
                    return await WriteAsync(header, data, cancellationToken);
                }
            }

            await Task.Delay(wait, clock, cancellationToken);
        }
    }

    /// <summary>Does what a claim or a request on the bus calls for.</summary>
    public async Task HearAsync(Header header, byte[] data, CancellationToken cancellationToken)
    {
        using var turn = await TakeTurnAsync(cancellationToken);
        if (header.Pgn == Management.AddressClaim && data.Length == Packet.FrameBytes)
        {
            _isTaken[header.Source] = true;
            await (header.Source == address && _readyAt is not null ? DisputeAsync(Identity.RankOf(data), cancellationToken) : Task.CompletedTask);
        }
        else if (header.Pgn == Management.Request && data.Length >= 3 && _readyAt is not null && (header.Destination == Header.Everyone || header.Destination == address))
        {
            await AnswerAsync(header, data[0] | (data[1] << 8) | (data[2] << 16), cancellationToken);
        }
    }

    public async Task BeatAsync(CancellationToken cancellationToken)
    {
        for (var count = 0; true; count++)
        {
            await Task.Delay(BetweenHeartbeats, clock, cancellationToken);
            if (_readyAt is not null)
            {
                await SendAsync(HeaderOf(Management.Heartbeat), Identity.Heartbeat(BetweenHeartbeats, count), cancellationToken);
            }
        }
    }

    public void Dispose() => _turn.Dispose();

    private static Header HeaderOf(int pgn, int to = Header.Everyone) => new(pgn == Management.PgnList ? 6 : Table.PriorityOf(pgn), pgn, Source: 0, to);

    private async Task DisputeAsync(ulong rival, CancellationToken cancellationToken)
    {
        var own = Identity.RankOf(identity.Name);
        if (own < rival)
        {
            await WriteAsync(HeaderOf(Management.AddressClaim), identity.Name, cancellationToken);
            return;
        }

        // Two routers from one disk image would otherwise move in step for ever.
        identity = own == rival ? identity with { UniqueNumber = Random.Shared.Next(Identity.MostUniqueNumber) } : identity;
        var lost = address;
        var free = Enumerable.Range(lost + 1, HighestAddress).Select(next => next % (HighestAddress + 1)).FirstOrDefault(next => !_isTaken[next], NoAddress);
        await ClaimAsync(free, cancellationToken);
        log.Info(free != NoAddress ? $"another device has address {lost}, so ours is now {free}" : throw new IOException("every address on the bus is taken"));
    }

    private async Task ClaimAsync(int wanted, CancellationToken cancellationToken)
    {
        (address, _readyAt) = (wanted, TimeSpan.MaxValue / 2);
        await WriteAsync(HeaderOf(Management.AddressClaim), identity.Name, cancellationToken);
        _readyAt = clock.GetUptime() + Objection;
    }

    private async Task AnswerAsync(Header request, int pgn, CancellationToken cancellationToken)
    {
        IEnumerable<(Header, byte[])> answers = pgn switch
        {
            Management.AddressClaim => [(HeaderOf(pgn), identity.Name)],
            Management.ProductInformation => [(HeaderOf(pgn), identity.Product)],
            Management.PgnList => Identity.PgnLists().Select(list => (HeaderOf(pgn, request.Source), list)),
            _ => request.Destination == address ? [(HeaderOf(Management.Acknowledgement, request.Source), Identity.Refusal(pgn))] : [],
        };
        foreach (var (header, data) in answers)
        {
            await WriteAsync(header, data, cancellationToken);
        }
    }

    private async Task<bool> WriteAsync(Header header, ReadOnlyMemory<byte> data, CancellationToken cancellationToken)
    {
        var frames = _splitter.Split(new Packet(header with { Source = address }, data.Span));
        foreach (var frame in frames)
        {
            await port.WriteAsync(frame, cancellationToken);
        }

        return frames.Count > 0;
    }

    private async ValueTask<Turn> TakeTurnAsync(CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken);
        return new Turn(_turn);
    }

    private readonly struct Turn(SemaphoreSlim turn) : IDisposable
    {
        public void Dispose() => turn.Release();
    }
}
