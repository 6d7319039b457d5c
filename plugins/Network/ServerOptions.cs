using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Text;
using Marine.Plugins.Network.Mdns;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Network;

/// <summary>What TCP and WebSocket servers have in common.</summary>
internal abstract record ServerOptions : IListenOptions, ICheckedOptions
{
    /// <summary>The port to listen on. With 0 the system picks one, and the log says which.</summary>
    [Range(0, 65535)]
    public required int Port { get; init; }

    /// <summary>The local address to listen on. Without it, all interfaces.</summary>
    public IPAddress? Bind { get; init; }

    /// <summary>The networks or addresses that may connect, such as 192.168.4.0/24. Without it, all may.</summary>
    public IReadOnlyList<IPNetwork>? Allow { get; init; }

    /// <summary>The most clients at once. Further ones are closed at once, and counted.</summary>
    [Range(1, 65536)]
    public int MaxClients { get; init; } = 1024;

    /// <summary>Announces the port by mDNS under this name, such as the boat's, so that apps find it. Without it, nothing is announced.</summary>
    public string? Announce { get; init; }

    internal abstract Transport Transport { get; }

    public virtual void Check(OptionCheck check)
    {
        TcpAcceptor.Check(this, check);
        if (Announce is not null)
        {
            check.Require(
                Encoding.UTF8.GetByteCount(Announce) is > 0 and <= Names.LongestLabel && !Announce.Any(char.IsControl) && !bool.TryParse(Announce, out _),
                nameof(Announce),
                "`announce` takes the name for apps to show, of up to 63 bytes, as in `announce: Albatross`; leave it out to announce nothing");
            check.Require(check.Protocols is [] || ServicesOf(check.Protocols) is not [], nameof(Announce), "no app looks for this protocol on this kind of server; remove `announce`");
            check.Require(Bind is null || !IPAddress.IsLoopback(Bind), nameof(Announce), "no other machine can reach a loopback address; remove `bind` or `announce`");
        }
    }

    internal Service[] ServicesOf(IReadOnlyList<Protocol> protocols) => [.. protocols.OfType<IAnnounced>().SelectMany(protocol => protocol.ServicesOver(Transport))];
}
