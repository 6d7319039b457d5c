using System.Buffers;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Plugins.Nmea2000.Formats;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Nmea2000.Can;

/// <summary>Carries messages between the routes and a bus.</summary>
internal sealed class BusLink(ICanPort port, Node node, EndpointContext context, TimeProvider clock) : IInput, IOutput
{
    private readonly Reassembler _frames = new();
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly MessageBatch _heard = new();
    private readonly Source _source = new(context.Name, "bus");
    private readonly byte[] _room = new byte[Packet.MostBytes];

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Task[] duties = [ListenAsync(intake, over.Token), node.BeatAsync(over.Token)];
        var first = await Task.WhenAny(duties);
        await over.CancelAsync();
        await Task.WhenAll(duties).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
    }

    public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        for (; messages.Count > 0; messages.RemoveFirst())
        {
            var (header, length) = Unpack(messages.First.Bytes);
            if (header.Pgn is 0 or > Header.HighestPgn || Management.IsPersonal(header.Pgn))
            {
                context.Drop(Management.Reason);
            }
            else if (!await node.SendAsync(header, _room.AsMemory(0, length), cancellationToken))
            {
                context.Drop(DropReasons.TooLong);
            }
        }
    }

    // The protocol's session has put the time before the message.
    private (Header Header, int Length) Unpack(ReadOnlySpan<byte> line) =>
        Plain.Read(line[(line.IndexOf((byte)',') + 1)..], _room) is var message ? (message.Header, message.Data.Length) : default;

    private async Task ListenAsync(Intake intake, CancellationToken cancellationToken)
    {
        await (context.IsWritten ? node.JoinAsync(cancellationToken) : Task.CompletedTask);
        while (true)
        {
            if (Take(await port.ReadAsync(cancellationToken)) is var (header, data))
            {
                await node.HearAsync(header, data, cancellationToken);
            }

            await (_heard.Count > 0 ? intake.WriteAsync(_heard) : default);
        }
    }

    /// <returns>The message that the frame completes, if it is one that the node must hear.</returns>
    private (Header Header, byte[] Data)? Take(CanFrame frame)
    {
        _heard.Clear();
        if (!frame.IsExtendedData)
        {
            context.Drop(DropReasons.OtherProtocol);
            return null;
        }

        var isWhole = _frames.TryAdd(frame.Packet, clock.GetUptime(), out var message);
        while (_frames.TakeLoss())
        {
            context.Drop(DropReasons.OrphanFragment);
        }

        if (!isWhole)
        {
            return null;
        }

        _line.ResetWrittenCount();
        Plain.Write(message, _line);
        _heard.Add(new Message { Bytes = _line.WrittenSpan, Protocol = context.Protocols[0], Source = _source });
        return message.Header.Pgn is Management.AddressClaim or Management.Request ? (message.Header, message.Data.ToArray()) : null;
    }
}
