using System.Net;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>The options of an endpoint that a <see cref="TcpAcceptor"/> listens for.</summary>
public interface IListenOptions
{
    /// <summary>The port, or 0 for any free one.</summary>
    int Port { get; }

    /// <summary>The local address, or null for all.</summary>
    IPAddress? Bind { get; }

    /// <summary>The networks that may connect, or null for all.</summary>
    IReadOnlyList<IPNetwork>? Allow { get; }

    /// <summary>The most clients at once.</summary>
    int MaxClients { get; }
}
