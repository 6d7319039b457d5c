using System.Net;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Network.Mdns;

/// <summary>A port that apps are to find.</summary>
/// <param name="Name">What they show for it.</param>
/// <param name="Services">What they look for.</param>
/// <param name="Port">Its number.</param>
internal sealed record Offer(string Name, IReadOnlyList<Service> Services, int Port)
{
    /// <summary>The lifetimes that RFC 6762 recommends for records that do and do not name a host.</summary>
    private const uint Short = 120, Long = 4500;

    /// <summary>The list of all kinds of service, which other responders add to.</summary>
    public static byte[] Catalogue { get; } = Names.Of("_services", "_dns-sd", "_udp", "local");

    /// <summary>Its records on the network where we have this address.</summary>
    /// <remarks>The machine's own name belongs to the system's responder, which would give it up if we contradicted it. One made of the address clashes with nobody's.</remarks>
    public Entry[] RecordsAt(IPAddress address)
    {
        var host = Names.Of($"marine-router-{address.ToString().Replace('.', '-')}", "local");

        // A resolver that is not told that there is no IPv6 address may wait seconds for one. The bitmap has the bit for A.
        return [.. Services.SelectMany(service => RecordsOf(service, host)), new(host, Kind.Address, Short, address.GetAddressBytes()), new(host, Kind.Inventory, Short, [.. host, 0, 1, 0x40])];
    }

    private Entry[] RecordsOf(Service service, byte[] host)
    {
        string[] labels = [.. service.Type.Split('.'), "local"];
        var (type, instance) = (Names.Of(labels), Names.Of([Name, .. labels]));
        return
        [
            new(Catalogue, Kind.Pointer, Long, type),
            new(type, Kind.Pointer, Long, instance),
            new(instance, Kind.Service, Short, [.. Packet.Words(0, 0, Port), .. host]),
            new(instance, Kind.Text, Long, [.. Names.Counted(service.Text.DefaultIfEmpty(""))]),
        ];
    }
}
