using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Net.Sockets;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Network;

/// <summary>Accepts TCP clients, such as plotters and apps. Each is a connection with a queue of its own.</summary>
[Endpoint("tcp-server", IsServer = true)]
internal sealed class TcpServer(TcpServer.Options options, TimeProvider clock, ILog log) : IEndpoint
{
    private static readonly TimeSpan PauseAfterFailedAccept = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly Dictionary<Socket, SocketLink> _clients = [];

    public sealed record Options : ICheckedOptions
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

        public void Check(OptionCheck check)
        {
            check.Claim(nameof(Port), Resource.Port("TCP", Port, Bind));
            if (Allow is [])
            {
                check.Error(nameof(Allow), "an empty `allow` lets nobody in; list the networks, or leave it out to let in all");
            }
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var listener = Listen();
        context.Listening($"TCP {(options.Bind is null ? $"port {((IPEndPoint)listener.LocalEndPoint!).Port}" : listener.LocalEndPoint)}");
        while (true)
        {
            try
            {
                _ = ServeAsync(await listener.AcceptAsync(cancellationToken), context, cancellationToken);
            }
            catch (SocketException e)
            {
                // Out of descriptors, say. The clients that are already here carry on.
                log.Warn($"cannot accept a client: {e.Message}");
                await Task.Delay(PauseAfterFailedAccept, clock, cancellationToken);
            }
        }
    }

    private Socket Listen()
    {
        var address = options.Bind ?? Sockets.AllInterfaces;
        var listener = Sockets.Create(address, SocketType.Stream);
        try
        {
            listener.Bind(new IPEndPoint(address, options.Port));
            listener.Listen();
            return listener;
        }
        catch (SocketException e)
        {
            listener.Dispose();
            throw Sockets.Failure($"listen on TCP port {options.Port}", e);
        }
    }

    private async Task ServeAsync(Socket socket, EndpointContext context, CancellationToken cancellationToken)
    {
        try
        {
            var peer = Sockets.Plain(socket.RemoteEndPoint!);
            var link = new SocketLink(socket);
            if (options.Allow?.Any(network => network.Contains(peer.Address)) == false)
            {
                context.Drop("not-allowed");
                log.Warn($"refused {peer}, which is not in `allow`");
            }
            else if (Descriptors.IsReserved(socket))
            {
                context.Drop("too-many-clients");
                log.Warn($"refused {peer}: the router is near its limit of open files; raise `ulimit -n` or LimitNOFILE for more");
            }
            else if (!TryAdmit(socket, link))
            {
                context.Drop("too-many-clients");
                log.Warn($"refused {peer}: there are already {options.MaxClients} clients; raise `max-clients` for more");
            }
            else
            {
                Sockets.TuneStream(socket, keepAlive: true);
                await context.ServeAsync(new Connection(peer.ToString()) { Input = link, Output = link, NeverBlocks = true }, cancellationToken);
            }
        }
        catch (Exception e) when (e is SocketException or IOException or ObjectDisposedException or OperationCanceledException)
        {
            // A client may leave in any way that it likes. The host has logged it.
        }
        finally
        {
            lock (_gate)
            {
                _clients.Remove(socket);
            }

            socket.Dispose();
        }
    }

    private bool TryAdmit(Socket socket, SocketLink link)
    {
        Socket? displaced = null;
        lock (_gate)
        {
            if (_clients.Count >= options.MaxClients)
            {
                // A client that has closed looks like one that has only stopped sending, until a write fails.
                displaced = _clients.FirstOrDefault(client => client.Value.HasEnded).Key;
                if (displaced is null)
                {
                    return false;
                }

                _clients.Remove(displaced);
            }

            _clients.Add(socket, link);
        }

        displaced?.Dispose();
        return true;
    }
}
