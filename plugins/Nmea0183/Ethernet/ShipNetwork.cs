using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Text.RegularExpressions;
using Marine.Nmea;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Nmea0183.Ethernet;

/// <summary>Receives and sends sentences on a ship's Ethernet, in the multicast datagrams of IEC 61162-450.</summary>
[Endpoint("iec61162-450")]
internal sealed partial class ShipNetwork(ShipNetwork.Options options) : IEndpoint
{
    public sealed record Options : ICheckedOptions
    {
        /// <summary>The transmission groups to listen to, by name, such as NAVD and TGTD, or as 239.192.0.4:60004.</summary>
        public IReadOnlyList<TransmissionGroup>? Receive { get; init; }

        /// <summary>The transmission group to send to.</summary>
        public TransmissionGroup? Send { get; init; }

        /// <summary>Our identity on the network: a talker and four digits, such as SI0001. With it, sentences that are addressed to others are dropped.</summary>
        public string? Sfi { get; init; }

        /// <summary>The network interface to use, such as eth0. Without it or `bind`, the system chooses.</summary>
        public string? Interface { get; init; }

        /// <summary>The local address of the interface to use.</summary>
        public IPAddress? Bind { get; init; }

        /// <summary>How many routers a datagram may cross, plus one.</summary>
        [Range(0, 255)]
        public int Ttl { get; init; } = 1;

        public void Check(OptionCheck check)
        {
            check.Require(!check.IsRead || Receive is [_, ..], nameof(Receive), "a route reads this endpoint, so it needs groups to listen to, as in `receive: [NAVD, TGTD]`");
            check.Require(Receive is null || Receive.Distinct().Count() == Receive.Count, nameof(Receive), "a group is listed twice, which would bring each sentence twice; remove one");
            check.Require(!check.IsWritten || Send is not null, nameof(Send), "a route writes to this endpoint, so it needs a group to send to, as in `send: NAVD`");
            check.Require(!check.IsWritten || Sfi is not null, nameof(Sfi), "a route writes to this endpoint, so it needs an identity that nothing else on the network has, as in `sfi: SI0001`");
            check.Require(Sfi is null || Identity().IsMatch(Sfi), nameof(Sfi), "`sfi` is a talker in capitals and a number from 0001 to 9998, such as SI0001");
            check.Require(check.Protocols.All(protocol => protocol.Name == Sentence.ProtocolName), nameof(Send), "IEC 61162-450 carries only sentences; remove `protocol`, and use `convert`");
            if (check.IsWritten && Sfi is not null && Send is not null)
            {
                check.Claim(nameof(Sfi), new Resource($"the line count of {Sfi} in {Send}") { Part = Interface ?? Bind?.ToString() });
            }
        }

        internal UdpSettings SettingsFor(IPEndPoint place)
        {
            var settings = new UdpSettings { Listen = place.Port, Host = place.Address.ToString(), Port = place.Port, Interface = Interface, Ttl = Ttl };
            return Sockets.IsMulticast(place.Address) ? settings with { Group = place.Address, Bind = Bind } : settings with { Bind = place.Address };
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var sender = context.IsWritten ? await UdpSender.OpenAsync(options.SettingsFor(options.Send!.Place), context, cancellationToken) : null;
        using var groups = new GroupInput(options.Sfi, context);
        foreach (var group in context.IsRead ? options.Receive! : [])
        {
            groups.Join(options.SettingsFor(group.Place));
        }

        var peer = string.Join(", ", new[] { context.IsRead ? $"UDP from {string.Join(" and ", options.Receive!)}" : null, sender?.ToString() }.OfType<string>());
        var output = sender is null ? null : new Packer(options.Sfi!, sender, context.Drop);
        await context.ServeAsync(new Connection(peer) { Input = context.IsRead ? groups : null, Output = output, NeverBlocks = true, IsDatagram = true }, cancellationToken);
    }

    // 9999 marks a device that has not been set up.
    [GeneratedRegex(@"^[A-Z][A-Z0-9](?!0000|9999)[0-9]{4}\z")]
    private static partial Regex Identity();
}
