using System.Net;
using System.Net.Sockets;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>Socket set-up that network endpoints share.</summary>
public static class Sockets
{
    /// <summary>Linux's number for the TCP option that <see cref="LimitStall"/> sets.</summary>
    public const int TcpUserTimeout = 18;

    /// <summary>The kernel would take megabytes, which hide a slow reader's progress and which no queue can keep fresh.</summary>
    private const int MostUnsent = 128 * 1024;

    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestStall = TimeSpan.FromSeconds(30);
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

    /// <summary>Connects a TCP socket within 10 s, looking the name up afresh.</summary>
    /// <exception cref="IOException">It could not, and the socket is only fit to be disposed.</exception>
    public static async Task ConnectAsync(Socket socket, string host, int port, TimeProvider clock, CancellationToken cancellationToken)
    {
        var attempt = $"connect to {Authority(host, port)}";
        try
        {
            // After a time-out, disposing the socket ends the attempt.
            await socket.ConnectAsync(host, port, cancellationToken).AsTask().WaitAsync(ConnectTimeout, clock, cancellationToken);
        }
        catch (SocketException e)
        {
            throw Failure(attempt, e);
        }
        catch (TimeoutException e)
        {
            throw new IOException($"cannot {attempt}: no answer in {ConnectTimeout.TotalSeconds} s", e);
        }

        // Retrying a closed local port for long enough meets the one chance that the system dials out from that same port.
        if (socket.LocalEndPoint!.Equals(socket.RemoteEndPoint))
        {
            throw Failure(attempt, new SocketException((int)SocketError.ConnectionRefused));
        }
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

    /// <summary>Has Linux end a connection whose peer takes nothing for 30 s, or lifts that limit.</summary>
    /// <remarks>Keep-alive rests while data is unacknowledged, and Linux would retransmit for a quarter of an hour.</remarks>
    public static void LimitStall(Socket socket, bool isLimited = true)
    {
        if (OperatingSystem.IsLinux())
        {
            socket.SetRawSocketOption((int)SocketOptionLevel.Tcp, TcpUserTimeout, BitConverter.GetBytes(isLimited ? (int)LongestStall.TotalMilliseconds : 0));
        }
    }

    /// <summary>A host and port as a URL has them, with an IPv6 address in brackets.</summary>
    public static string Authority(string host, int port) => host.Contains(':') ? $"[{host.Trim('[', ']')}]:{port}" : $"{host}:{port}";

    /// <summary>An IPv4 peer of a dual-mode socket, as people write it.</summary>
    public static IPEndPoint Plain(EndPoint endPoint) =>
        (IPEndPoint)endPoint is { Address.IsIPv4MappedToIPv6: true } mapped
            ? new(mapped.Address.MapToIPv4(), mapped.Port)
            : (IPEndPoint)endPoint;

    /// <summary>Whether what is sent to this address goes to one socket of this machine.</summary>
    public static bool IsLoopbackUnicast(IPAddress address) => IPAddress.IsLoopback(address) && !address.Equals(LoopbackBroadcast);

    /// <summary>Whether the address is a group's, of either IP version.</summary>
    public static bool IsMulticast(IPAddress address) =>
        address.IsIPv6Multicast || (address.AddressFamily == AddressFamily.InterNetwork && address.GetAddressBytes()[0] is >= 224 and <= 239);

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
