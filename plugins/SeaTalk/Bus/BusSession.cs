using Marine.Plugins.SeaTalk.Datagrams;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.SeaTalk.Bus;

/// <summary>Talks on a real bus: waits until it is idle, sends, listens to the echo, and sends again if another talker spoilt it.</summary>
/// <remarks>It knows the line only as an <see cref="ISerialLine"/>, so a simulated bus can stand in for the UART.</remarks>
internal sealed class BusSession(ISerialLine line, SessionContext context, Parity marking, TimeProvider clock) : Session
{
    private const int MostAttempts = 5;

    /// <summary>Eleven bits at 4800 baud.</summary>
    private static readonly TimeSpan CharacterTime = TimeSpan.FromSeconds(11.0 / 4800);

    /// <summary>A character is only heard once it has ended, so its length is added to the ten bits of silence that the bus asks for.</summary>
    private static readonly TimeSpan Idle = 2 * CharacterTime;

    /// <summary>A USB adapter may hold received bytes for 16 ms, so a gap inside a datagram must be longer than that to mean anything.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromMilliseconds(40);

    private static readonly TimeSpan EchoTimeout = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan BusyTimeout = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private NinthBit _reader = new(marking);
    private TimeSpan _lastHeard = clock.GetUptime();

    /// <summary>How many characters the datagram on the bus has had, and should have.</summary>
    private (int Heard, int Length) _current;
    private Echo? _echo;

    public override async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        for (; messages.Count > 0; messages.RemoveFirst())
        {
            var failure = marking == Parity.None ? "no-ninth-bit"
                : messages.First.Protocol.Name != SeaTalkProtocol.ProtocolName ? DropReasons.NoConversion
                : await SendAsync(messages.First.Bytes.ToArray(), cancellationToken);
            if (failure is not null)
            {
                context.Drop(failure);
            }
        }
    }

    // The parity changes during a send, so the marks on what arrives then mean nothing, and none of it may be framed.
    public override ReadOnlySpan<byte> Receive(ReadOnlySpan<byte> bytes)
    {
        lock (_gate)
        {
            _lastHeard = clock.GetUptime();
            var own = 0;
            for (var i = 0; i < bytes.Length; i++)
            {
                var echo = _echo is { IsWhole: false } ? _echo : null;
                own = echo is null ? own : i + 1;
                if (_reader.Read(bytes[i]) is not { } character)
                {
                    continue;
                }

                echo?.Hear(character.Value);
                _current = echo is not null ? default
                    : character.IsCommand ? (1, DatagramTable.Longest)
                    : (_current.Heard + 1, _current.Heard == 1 ? DatagramTable.LengthOf(character.Value) : _current.Length);
            }

            return bytes[own..];
        }
    }

    /// <returns>Why the datagram did not go out, or null.</returns>
    private async Task<string?> SendAsync(byte[] datagram, CancellationToken cancellationToken)
    {
        try
        {
            for (var attempt = 0; attempt < MostAttempts; attempt++)
            {
                // Two talkers that have collided must not choose the same moment again.
                var echo = new Echo(datagram);
                if (!await ClaimAsync(Idle + (CharacterTime * Random.Shared.Next(1 << attempt)), echo, cancellationToken))
                {
                    return "bus-busy";
                }

                await line.SendAsync(PiecesOf(datagram), cancellationToken);
                await echo.Judged.WaitAsync(EchoTimeout, clock, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                cancellationToken.ThrowIfCancellationRequested();
                if (!echo.IsSpoilt)
                {
                    // With no echo, it may well have arrived. Sending "+10" five times would be far worse than losing it.
                    return echo.IsWhole ? null : "no-echo";
                }
            }

            await ClaimAsync(Idle, echo: null, cancellationToken);
            return MarkedFramer.Collision;
        }
        finally
        {
            lock (_gate)
            {
                _echo = null;
            }
        }
    }

    /// <summary>Waits until the bus has been quiet for this long, and from that moment listens for the echo.</summary>
    private async Task<bool> ClaimAsync(TimeSpan quiet, Echo? echo, CancellationToken cancellationToken)
    {
        for (var start = clock.GetUptime(); clock.GetUptime() - start < BusyTimeout;)
        {
            TimeSpan wait;
            lock (_gate)
            {
                var silence = clock.GetUptime() - _lastHeard;
                if (silence >= quiet && (silence >= Abandoned || _current.Heard >= _current.Length))
                {
                    _echo = echo;
                    return true;
                }

                wait = silence < quiet ? quiet - silence : CharacterTime;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(wait.TotalMilliseconds)), clock, cancellationToken);
        }

        return false;
    }

    /// <summary>Runs of bytes, each with the parity that gives them the right ninth bit, of the kind that the adapter is known to have.</summary>
    private List<(ReadOnlyMemory<byte>, LineSettings)> PiecesOf(byte[] datagram)
    {
        var (one, other) = marking is Parity.Space or Parity.Mark ? (Parity.Mark, Parity.Space) : (Parity.Odd, Parity.Even);
        var parities = datagram.Select((value, i) => NinthBit.Of(value, one) == (i == 0) ? one : other).ToList();
        var starts = Enumerable.Range(0, datagram.Length).Where(i => i == 0 || parities[i] != parities[i - 1]).Append(datagram.Length).ToList();
        return [.. starts.Zip(starts.Skip(1), (from, to) => ((ReadOnlyMemory<byte>)datagram.AsMemory(from..to), line.Settings with { Parity = parities[from] }))];
    }

    /// <summary>Compares what the bus carries with what was sent.</summary>
    private sealed class Echo(byte[] sent)
    {
        private readonly TaskCompletionSource _judged = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private int _matched;

        public Task Judged => _judged.Task;

        public bool IsWhole => _matched == sent.Length;

        public bool IsSpoilt { get; private set; }

        public void Hear(byte value)
        {
            IsSpoilt |= value != sent[_matched];
            _matched += IsSpoilt ? 0 : 1;
            if (IsSpoilt || IsWhole)
            {
                _judged.TrySetResult();
            }
        }
    }
}
