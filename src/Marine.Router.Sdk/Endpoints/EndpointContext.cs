using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>The host, as an <see cref="IEndpoint"/> sees it.</summary>
public abstract class EndpointContext
{
    /// <summary>The endpoint's name in the route file.</summary>
    public abstract string Name { get; }

    /// <summary>Whether a route's <c>from</c> names the endpoint.</summary>
    public abstract bool IsRead { get; }

    /// <summary>Whether a route's <c>to</c> names the endpoint.</summary>
    public abstract bool IsWritten { get; }

    /// <summary>What the endpoint speaks: one protocol, or several for a mixed stream.</summary>
    public abstract IReadOnlyList<Protocol> Protocols { get; }

    /// <summary>Takes what routes deliver while there is no connection, which the host otherwise drops. It then counts its own drops.</summary>
    /// <remarks>It stays set between attempts, and no batch input waits for a connection. Several routes may call it at once, and it must neither block nor change the batch.</remarks>
    public Action<MessageBatch>? Standby { get; set; }

    /// <summary>Reports that the endpoint is up and waits for others to connect.</summary>
    /// <param name="place">What they should connect to, for the log.</param>
    public abstract void Listening(string place);

    /// <summary>Routes to and from a connection until it is over. The caller then closes it. A server may serve many at once.</summary>
    /// <remarks>
    /// It throws what the input or output threw. When the input returns, so does this, unless the
    /// connection is also written; then a server's client is kept only while there is something to send it.
    /// </remarks>
    public abstract Task ServeAsync(Connection connection, CancellationToken cancellationToken);

    /// <summary>Counts something that the endpoint itself has discarded.</summary>
    /// <param name="reason">A constant in kebab-case, which becomes the metrics' <c>reason</c> label.</param>
    public abstract void Drop(string reason);
}
