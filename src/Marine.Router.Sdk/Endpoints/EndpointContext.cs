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

    /// <summary>Whether what its output has in transit is on disk, so that stopping before it has gone is no loss.</summary>
    public bool KeepsUndelivered { get; set; }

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

    /// <summary>Counts several messages that the endpoint itself has discarded.</summary>
    public virtual void Drop(string reason, int count)
    {
        for (var i = 0; i < count; i++)
        {
            Drop(reason);
        }
    }

    /// <summary>Keeps up the link behind a connection that stays open without it, as one that stores and forwards does. Call it before <see cref="ServeAsync"/>.</summary>
    /// <remarks>The host logs failures and backs off as it does for the endpoint itself, which counts as up only while the link is.</remarks>
    /// <param name="attempt">Lasts as long as the link works, and throws when it fails. It is given an action to call with the peer's name once it is up.</param>
    /// <param name="cancellationToken">Ends the attempts, and the task then completes.</param>
    public virtual Task KeepLinkAsync(Func<Action<string>, CancellationToken, Task> attempt, CancellationToken cancellationToken) => throw new NotSupportedException();

    /// <summary>Hands over messages that their sender keeps until they are acknowledged, and acknowledges once they have left every output.</summary>
    /// <remarks>
    /// It waits for outputs that are down, and hands the messages over again if one fails meanwhile. A server is waited for only if there is no
    /// other output. What a step drops or holds counts as delivered. The connection must have <see cref="Connection.CanWait"/>.
    /// </remarks>
    /// <param name="intake">The connection's intake.</param>
    /// <param name="messages">The messages, which are left as they are.</param>
    /// <param name="acknowledge">Tells the sender. A router that is stopping waits a moment for it.</param>
    /// <param name="cancellationToken">Gives up, without acknowledging.</param>
    public virtual Task DeliverAsync(Intake intake, MessageBatch messages, Func<Task> acknowledge, CancellationToken cancellationToken) => throw new NotSupportedException();
}
