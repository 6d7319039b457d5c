using Marine.Nmea;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Ntrip.Calling;

/// <summary>Tells the caster where the rover is. It holds one sentence, the latest good GGA, from one connection to the next.</summary>
/// <param name="every">The shortest time between two reports.</param>
/// <param name="maxAge">How long a position is worth reporting, or null for ever.</param>
/// <param name="clock">Times both.</param>
/// <param name="drop">Counts what will never be sent.</param>
internal sealed class Uplink(TimeSpan every, TimeSpan? maxAge, TimeProvider clock, Action<string> drop) : IOutput
{
    private const int LatitudeField = 2;
    private const int LongitudeField = 4;
    private const int QualityField = 6;

    private readonly Lock _gate = new();
    private TaskCompletionSource _replaced = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private byte[]? _latest;
    private TimeSpan _heard;
    private bool _isUnsent;

    public void Offer(MessageBatch messages)
    {
        foreach (var message in messages)
        {
            if ((Sentence.TryRead(message, out var sentence) ? FaultIn(sentence) : "not-gga") is { } reason)
            {
                drop(reason);
            }
            else if (Replace([.. sentence.Text, .. "\r\n"u8]))
            {
                drop(DropReasons.Superseded);
            }
        }
    }

    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        Offer(messages);
        return ValueTask.CompletedTask;
    }

    /// <summary>Sends the latest position at once, and then each newer one that the rate allows, for as long as the connection lasts.</summary>
    /// <remarks>One caster wants a position before it answers, and another discards all that comes before, so the answer too calls for one at once.</remarks>
    public async Task ReportAsync(Stream caster, Task answered, CancellationToken cancellationToken)
    {
        while (true)
        {
            var wasAnswered = answered.IsCompletedSuccessfully;
            var (sentence, due) = Take();
            if (sentence is not null)
            {
                due = Task.WhenAll(due, Task.Delay(every, clock, cancellationToken));
                await caster.WriteAsync(sentence, cancellationToken);
            }

            await (wasAnswered ? due : Task.WhenAny(due, answered).Unwrap()).WaitAsync(cancellationToken);
        }
    }

    // A network would compute its corrections for whatever place a receiver without a fix makes up.
    private static string? FaultIn(Sentence sentence) =>
        !sentence.Type.SequenceEqual("GGA"u8) ? "not-gga"
        : Checksum.Verify(sentence) == Integrity.Wrong ? DropReasons.BadChecksum
        : sentence.GetInteger(QualityField) is not > 0 || sentence.GetNumber(LatitudeField) is null || sentence.GetNumber(LongitudeField) is null ? "no-fix"
        : null;

    /// <returns>Whether the one before was never sent.</returns>
    private bool Replace(byte[] sentence)
    {
        lock (_gate)
        {
            var wasUnsent = _isUnsent;
            (_latest, _heard, _isUnsent) = (sentence, clock.GetUptime(), true);
            _replaced.TrySetResult();
            return wasUnsent;
        }
    }

    private (byte[]? Sentence, Task Replaced) Take()
    {
        lock (_gate)
        {
            // The boat has moved on, and a network would correct for where it was.
            _latest = clock.GetUptime() - _heard > maxAge ? null : _latest;
            if (_latest is null && _isUnsent)
            {
                drop("stale");
            }

            _isUnsent = false;
            _replaced = new(TaskCreationOptions.RunContinuationsAsynchronously);
            return (_latest, _replaced.Task);
        }
    }
}
