using System.ComponentModel.DataAnnotations;
using System.Net;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Network;

/// <summary>Accepts TCP clients, such as plotters and apps. Each is a connection with a queue of its own.</summary>
[Endpoint("tcp-server", IsServer = true)]
internal sealed class TcpServer(TcpServer.Options options, TimeProvider clock, ILog log) : IEndpoint
{
    public sealed record Options : IListenOptions, ICheckedOptions
    {
        /// <summary>The port to listen on. With 0 the system picks one, and the log says which.</summary>
        [Range(0, 65535)]
        public required int Port { get; init; }

        /// <summary>The local address to listen on. Without it, all interfaces.</summary>
        public IPAddress? Bind { get; init; }

        /// <summary>The networks or addresses that may connect, such as 192.168.4.0/24. Without it, all may.</summary>
        public IReadOnlyList<IPNetwork>? Allow { get; init; }

        /// <summary>The most clients at once. Further ones are closed at once, and counted.</summary>
        [Range(1, 65536)]
        public int MaxClients { get; init; } = 1024;

        public void Check(OptionCheck check) => TcpAcceptor.Check(this, check);
    }

    public Task RunAsync(EndpointContext context, CancellationToken cancellationToken) => new TcpAcceptor(options, context, clock, log).RunAsync(
        client => context.ServeAsync(new Connection(client.Peer) { Input = client.Link, Output = client.Link, NeverBlocks = true }, cancellationToken),
        cancellationToken);
}
