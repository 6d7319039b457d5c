using System.Net;
using System.Net.Sockets;
using Marine.Router.Sdk.Options;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>Listens on a TCP port for a server endpoint, and admits the clients that its options allow and that there is room for.</summary>
public sealed class TcpAcceptor(IListenOptions options, EndpointContext context, TimeProvider clock, ILog log)
{
    private static readonly TimeSpan PauseAfterFailedAccept = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly Dictionary<Socket, SocketLink> _clients = [];

    /// <summary>The port that it listens on, as soon as <see cref="RunAsync"/> has returned a task that is still running.</summary>
    public int Port { get; private set; }

    /// <summary>Claims the port, and reports options that would let nobody in.</summary>
    public static void Check(IListenOptions options, OptionCheck check)
    {
        check.Claim(nameof(options.Port), Resource.Port("TCP", options.Port, options.Bind));
        if (options.Allow is [])
        {
            check.Error(nameof(options.Allow), "an empty `allow` lets nobody in; list the networks, or leave it out to let in all");
        }
    }

    /// <summary>Accepts clients until it is cancelled.</summary>
    /// <param name="serve">Serves one client, which is closed afterwards. It must not block, and may throw whatever a lost connection does.</param>
    /// <param name="cancellationToken">Closes the port.</param>
    public async Task RunAsync(Func<AcceptedClient, Task> serve, CancellationToken cancellationToken)
    {
        using var listener = Listen();
        Port = ((IPEndPoint)listener.LocalEndPoint!).Port;
        context.Listening($"TCP {(options.Bind is null ? $"port {Port}" : listener.LocalEndPoint)}");
        while (true)
        {
            try
            {
                _ = ServeAsync(await listener.AcceptAsync(cancellationToken), serve);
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

    private async Task ServeAsync(Socket socket, Func<AcceptedClient, Task> serve)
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
                await serve(new AcceptedClient(socket, link, peer.ToString()));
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
