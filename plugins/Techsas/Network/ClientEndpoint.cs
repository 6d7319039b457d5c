using System.ComponentModel.DataAnnotations;
using System.Net;
using Marine.Plugins.Techsas.Codec;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Techsas.Network;

/// <summary>Finds TECHSAS devices by their announcements, asks for their descriptions and reads their data.</summary>
[Endpoint("techsas-client", DefaultProtocol = TechsasProtocol.ProtocolName)]
internal sealed class ClientEndpoint(ClientEndpoint.Options options, TimeProvider clock, ILog log) : IEndpoint
{
    public sealed record Options : ICheckedOptions
    {
        /// <summary>The UDP port on which servers announce themselves.</summary>
        [Range(0, 65535)]
        public int Listen { get; init; } = 4000;

        /// <summary>The local address to listen on. Without it, all interfaces; most systems give broadcasts only to that.</summary>
        public IPAddress? Bind { get; init; }

        /// <summary>The network interface to keep to, such as eth0.</summary>
        public string? Interface { get; init; }

        /// <summary>The ids of the devices to read. Without it, all.</summary>
        public IReadOnlyList<string>? Devices { get; init; }

        /// <summary>The data ports that an announcement may have it listen on. Without it, any from 1024 up.</summary>
        public IReadOnlyList<int>? DataPorts { get; init; }

        /// <summary>The networks in which a description may be asked for, beside the machine that announced it.</summary>
        public IReadOnlyList<IPNetwork>? Allow { get; init; }

        public void Check(OptionCheck check)
        {
            check.Claim(nameof(Listen), Resource.Port("UDP", Listen, Bind));
            check.Require(!check.IsWritten, nameof(Listen), "a techsas-client cannot be written to; use `type: techsas-server`");
            check.Require(check.Protocols.All(protocol => protocol.Name == TechsasProtocol.ProtocolName), nameof(Listen), "a techsas-client speaks only techsas; leave `protocol` out");
            check.Require(Devices is not [], nameof(Devices), "an empty `devices` reads nothing; list some ids, or leave it out to read all");
            check.Require(DataPorts?.All(port => port is > 0 and <= 65535) != false, nameof(DataPorts), "a port is from 1 to 65535");
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var discovery = new Discovery(options, context, clock, log);
        await context.ServeAsync(new Connection($"UDP port {discovery.Port}") { Input = discovery }, cancellationToken);
    }
}
