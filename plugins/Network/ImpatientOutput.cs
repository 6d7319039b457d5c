using System.Net.Sockets;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Network;

/// <summary>Has Linux end a connection whose peer takes nothing for 30 s, unless it carries batch work.</summary>
/// <remarks>The limit also cuts off a peer that has only paused, and batch work must wait for that one.</remarks>
internal sealed class ImpatientOutput : IOutput
{
    private readonly Socket _socket;
    private readonly SocketLink _link;
    private bool _isLimited = true;

    public ImpatientOutput(Socket socket, SocketLink link)
    {
        (_socket, _link) = (socket, link);
        Sockets.LimitStall(socket);
    }

    public long BytesInTransit => _link.BytesInTransit;

    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        if (_isLimited && messages.Count > 0 && messages.First.Source.CanWait)
        {
            _isLimited = false;
            Sockets.LimitStall(_socket, isLimited: false);
        }

        return _link.WriteAsync(messages, cancellationToken);
    }

    public ValueTask CompleteAsync(CancellationToken cancellationToken) => _link.CompleteAsync(cancellationToken);
}
