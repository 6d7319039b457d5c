using System.Buffers;
using Marine.Plugins.Mlr.Sentences;
using Marine.Plugins.Mlr.Tracks;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Mlr.Download;

/// <summary>An MLR receiver on a serial port. It takes commands at one rate, and sends its track at another.</summary>
internal sealed class Receiver(ISerialPort port, TimeProvider clock)
{
    /// <summary>A command takes 50 ms to leave a USB adapter's own buffer, and the track starts a second after it.</summary>
    private static readonly TimeSpan TimeToLeave = TimeSpan.FromMilliseconds(250);

    public static LineSettings CommandLine { get; } = new(4800);

    /// <summary>The rates that the track can come at, each at the place of its code.</summary>
    public static IList<int> TrackRates { get; } = [19200, 38400];

    /// <summary>Fetches the track, and tells the receiver to stop however that ends.</summary>
    /// <param name="baud">One of <see cref="TrackRates"/>.</param>
    /// <param name="patience">How long to wait for a new point.</param>
    /// <param name="cancellationToken">Abandons the transfer.</param>
    /// <returns>What came, which is not complete if patience ran out.</returns>
    public async Task<Transfer> FetchTrackAsync(int baud, TimeSpan patience, CancellationToken cancellationToken)
    {
        var transfer = new Transfer();
        try
        {
            await SendAsync("24", $"01{TrackRates.IndexOf(baud):X2}", cancellationToken);
            await port.ChangeAsync(new LineSettings(baud), cancellationToken);
            await ReceiveAsync(transfer, patience, cancellationToken);
            return transfer;
        }
        finally
        {
            await StopAsync();
        }
    }

    private async Task ReceiveAsync(Transfer transfer, TimeSpan patience, CancellationToken cancellationToken)
    {
        using var stalled = new CancellationTokenSource(patience, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stalled.Token, cancellationToken);
        var (buffer, frames) = (new byte[4096], new MessageBatch());

        // Skipped bytes need no count: noise is usual around a change of rate, and a lost frame shows in the next one's number.
        var deframer = new Deframer([new MlrProtocol()], new Source("receiver", "receiver"), frames, dropped: _ => { });
        try
        {
            for (; !transfer.IsComplete; frames.Clear())
            {
                var (count, before) = (await port.ReadAsync(buffer, either.Token), transfer.Points);
                deframer.Read(buffer.AsSpan(0, count));
                foreach (var frame in frames)
                {
                    if (TrackFrame.Is(frame.Bytes))
                    {
                        transfer.Add(new TrackFrame(frame.Bytes));
                    }
                }

                if (transfer.Points > before)
                {
                    stalled.CancelAfter(patience);
                }
            }
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            // The transfer says how far it got.
        }
    }

    private async Task StopAsync()
    {
        try
        {
            await port.ChangeAsync(CommandLine, CancellationToken.None);
            await SendAsync("06", "", CancellationToken.None);
        }
        catch (IOException)
        {
            // An unplugged receiver cannot be told, and a track that has come is still good.
        }
    }

    private async Task SendAsync(string code, string data, CancellationToken cancellationToken)
    {
        var command = new ArrayBufferWriter<byte>();
        Command.Write(code, data, command);
        await port.WriteAsync(command.WrittenMemory, cancellationToken);
        await Task.Delay(TimeToLeave, clock, cancellationToken);
    }
}
