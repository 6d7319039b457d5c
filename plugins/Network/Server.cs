using Marine.Plugins.Network.Mdns;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;

namespace Marine.Plugins.Network;

/// <summary>Listens on a TCP port, and has it announced for as long as it is open.</summary>
internal sealed class Server(ServerOptions options, TimeProvider clock, ILog log)
{
    public async Task RunAsync(EndpointContext context, Func<AcceptedClient, Task> serve, CancellationToken cancellationToken)
    {
        var acceptor = new TcpAcceptor(options, context, clock, log);
        var accepting = acceptor.RunAsync(serve, cancellationToken);
        if (options.Announce is null || accepting.IsCompleted)
        {
            await accepting;
            return;
        }

        using var closed = new CancellationTokenSource();
        var offer = new Offer(options.Announce, options.ServicesOf(context.Protocols), acceptor.Port);
        var announcing = new Responder(offer, options.Bind, clock, log).RunAsync(closed.Token);
        try
        {
            await accepting;
        }
        finally
        {
            await closed.CancelAsync();
            await announcing;
        }
    }
}
