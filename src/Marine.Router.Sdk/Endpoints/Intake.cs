using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>The way from one connection into the routes. Await each call before the next; the data may be reused after it.</summary>
public abstract class Intake
{
    /// <summary>What the endpoint speaks, and so what the bytes must be.</summary>
    public abstract IReadOnlyList<Protocol> Protocols { get; }

    /// <summary>Hands over the next bytes of a stream, cut anywhere. The endpoint's protocol frames them.</summary>
    public abstract ValueTask WriteAsync(ReadOnlyMemory<byte> bytes);

    /// <summary>Hands over a datagram. Each sender's are framed apart from the others'. With an empty sender, it is from the connection itself.</summary>
    public abstract ValueTask WriteDatagramAsync(ReadOnlyMemory<byte> datagram, string sender);

    /// <summary>Hands over messages that are already framed.</summary>
    /// <remarks>They keep their tags, and their time if it is set. They count as received now. Their source becomes this connection, unless it is from <see cref="CreateSource"/>.</remarks>
    public abstract ValueTask WriteAsync(MessageBatch messages);

    /// <summary>Makes a source that framed messages keep, as they do its senders, for an input that relays several connections and is not also written.</summary>
    /// <param name="peer">The far end of the relayed connection.</param>
    public virtual Source CreateSource(string peer) => new("", peer);
}
