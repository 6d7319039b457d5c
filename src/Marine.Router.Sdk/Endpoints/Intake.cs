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

    /// <summary>Hands over a datagram. Each sender's are framed apart from the others'.</summary>
    public abstract ValueTask WriteDatagramAsync(ReadOnlyMemory<byte> datagram, string sender);

    /// <summary>Hands over messages that are already framed.</summary>
    /// <remarks>They keep their tags, and their time if it is set. Their source becomes this connection, and they count as received now.</remarks>
    public abstract ValueTask WriteAsync(MessageBatch messages);
}
