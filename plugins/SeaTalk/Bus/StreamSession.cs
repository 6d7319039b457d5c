using System.Buffers;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.SeaTalk.Bus;

/// <summary>Writes datagrams to a file, a socket or a virtual port, with the marking that a real port would read them with.</summary>
internal sealed class StreamSession(IOutput output, Parity marking) : Session
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly MessageBatch _marked = new();

    public override ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        _marked.Clear();
        foreach (var message in messages)
        {
            _bytes.ResetWrittenCount();
            if (message.Protocol.Name == SeaTalkProtocol.ProtocolName)
            {
                NinthBit.Write(message.Bytes, marking, _bytes);
            }

            _marked.Add(_bytes.WrittenCount > 0 ? message with { Bytes = _bytes.WrittenSpan } : message);
        }

        return output.WriteAsync(_marked, cancellationToken);
    }
}
