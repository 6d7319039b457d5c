using System.Net;
using System.Net.Sockets;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Techsas.Network;

/// <summary>The UDP ports that a client listens on.</summary>
/// <param name="settings">How to listen.</param>
/// <param name="context">The endpoint.</param>
/// <param name="heard">Given each datagram and its sender, on any thread.</param>
/// <param name="failed">Told of a socket's failure.</param>
internal sealed class Ports(UdpSettings settings, EndpointContext context, Func<byte[], IPAddress, ValueTask> heard, Action<Exception> failed) : IDisposable
{
    private const int MostPorts = 64;

    private readonly Dictionary<int, (Socket Socket, TimeSpan Until)> _open = [];
    private bool _isClosed;

    /// <summary>Listens on a port until that uptime, at least, and says which it is.</summary>
    /// <exception cref="IOException">It cannot.</exception>
    public int Keep(int port, TimeSpan until)
    {
        lock (_open)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            if (!_open.TryGetValue(port, out var lease))
            {
                lease.Socket = _open.Count < MostPorts
                    ? UdpReceiver.Listen(settings with { Listen = port })
                    : throw new IOException($"cannot listen on more than {MostPorts} UDP ports; choose some with `devices` or `data-ports`");
                port = ((IPEndPoint)lease.Socket.LocalEndPoint!).Port;
                _ = Task.Run(() => ReceiveAsync(lease.Socket));
            }

            _open[port] = (lease.Socket, until > lease.Until ? until : lease.Until);
            return port;
        }
    }

    public void Expire(TimeSpan now)
    {
        lock (_open)
        {
            foreach (var (port, lease) in _open.Where(open => open.Value.Until <= now))
            {
                _open.Remove(port);
                lease.Socket.Dispose();
            }
        }
    }

    public void Dispose()
    {
        lock (_open)
        {
            _isClosed = true;
            Expire(TimeSpan.MaxValue);
        }
    }

    private async Task ReceiveAsync(Socket socket)
    {
        var buffer = new byte[ushort.MaxValue];
        var anyone = new IPEndPoint(socket.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Any : IPAddress.IPv6Any, 0);
        try
        {
            while (true)
            {
                var received = await socket.ReceiveFromAsync(buffer.AsMemory(), anyone);
                var sender = Sockets.Plain(received.RemoteEndPoint);
                if (UdpSender.IsOwn(sender.ToString(), context))
                {
                    context.Drop(DropReasons.Echo);
                }
                else
                {
                    await heard(buffer[..received.ReceivedBytes], sender.Address);
                }
            }
        }
        catch (Exception e) when (e is ObjectDisposedException or SocketException { SocketErrorCode: SocketError.OperationAborted })
        {
            // Its time is up.
        }
        catch (Exception e)
        {
            failed(e);
        }
    }
}
