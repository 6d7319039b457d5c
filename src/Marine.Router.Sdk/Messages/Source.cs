namespace Marine.Router.Sdk.Messages;

/// <summary>Where messages enter the router: a connection, or one sender heard on a datagram connection.</summary>
/// <remarks>Sources compare by reference, and a peer that reconnects is a new source.</remarks>
public sealed class Source
{
    /// <summary>Names a connection of an endpoint.</summary>
    public Source(string endpoint, string peer)
    {
        Endpoint = endpoint;
        Peer = peer;
        Connection = this;
    }

    /// <summary>The endpoint's name in the route file.</summary>
    public string Endpoint { get; }

    /// <summary>The far end: an address, a device or a path.</summary>
    public string Peer { get; }

    /// <summary>The connection that this sender was heard on; for a connection, itself.</summary>
    public Source Connection { get; private init; }

    /// <summary>Whether the host holds this source back when an output is full, so that queues need not drop.</summary>
    internal bool CanWait { get; init; }

    /// <summary>Names one of many senders that share this connection.</summary>
    public Source ForSender(string sender) => new(Endpoint, sender) { Connection = Connection, CanWait = CanWait };

    /// <inheritdoc/>
    public override string ToString() => $"{Endpoint} ({Peer})";
}
