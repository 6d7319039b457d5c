using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Network;

/// <summary>Accepts TCP clients, such as plotters and apps. Each is a connection with a queue of its own.</summary>
[Endpoint("tcp-server", IsServer = true)]
internal sealed class TcpServer(TcpServer.Options options, TimeProvider clock, ILog log) : IEndpoint
{
    public sealed record Options : ServerOptions
    {
        internal override Transport Transport => Transport.Tcp;
    }

    public Task RunAsync(EndpointContext context, CancellationToken cancellationToken) => new Server(options, clock, log).RunAsync(
        context,
        client => context.ServeAsync(new Connection(client.Peer) { Input = client.Link, Output = client.Link, NeverBlocks = true }, cancellationToken),
        cancellationToken);
}
