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
    private const string NoEcho = "no-echo";

    /// <summary>Eleven bits at 4800 baud.</summary>
    private static readonly TimeSpan CharacterTime = TimeSpan.FromSeconds(11.0 / 4800);

    /// <summary>A character is only heard once it has ended, so its length is added to the ten bits of silence that the bus asks for.</summary>
    private static readonly TimeSpan Idle = 2 * CharacterTime;

    /// <summary>A USB adapter may hold received bytes for 16 ms, so a gap inside a datagram must be longer than that to mean anything.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromMilliseconds(40);

    private static readonly TimeSpan EchoTimeout = TimeSpan.FromMilliseconds(80);
    private static readonly TimeSpan BusyTimeout = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private NinthBit _reader = new(marking);
    private TimeSpan _lastHeard = clock.GetUptime();

    /// <summary>How many characters the datagram on the bus has had, and should have.</summary>
    private (int Heard, int Length) _current;
    private Echo? _echo;

    /// <summary>Whether foreign bytes have been withheld, so that framing must wait for the next command.</summary>
    private bool _isOutOfStep;
    private bool _hasEverEchoed;
    private bool _isGuidanceLost;

    public override async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        for (; messages.Count > 0; messages.RemoveFirst())
        {
            // A waypoint's name tells the pilot to turn to the bearing that it has, which must be the new one.
            var datagram = messages.First.Bytes.ToArray();
            var failure = marking == Parity.None ? "no-ninth-bit"
                : messages.First.Protocol.Name != SeaTalkProtocol.ProtocolName ? DropReasons.NoConversion
                : datagram[0] == 0x82 && _isGuidanceLost ? MarkedFramer.Collision
                : await SendAsync(datagram, cancellationToken);
            _isGuidanceLost = datagram[0] == 0x85 ? failure is not (null or NoEcho) : _isGuidanceLost;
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
            var (withheld, characterStart) = (0, _reader.IsBetweenCharacters ? 0 : -1);
            for (var i = 0; i < bytes.Length; i++)
            {
                var echo = _echo is { IsWhole: false } ? _echo : null;
                withheld = echo is not null || _isOutOfStep ? i + 1 : withheld;
                if (_reader.Read(bytes[i]) is not { } character)
                {
                    continue;
                }

                if (echo is not null)
                {
                    echo.Hear(character.Value);
                    (_isOutOfStep, _current) = (!echo.IsWhole, default);
                }
                else
                {
                    Follow(character);
                    if (_isOutOfStep && character.IsCommand && characterStart >= 0)
                    {
                        (_isOutOfStep, withheld) = (false, characterStart);
                    }
                }

                characterStart = i + 1;
            }

            return bytes[withheld..];
        }
    }

    /// <summary>Keeps track of how much of another talker's datagram is still to come.</summary>
    private void Follow(Character character) => _current = (character.IsCommand, _current.Heard) switch
    {
        (true, _) => (1, DatagramTable.Longest),
        (false, 1) => (2, DatagramTable.LengthOf(character.Value)),
        (false, var heard) => (heard + 1, _current.Length),
    };

    /// <returns>Why the datagram may not have gone out, or null.</returns>
    private async Task<string?> SendAsync(byte[] datagram, CancellationToken cancellationToken)
    {
        for (var attempt = 1; ; attempt++)
        {
            // Two talkers that have collided must not choose the same moment again.
            var echo = new Echo(datagram);
            if (!await ClaimAsync(Idle + (CharacterTime * Random.Shared.Next(1 << (attempt - 1))), echo, cancellationToken))
            {
                return "bus-busy";
            }

            await line.SendAsync(PiecesOf(datagram), cancellationToken);
            await echo.Returned.WaitAsync(EchoTimeout, clock, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellationToken.ThrowIfCancellationRequested();
            lock (_gate)
            {
                _echo = null;
            }

            // Unless the interface is known to echo, other bytes prove nothing. Sending "+10" twice would be far worse than losing it.
            _hasEverEchoed |= echo.IsWhole;
            if (!echo.IsWhole && (echo.Heard == 0 || (!_hasEverEchoed && DatagramTable.Find(datagram)?.Role is null or Role.Command)))
            {
                return NoEcho;
            }

            // Either ours was spoilt, or another talker's datagram was withheld with it.
            if (echo.Heard != datagram.Length || !echo.IsWhole)
            {
                context.Drop(MarkedFramer.Collision);
            }

            if (echo.IsWhole || attempt == MostAttempts)
            {
                return echo.IsWhole ? null : "too-many-collisions";
            }
        }
    }

    /// <summary>Waits until the bus has been quiet for this long, and from that moment listens for the echo.</summary>
    private async Task<bool> ClaimAsync(TimeSpan quiet, Echo echo, CancellationToken cancellationToken)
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
        var starts = Enumerable.Range(0, datagram.Length).Where(i => i == 0 || parities[i] != parities[i - 1]).Append(datagram.Length)
            .ToList();
        return [.. starts.Zip(starts.Skip(1), (from, to) => ((ReadOnlyMemory<byte>)datagram.AsMemory(from..to), line.Settings with { Parity = parities[from] }))];
    }

    /// <summary>Looks for what was sent in what the bus carries. An adapter may deliver the end of an earlier datagram first.</summary>
    private sealed class Echo(byte[] sent)
    {
        private readonly TaskCompletionSource _returned = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly byte[] _latest = new byte[sent.Length];

        public Task Returned => _returned.Task;

        public bool IsWhole => Returned.IsCompleted;

        public int Heard { get; private set; }

        public void Hear(byte value)
        {
            _latest.AsSpan(1).CopyTo(_latest);
            _latest[^1] = value;
            if (++Heard >= sent.Length && _latest.AsSpan().SequenceEqual(sent))
            {
                _returned.SetResult();
            }
        }
    }
}
