using System.ComponentModel.DataAnnotations;
using System.Net;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Network;

internal sealed record UdpOptions : ICheckedOptions
{
    /// <summary>To receive: the port to listen on. With 0 the system picks one, and the log says which.</summary>
    [Range(0, 65535)]
    public int? Listen { get; init; }

    /// <summary>The local address to listen on; for multicast, that of the interface to use. Without it, all interfaces.</summary>
    public IPAddress? Bind { get; init; }

    /// <summary>To receive: the multicast group to join.</summary>
    public IPAddress? Group { get; init; }

    /// <summary>To send: a name, or a unicast, broadcast or multicast address. Without it, the broadcast address of `interface`.</summary>
    public string? Host { get; init; }

    /// <summary>To send: the remote port.</summary>
    [Range(1, 65535)]
    public int? Port { get; init; }

    /// <summary>The network interface to use, such as wlan0. Without it or `bind`, the system chooses.</summary>
    public string? Interface { get; init; }

    /// <summary>How many routers a multicast datagram may cross, plus one.</summary>
    [Range(0, 255)]
    public int Ttl { get; init; } = 1;

    /// <summary>Sends the fragments of an AIS message in one datagram, so that they arrive together or not at all.</summary>
    public bool Coalesce { get; init; }

    internal UdpSettings Settings => new() { Listen = Listen, Bind = Bind, Group = Group, Host = Host, Port = Port, Interface = Interface, Ttl = Ttl, Coalesce = Coalesce };

    public void Check(OptionCheck check)
    {
        if (Listen is { } port && (check.IsRead || !check.IsWritten))
        {
            var claim = Group is null ? Resource.Port("UDP", port, Bind) : new Resource($"UDP port {port} of group {Group}") { Part = Interface ?? Bind?.ToString() };
            check.Claim(nameof(Listen), claim with { Part = claim.Part ?? Settings.OnlyInterface });
        }
        else if (check.IsRead)
        {
            check.Error(nameof(Listen), $"a route reads this endpoint, so it needs a port to listen on, as in `listen: {Port ?? 10110}`; `port` is only for sending");
        }

        if (check.IsWritten && ((Host ?? Interface) is null || Port is null))
        {
            check.Error((Host ?? Interface) is null ? nameof(Host) : nameof(Port), "a route writes to this endpoint, so it needs both `host` and `port` to send to");
        }

        if (Host is not null && Sockets.FaultInHost(Host) is { } fault)
        {
            check.Error(nameof(Host), fault);
        }

        if (Group is not null && !Sockets.IsMulticast(Group))
        {
            check.Error(nameof(Group), "`group` takes a multicast address, such as 239.192.0.1 or ff02::1; broadcasts arrive without one");
        }

        var hearsShip = check.IsRead && IsShipGroup(Group, Listen);
        if (check.Protocols is [{ Name: "nmea0183" }] && (hearsShip || (check.IsWritten && IPAddress.TryParse(Host, out var host) && IsShipGroup(host, Port))))
        {
            check.Warning(hearsShip ? nameof(Group) : nameof(Host), "this is a group of IEC 61162-450, whose header and line count `udp` does not know; use `type: iec61162-450`");
        }
    }

    private static bool IsShipGroup(IPAddress? address, int? port) => address?.GetAddressBytes() is [239, 192, 0, > 0 and <= 64 and var number] && port == 60_000 + number;
}
