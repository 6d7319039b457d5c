using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Files;

/// <summary>Plays a log at a multiple of its own pace. It frames the log itself, to see each message's time.</summary>
internal sealed class Replay(LogReader log, double speed, EndpointContext endpoint, TimeProvider clock) : IInput
{
    /// <summary>Raw bytes have no frames, so they are paced in pieces of this size.</summary>
    private const int PieceSize = 64;

    private readonly Pace _pace = new();
    private readonly MessageBatch _framed = new();
    private readonly MessageBatch _due = new();
    private long _start;

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        var deframer = new Deframer(endpoint.Protocols, new Source(endpoint.Name, "log"), _framed, endpoint.Drop);
        _start = clock.GetTimestamp();
        while (log.Next() is { } chunk)
        {
            for (var at = 0; at < chunk.Length; at += PieceSize)
            {
                deframer.Read(chunk.Span.Slice(at, Math.Min(PieceSize, chunk.Length - at)));
            }

            await PlayAsync(intake, cancellationToken);
        }

        deframer.Read([], Boundary.EndOfFile);
        await PlayAsync(intake, cancellationToken);
    }

    private async Task PlayAsync(Intake intake, CancellationToken cancellationToken)
    {
        for (; _framed.Count > 0; _framed.RemoveFirst())
        {
            var wait = (_pace.TimeOf(_framed.First) / speed) - clock.GetElapsedTime(_start);
            if (wait >= TimeSpan.FromMilliseconds(1))
            {
                await FlushAsync(intake);
                await Task.Delay(wait, clock, cancellationToken);
            }

            _due.Add(_framed.First);
        }

        await FlushAsync(intake);
    }

    private async ValueTask FlushAsync(Intake intake)
    {
        await intake.WriteAsync(_due);
        _due.Clear();
    }
}
