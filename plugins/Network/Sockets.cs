using System.Net;
using System.Net.Sockets;

namespace Marine.Plugins.Network;

/// <summary>Socket set-up that the network endpoints share.</summary>
internal static class Sockets
{
    /// <summary>All interfaces, of both IP versions where the machine has both.</summary>
    public static IPAddress AllInterfaces => Socket.OSSupportsIPv6 ? IPAddress.IPv6Any : IPAddress.Any;

    /// <summary>Makes a socket to bind to this address.</summary>
    public static Socket Create(IPAddress local, SocketType type)
    {
        var socket = new Socket(local.AddressFamily, type, type == SocketType.Stream ? ProtocolType.Tcp : ProtocolType.Udp);
        if (local.Equals(IPAddress.IPv6Any))
        {
            socket.DualMode = true;
        }

        return socket;
    }

    /// <summary>Sends small writes at once, and notices within 30 s a silent peer that has vanished without closing.</summary>
    public static void TuneStream(Socket socket, bool keepAlive)
    {
        socket.NoDelay = true;
        if (keepAlive)
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 15);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 5);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, 3);
        }
    }

    /// <summary>An IPv4 peer of a dual-mode socket, as people write it.</summary>
    public static IPEndPoint Plain(EndPoint endPoint) =>
        (IPEndPoint)endPoint is { Address.IsIPv4MappedToIPv6: true } mapped ? new(mapped.Address.MapToIPv4(), mapped.Port) : (IPEndPoint)endPoint;

    /// <summary>Says what was being tried, which a socket's own message does not.</summary>
    public static IOException Failure(string attempt, SocketException cause) => new($"cannot {attempt}: {cause.Message}", cause);

    /// <summary>What is wrong with a host name or address, if anything.</summary>
    public static string? FaultInHost(string host) =>
        Uri.CheckHostName(host) != UriHostNameType.Unknown ? null : "`host` takes a name or an address alone; the port goes in `port`";
}
