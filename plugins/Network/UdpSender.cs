using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Network;

/// <summary>The sending half of a UDP endpoint. It has a port of its own, by which its datagrams are known if they come back.</summary>
internal sealed class UdpSender : IOutput, IDisposable
{
    private const int LargestDatagram = 65507;

    private static readonly ConcurrentDictionary<string, UdpSender> ByLocalAddress = new();

    private readonly Socket _socket;
    private readonly EndpointContext _endpoint;
    private readonly IPEndPoint _remote;
    private readonly SocketAddress _destination;
    private readonly string _local;

    private UdpSender(Socket socket, IPEndPoint remote, EndpointContext endpoint)
    {
        _socket = socket;
        _remote = remote;
        _destination = remote.Serialize();
        _endpoint = endpoint;
        _local = Sockets.Plain(socket.LocalEndPoint!).ToString();
        SocketLink.CompleteInline(socket);
        ByLocalAddress[_local] = this;
    }

    public static async Task<UdpSender> OpenAsync(UdpOptions options, EndpointContext endpoint, CancellationToken cancellationToken)
    {
        try
        {
            // Nothing tells a UDP sender which of a name's addresses is listened on, and marine gear mostly has IPv4 only.
            var address = options.Host is null ? Interfaces.BroadcastAddressOf(options.Interface!)
                : IPAddress.TryParse(options.Host, out var literal) ? literal
                : (await Dns.GetHostAddressesAsync(options.Host, cancellationToken)).MinBy(found => found.AddressFamily != AddressFamily.InterNetwork)!;
            var remote = new IPEndPoint(UdpOptions.IsMulticast(address) ? Multicast.Scoped(address, options) : address, options.Port!.Value);

            // Connecting sends nothing, but shows that there is a route and which local address it leaves by. The
            // socket that sends stays unconnected, or else a listener that is away would make every other send fail.
            using var probe = Create(remote.Address, options, IPAddress.Broadcast.Equals(address) ? options.Bind : null);
            await probe.ConnectAsync(remote, cancellationToken);
            return new UdpSender(Create(remote.Address, options, ((IPEndPoint)probe.LocalEndPoint!).Address), remote, endpoint);
        }
        catch (SocketException e)
        {
            throw Sockets.Failure($"send to UDP {options.Host ?? options.Interface}:{options.Port}", e);
        }
    }

    /// <summary>Whether a datagram is the router's own, heard again. Only unicast over loopback to another endpoint can be meant that way.</summary>
    public static bool IsOwn(string sender, EndpointContext hearer) =>
        ByLocalAddress.TryGetValue(sender, out var own) && (own._endpoint == hearer || !Sockets.IsLoopbackUnicast(own._remote.Address));

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        for (; messages.Count > 0; messages.RemoveFirst())
        {
            for (var rest = messages.Bytes[..messages.First.Bytes.Length]; !rest.IsEmpty;)
            {
                try
                {
                    rest = rest[await _socket.SendToAsync(rest[..Math.Min(rest.Length, LargestDatagram)], SocketFlags.None, _destination, cancellationToken)..];
                }
                catch (SocketException e)
                {
                    throw Sockets.Failure($"send to UDP {_remote}", e);
                }
            }
        }
    }

    public void Dispose()
    {
        ByLocalAddress.TryRemove(_local, out _);
        _socket.Dispose();
    }

    public override string ToString() => $"UDP to {_remote}";

    private static Socket Create(IPAddress remote, UdpOptions options, IPAddress? local)
    {
        var socket = new Socket(remote.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            socket.EnableBroadcast = remote.AddressFamily == AddressFamily.InterNetwork;
            Interfaces.Confine(socket, options.OnlyInterface);
            if (UdpOptions.IsMulticast(remote))
            {
                Multicast.Aim(socket, remote, options);
            }

            if (local?.AddressFamily == remote.AddressFamily)
            {
                socket.Bind(new IPEndPoint(local, 0));
            }

            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
