using System.Net;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Sdk.Messages;

/// <summary>Where messages enter the router: a connection, or one sender heard on a datagram connection.</summary>
/// <remarks>Sources compare by reference, and a peer that reconnects is a new source.</remarks>
public sealed class Source
{
    private const int MostMachines = 256;

    private RecentTable<string, Source>? _machines;

    /// <summary>Names a connection of an endpoint.</summary>
    public Source(string endpoint, string peer)
    {
        Endpoint = endpoint;
        Peer = peer;
        Connection = this;
        Machine = this;
    }

    /// <summary>The endpoint's name in the route file.</summary>
    public string Endpoint { get; }

    /// <summary>The far end: an address, a device or a path.</summary>
    public string Peer { get; }

    /// <summary>The connection that this sender was heard on; for a connection, itself.</summary>
    public Source Connection { get; private init; }

    /// <summary>The one source that stands for a sender's address, whatever port it sends from; for a connection, itself.</summary>
    public Source Machine { get; private set; }

    /// <summary>Whether the host holds this source back when an output is full, so that queues need not drop.</summary>
    public bool CanWait { get; init; }

    /// <summary>The vessel or station where its messages first entered a router, if that was not here.</summary>
    public string? Vessel { get; private init; }

    /// <summary>For a connection that is relayed, as from a recording, the one that brings it.</summary>
    internal Source? Relay { get; init; }

    /// <summary>Names one of many senders that share this connection.</summary>
    public Source ForSender(string sender)
    {
        var source = Named(sender);
        source.Machine = Connection.MachineAt(IPEndPoint.TryParse(sender, out var place) ? place.Address.ToString() : sender);
        return source;
    }

    /// <summary>A connection like this one, on another vessel.</summary>
    public Source Aboard(string vessel) => new(Endpoint, Peer) { CanWait = CanWait, Relay = Relay, Vessel = vessel };

    /// <inheritdoc/>
    public override string ToString() => $"{Endpoint} ({Peer})";

    /// <summary>Whether its messages came in by this connection.</summary>
    internal bool CameBy(Source connection) => Connection == connection || Connection.Relay == connection;

    private Source Named(string peer) => new(Endpoint, peer) { Connection = Connection, CanWait = CanWait, Vessel = Vessel };

    private Source MachineAt(string address)
    {
        var machines = LazyInitializer.EnsureInitialized(ref _machines, () => new(MostMachines));
        lock (machines)
        {
            if (!machines.TryGet(address, out var machine))
            {
                machines.Set(address, machine = Named(address));
            }

            return machine;
        }
    }
}
