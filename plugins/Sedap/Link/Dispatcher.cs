using Marine.Plugins.Sedap.Messages;
using Marine.Plugins.Sedap.Security;
using Marine.Plugins.Sedap.Wire;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Sedap.Link;

/// <summary>Numbers, seals and packs messages for one connection. It is the whole session where nobody answers, as with a file.</summary>
internal sealed class Dispatcher(SedapProtocol protocol, SedapOptions options, Stamper stamper, Keyring keys, SessionContext context) : Session
{
    private readonly MessageBatch _sealed = new();
    private readonly Source _link = new(context.Endpoint, "link");

    /// <summary>Told of each message as it goes out for the first time, with its number and without its envelope.</summary>
    public Action<Line>? Sent { get; set; }

    public override ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        _sealed.Clear();
        foreach (var message in messages)
        {
            if (message.Protocol.Name != protocol.Name)
            {
                _sealed.Add(message);
            }
            else if (options.KeyExchange is not null && message.Type.Is("KEYEXCHANGE"u8))
            {
                // The peer would take another's exchange for this link's.
                context.Drop(Reasons.BadKeyExchange);
            }
            else
            {
                Add(message, Line.Of(message.Bytes), keys.Sending, isRepeat: false);
            }
        }

        return FlushAsync(cancellationToken);
    }

    /// <summary>Writes a message of the link's own, or repeats one.</summary>
    public ValueTask WriteAsync(Line line, bool isRepeat, CancellationToken cancellationToken)
    {
        _sealed.Clear();
        Add(new Message { Bytes = default, Protocol = protocol, Source = _link }, line, line.Type == "KEYEXCHANGE" ? keys.Shared : keys.Sending, isRepeat);
        return FlushAsync(cancellationToken);
    }

    private void Add(in Message message, Line line, Envelope? envelope, bool isRepeat)
    {
        if (envelope is null)
        {
            context.Drop(Reasons.NoKey);
            return;
        }

        if (!isRepeat)
        {
            line = stamper.Stamp(line);
            Sent?.Invoke(line);
        }

        var wire = envelope.Seal(line);
        var bytes = options.Packing != Packing.Lines ? ProtobufFramer.Pack(wire, options.Packing == Packing.ProtobufDelimited)
            : context.Line is null ? wire.ToFrame()
            : [.. wire.ToBytes(), .. "\n\n\n\n"u8];
        _sealed.Add(message with { Bytes = bytes, Protocol = options.Packing == Packing.Lines && wire.IsMessage ? protocol : protocol.ForSealed(line.ToBytes()) });
    }

    private ValueTask FlushAsync(CancellationToken cancellationToken) => _sealed.Count == 0 ? default : context.Output.WriteAsync(_sealed, cancellationToken);
}
