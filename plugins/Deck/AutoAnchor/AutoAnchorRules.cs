using System.Buffers;
using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Deck.AutoAnchor;

/// <summary>The AutoAnchor's line is half duplex, and it listens only for a moment after each status.</summary>
[Extension("autoanchor-rules")]
internal sealed class AutoAnchorRules(TimeProvider clock) : ILinkRules
{
    public string Name => "autoanchor";

    public Session CreateSession(SessionContext context) => new Turns(context, clock);

    private sealed class Turns(SessionContext context, TimeProvider clock) : Session
    {
        private const int LongestStatus = 128;

        /// <summary>The unit promises 500 ms, of which an adapter or a gateway may take some each way.</summary>
        private static readonly TimeSpan Window = TimeSpan.FromMilliseconds(300);

        /// <summary>Long enough for two statuses. Zeroing the counter much later than it was asked for would zero it at another length.</summary>
        private static readonly TimeSpan Life = TimeSpan.FromSeconds(2);

        private readonly Lock _gate = new();
        private readonly ArrayBufferWriter<byte> _line = new(LongestStatus);
        private readonly MessageBatch _one = new();
        private TaskCompletionSource? _opening;
        private TimeSpan? _openUntil;

        public override async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
        {
            while (messages.Count > 0)
            {
                var left = messages.First.Received + Life - clock.GetUptime();
                if (left < TimeSpan.FromMilliseconds(1))
                {
                    context.Drop("expired");
                    messages.RemoveFirst();
                }
                else if (NextWindow() is { } opening)
                {
                    await opening.WaitAsync(left, clock, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    cancellationToken.ThrowIfCancellationRequested();
                }
                else
                {
                    await SendFirstAsync(messages, cancellationToken);
                }
            }
        }

        public override ReadOnlySpan<byte> Receive(ReadOnlySpan<byte> bytes)
        {
            TaskCompletionSource? opening;
            lock (_gate)
            {
                // Any byte after a status means that the line is not ours after all.
                foreach (var value in bytes)
                {
                    _openUntil = EndsStatus(value) ? clock.GetUptime() + Window : null;
                }

                opening = _openUntil is null ? null : Interlocked.Exchange(ref _opening, null);
            }

            // The write goes on from here, with no wait for another thread.
            opening?.SetResult();
            return bytes;
        }

        private bool EndsStatus(byte value)
        {
            var isStatus = value == '\n' && _line.WrittenSpan.StartsWith("$PAAN,STAT,"u8) && Checksum.Verify(new Sentence(_line.WrittenSpan)) != Integrity.Wrong;
            if (value is (byte)'$' or (byte)'\n' || _line.WrittenCount == LongestStatus)
            {
                _line.ResetWrittenCount();
            }

            _line.Write([value]);
            return isStatus;
        }

        /// <returns>Null if it is open now.</returns>
        private Task? NextWindow()
        {
            lock (_gate)
            {
                return clock.GetUptime() <= _openUntil ? null : (_opening ??= new()).Task;
            }
        }

        private async ValueTask SendFirstAsync(MessageBatch messages, CancellationToken cancellationToken)
        {
            _one.Clear();
            _one.Add(messages.First);
            await context.Output.WriteAsync(_one, cancellationToken);
            messages.RemoveFirst();
            lock (_gate)
            {
                // The unit stays quiet for as long again after each command.
                _openUntil = _openUntil is null ? null : clock.GetUptime() + Window;
            }
        }
    }
}
