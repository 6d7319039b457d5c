using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Protocols;

/// <summary>A protocol's rules for one connection. It stands between the connection's queue and its output.</summary>
/// <remarks>It may wait asynchronously and must not block. On a mixed stream, pass other protocols' messages on unchanged.</remarks>
public abstract class Session : IOutput
{
    /// <summary>Writes the messages to <see cref="SessionContext.Output"/>, in the form and at the moment that the link requires.</summary>
    public abstract ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken);
}

/// <summary>What a <see cref="Session"/> knows of its connection.</summary>
/// <param name="endpoint">The endpoint's name in the route file.</param>
/// <param name="output">The way to the wire.</param>
public sealed class SessionContext(string endpoint, IOutput output)
{
    /// <summary>The endpoint's name in the route file.</summary>
    public string Endpoint { get; } = endpoint;

    /// <summary>The way to the wire.</summary>
    public IOutput Output { get; } = output;
}
