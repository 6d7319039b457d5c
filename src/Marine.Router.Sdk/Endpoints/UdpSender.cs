using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>The sending half of a UDP endpoint. It has a port of its own, by which its datagrams are known if they come back.</summary>
public sealed class UdpSender : IOutput, IDisposable
{
    /// <summary>The most bytes in a datagram. A longer message is sent in several.</summary>
    public const int LargestDatagram = 65507;

    /// <summary>What Ethernet carries in one piece, over either IP version.</summary>
    private const int LargestCoalesced = 1452;

    private static readonly ConcurrentDictionary<string, UdpSender> ByLocalAddress = new();

    private readonly Socket _socket;
    private readonly EndpointContext _endpoint;
    private readonly IPEndPoint _remote;
    private readonly SocketAddress _destination;
    private readonly string _local;
    private readonly bool _coalesces;

    private UdpSender(Socket socket, IPEndPoint remote, bool coalesces, EndpointContext endpoint)
    {
        _coalesces = coalesces;
        _socket = socket;
        _remote = remote;
        _destination = remote.Serialize();
        _endpoint = endpoint;
        _local = Sockets.Plain(socket.LocalEndPoint!).ToString();
        SocketLink.CompleteInline(socket);
        ByLocalAddress[_local] = this;
    }

    /// <summary>The address of this machine that the datagrams leave from.</summary>
    public IPAddress LocalAddress => Sockets.Plain(_socket.LocalEndPoint!).Address;

    /// <summary>Looks the host up, and makes sure that there is a way to it.</summary>
    public static async Task<UdpSender> OpenAsync(UdpSettings options, EndpointContext endpoint, CancellationToken cancellationToken)
    {
        try
        {
            // Nothing tells a UDP sender which of a name's addresses is listened on, and marine gear mostly has IPv4 only.
            var address = options.Host is null ? Interfaces.BroadcastAddressOf(options.Interface!)
                : IPAddress.TryParse(options.Host, out var literal) ? literal
                : (await Dns.GetHostAddressesAsync(options.Host, cancellationToken)).MinBy(found => found.AddressFamily != AddressFamily.InterNetwork)!;
            var remote = new IPEndPoint(Sockets.IsMulticast(address) ? Multicast.Scoped(address, options) : address, options.Port!.Value);

            // Connecting sends nothing, but shows that there is a route and which local address it leaves by. The
            // socket that sends stays unconnected, or else a listener that is away would make every other send fail.
            using var probe = Create(remote.Address, options, IPAddress.Broadcast.Equals(address) ? options.Bind : null);
            await probe.ConnectAsync(remote, cancellationToken);
            return new UdpSender(Create(remote.Address, options, ((IPEndPoint)probe.LocalEndPoint!).Address), remote, options.Coalesce, endpoint);
        }
        catch (SocketException e)
        {
            throw Sockets.Failure($"send to UDP {options.Host ?? options.Interface}:{options.Port}", e);
        }
    }

    /// <summary>Whether a datagram is the router's own, heard again. Only unicast over loopback to another endpoint can be meant that way.</summary>
    public static bool IsOwn(string sender, EndpointContext hearer) =>
        ByLocalAddress.TryGetValue(sender, out var own) && (own._endpoint == hearer || !Sockets.IsLoopbackUnicast(own._remote.Address));

    /// <inheritdoc/>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        while (messages.Count > 0)
        {
            var (count, length) = _coalesces ? FirstPayloadOf(messages) : (1, messages.First.Bytes.Length);
            for (var rest = messages.Bytes[..length]; !rest.IsEmpty;)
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

            for (; count > 0; count--)
            {
                messages.RemoveFirst();
            }
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        ByLocalAddress.TryRemove(_local, out _);
        _socket.Dispose();
    }

    /// <inheritdoc/>
    public override string ToString() => $"UDP to {_remote}";

    /// <summary>The first message, and the fragments that follow it to complete its payload.</summary>
    private static (int Count, int Length) FirstPayloadOf(MessageBatch messages)
    {
        var (count, length) = (0, 0);
        foreach (var message in messages)
        {
            var part = message.Protocol.IsFragment(message.Bytes) ? message.Part : Part.Whole;
            if (count > 0 && (part.IsFirst || length + message.Bytes.Length > LargestCoalesced))
            {
                break;
            }

            (count, length) = (count + 1, length + message.Bytes.Length);
            if (part.IsLast)
            {
                break;
            }
        }

        return (count, length);
    }

    private static Socket Create(IPAddress remote, UdpSettings options, IPAddress? local)
    {
        var socket = new Socket(remote.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            socket.EnableBroadcast = remote.AddressFamily == AddressFamily.InterNetwork;
            Interfaces.Confine(socket, options.OnlyInterface);
            if (Sockets.IsMulticast(remote))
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
