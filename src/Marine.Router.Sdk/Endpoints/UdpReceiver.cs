using System.Net;
using System.Net.Sockets;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>The receiving half of a UDP endpoint.</summary>
public sealed class UdpReceiver(Socket socket, EndpointContext endpoint) : IInput, IDisposable
{
    private const int KernelBufferSize = 1 << 20;
    private const int MostSenders = 256;
    private const int ReadsPerTurn = 64;

    private readonly RecentTable<SocketAddress, string> _names = new(MostSenders);

    /// <summary>Starts to listen, for an endpoint that hands every datagram to the host.</summary>
    public static UdpReceiver Open(UdpSettings options, EndpointContext endpoint)
    {
        var socket = Listen(options);
        SocketLink.CompleteInline(socket);
        return new UdpReceiver(socket, endpoint);
    }

    /// <summary>Binds a socket that shares broadcasts with other programs, for an endpoint that reads it by itself.</summary>
    public static Socket Listen(UdpSettings options)
    {
        var address = LocalAddress(options);
        var socket = Sockets.Create(address, SocketType.Dgram);
        try
        {
            // Other programs may want the same broadcasts, but unicast reaches only the last to bind, which would rob the first unseen.
            if (options.Group is not null || !IsUnicast(address))
            {
                Share(socket);
            }

            Interfaces.Confine(socket, options.OnlyInterface);
            socket.ReceiveBufferSize = KernelBufferSize;
            socket.Bind(new IPEndPoint(address, options.Listen!.Value));
            if (options.Group is { } group)
            {
                Multicast.Join(socket, group, options);
            }

            return socket;
        }
        catch (SocketException e)
        {
            socket.Dispose();
            throw Sockets.Failure($"listen on UDP port {options.Listen}", e);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <inheritdoc/>
    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        var buffer = new byte[ushort.MaxValue];
        var from = new SocketAddress(socket.AddressFamily);
        var readsInARow = 0;
        while (true)
        {
            var reading = socket.ReceiveFromAsync(buffer, SocketFlags.None, from, cancellationToken);
            readsInARow = reading.IsCompleted ? readsInARow + 1 : 0;
            var count = await reading;
            var sender = NameOf(from);
            if (UdpSender.IsOwn(sender, endpoint))
            {
                endpoint.Drop(DropReasons.Echo);
            }
            else
            {
                await intake.WriteDatagramAsync(buffer.AsMemory(0, count), sender);
            }

            if (readsInARow == ReadsPerTurn)
            {
                readsInARow = 0;
                await Task.Yield();
            }
        }
    }

    /// <inheritdoc/>
    public void Dispose() => socket.Dispose();

    /// <inheritdoc/>
    public override string ToString() => $"UDP port {((IPEndPoint)socket.LocalEndPoint!).Port}";

    private static IPAddress LocalAddress(UdpSettings options) => options.Group switch
    {
        null => options.Bind ?? Sockets.AllInterfaces,

        // Bound to the group, a socket hears no other group that shares the port. Windows cannot bind to one.
        var group when !OperatingSystem.IsWindows() => Multicast.Scoped(group, options),
        { AddressFamily: AddressFamily.InterNetwork } => IPAddress.Any,
        _ => IPAddress.IPv6Any,
    };

    private static bool IsUnicast(IPAddress address)
    {
        if (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any) || Sockets.IsMulticast(address))
        {
            return false;
        }

        // Only the system knows its networks' broadcast addresses, and it refuses to connect to one. Connecting sends nothing.
        using var probe = new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            probe.Connect(address, port: 9);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private static void Share(Socket socket)
    {
        // ReuseAddress would also set SO_REUSEPORT on Linux, which deals unicast datagrams out at random.
        if (OperatingSystem.IsLinux())
        {
            const int SolSocket = 1, SoReuseAddr = 2;
            socket.SetRawSocketOption(SolSocket, SoReuseAddr, BitConverter.GetBytes(1));
        }
        else
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        }
    }

    private string NameOf(SocketAddress address)
    {
        if (!_names.TryGet(address, out var name))
        {
            // The socket overwrites its address with each datagram, so the key is a copy.
            var sender = new IPEndPoint(IPAddress.Any, 0).Create(address);
            _names.Set(sender.Serialize(), name = Sockets.Plain(sender).ToString());
        }

        return name;
    }
}
