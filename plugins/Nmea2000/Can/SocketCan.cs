using System.ComponentModel.DataAnnotations;
using System.Text;
using Marine.Plugins.Nmea2000.Formats;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea2000.Can;

/// <summary>An NMEA 2000 bus on a Linux CAN interface. Unless a route writes to it, the router only listens.</summary>
[Endpoint("socketcan", DefaultProtocol = Nmea2000Protocol.ProtocolName)]
internal sealed class SocketCan(SocketCan.Options options, TimeProvider clock, ILog log) : IEndpoint
{
    /// <summary>In bytes of the plain format. It leaves the other devices a third of the bus or more, and has the host keep a backlog fresh.</summary>
    private const double FairShare = 28_000;

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The CAN interface, which must be up at 250 kbit/s.</summary>
        public string Interface { get; init; } = "can0";

        /// <summary>The address to claim first. If another device keeps it, the next free one is taken.</summary>
        [Range(0, Node.HighestAddress)]
        public int Address { get; init; } = 100;

        /// <summary>Tells this router from others on the bus. Without it, a number made from the machine's name.</summary>
        [Range(0, Identity.MostUniqueNumber)]
        public int? UniqueNumber { get; init; }

        /// <summary>The device instance, by which displays list it.</summary>
        [Range(0, 255)]
        public int Instance { get; init; }

        public void Check(OptionCheck check)
        {
            check.Claim(nameof(Interface), new Resource($"the CAN interface {Interface}"));
            check.Require(check.Protocols is [] or [Nmea2000Protocol { Format: Format.Plain }], nameof(Interface), "a CAN bus carries nmea2000 and has no `format`; leave both out");
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var port = CanPort.Open(options.Interface, clock);
        await ServeAsync(port, context, cancellationToken);
    }

    internal async Task ServeAsync(ICanPort port, EndpointContext context, CancellationToken cancellationToken)
    {
        var number = options.UniqueNumber ?? (int)(Fingerprint.Of(Encoding.UTF8.GetBytes(Environment.MachineName)) % Identity.MostUniqueNumber);
        using var node = new Node(port, new Identity(number, options.Instance), options.Address, clock, log);
        var link = new BusLink(port, node, context, clock);
        await context.ServeAsync(new Connection(options.Interface) { Input = link, Output = link, NeverBlocks = true, BytesPerSecond = FairShare }, cancellationToken);
    }
}
