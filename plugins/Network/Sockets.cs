using System.Net;
using System.Net.Sockets;

namespace Marine.Plugins.Network;

/// <summary>Socket set-up that the network endpoints share.</summary>
internal static class Sockets
{
    /// <summary>The kernel would take megabytes, which hide a slow reader's progress and which no queue can keep fresh.</summary>
    private const int MostUnsent = 128 * 1024;

    private static readonly IPAddress LoopbackBroadcast = new([127, 255, 255, 255]);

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
        if (OperatingSystem.IsLinux())
        {
            const int TcpNotSentLowWater = 25;
            socket.SetRawSocketOption((int)SocketOptionLevel.Tcp, TcpNotSentLowWater, BitConverter.GetBytes(MostUnsent));
        }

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
        (IPEndPoint)endPoint is { Address.IsIPv4MappedToIPv6: true } mapped
            ? new(mapped.Address.MapToIPv4(), mapped.Port)
            : (IPEndPoint)endPoint;

    /// <summary>Whether what is sent to this address goes to one socket of this machine.</summary>
    public static bool IsLoopbackUnicast(IPAddress address) => IPAddress.IsLoopback(address) && !address.Equals(LoopbackBroadcast);

    /// <summary>Says what was being tried, which a socket's own message does not.</summary>
    public static IOException Failure(string attempt, SocketException cause) => new($"cannot {attempt}: {cause.Message}", cause);

    /// <summary>What is wrong with a host name or address, if anything.</summary>
    public static string? FaultInHost(string host) =>
        Uri.CheckHostName(host) == UriHostNameType.Unknown ? "`host` takes a name or an address alone; the port goes in `port`"
        : IsOddAddress(host) ? "`host` takes an IPv4 address as four numbers from 0 to 255 with no leading zeros, such as 192.168.4.10; the system reads other forms as other machines"
        : null;

    // To the system 010 is octal, 192.168.4 is 192.168.0.4, and 10110 is 0.0.39.126.
    private static bool IsOddAddress(string host) => IPAddress.TryParse(host, out var address)
        ? address.AddressFamily == AddressFamily.InterNetwork && address.ToString() != host
        : host.All(c => c == '.' || char.IsAsciiDigit(c));
}
