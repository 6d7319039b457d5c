using System.Net;
using System.Net.Sockets;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>Joins and sends to groups, on the interface that the options choose.</summary>
internal static class Multicast
{
    public static void Join(Socket socket, IPAddress group, UdpSettings options)
    {
        var index = InterfaceIndex(group, options);
        if (group.AddressFamily == AddressFamily.InterNetwork)
        {
            socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, new MulticastOption(group, index));
        }
        else
        {
            socket.SetSocketOption(SocketOptionLevel.IPv6, SocketOptionName.AddMembership, new IPv6MulticastOption(group, index));
        }
    }

    public static void Aim(Socket socket, IPAddress group, UdpSettings options)
    {
        var index = InterfaceIndex(group, options);
        var isV4 = group.AddressFamily == AddressFamily.InterNetwork;
        var level = isV4 ? SocketOptionLevel.IP : SocketOptionLevel.IPv6;
        socket.SetSocketOption(level, SocketOptionName.MulticastTimeToLive, options.Ttl);
        if (index != 0)
        {
            // For IPv4 the option is an address, unless it is small enough, in network order, to be an index.
            socket.SetSocketOption(level, SocketOptionName.MulticastInterface, isV4 ? IPAddress.HostToNetworkOrder(index) : index);
        }
    }

    /// <summary>The group with the scope that a link-local IPv6 address needs before it can be bound or dialled.</summary>
    public static IPAddress Scoped(IPAddress group, UdpSettings options) =>
        group.AddressFamily == AddressFamily.InterNetwork ? group : new IPAddress(group.GetAddressBytes(), InterfaceIndex(group, options));

    private static int InterfaceIndex(IPAddress group, UdpSettings options)
    {
        var bind = IPAddress.Any.Equals(options.Bind) || IPAddress.IPv6Any.Equals(options.Bind) ? null : options.Bind;
        if (options.Interface is null && bind is null)
        {
            return group.AddressFamily == AddressFamily.InterNetwork ? 0 : (int)group.ScopeId;
        }

        var properties = (options.Interface is { } name ? Interfaces.Named(name) : Interfaces.WithAddress(bind!)).GetIPProperties();
        return group.AddressFamily == AddressFamily.InterNetwork
            ? properties.GetIPv4Properties().Index
            : properties.GetIPv6Properties().Index;
    }
}
