using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Xml.Linq;
using Marine.Plugins.Techsas.Codec;
using Marine.Plugins.Techsas.Documents;
using Marine.Plugins.Techsas.Publishing;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Techsas.Network;

/// <summary>A TECHSAS acquisition server: broadcasts messages of any protocol as data, announces their devices and answers requests for descriptions.</summary>
[Endpoint("techsas-server", DefaultProtocol = TechsasProtocol.ProtocolName, KeepsMessages = true)]
internal sealed class ServerEndpoint(ServerEndpoint.Options options, TimeProvider clock, ILog log) : IEndpoint
{
    private readonly Roster _roster = new(clock);
    private Sampler? _sampler;

    public sealed record Options : ICheckedOptions, IListenOptions
    {
        /// <summary>Where configurations and data go: best the broadcast address of the ship's network.</summary>
        public string Host { get; init; } = "255.255.255.255";

        /// <summary>The UDP port that configurations go to.</summary>
        [Range(1, 65535)]
        public int AnnouncePort { get; init; } = 4000;

        /// <summary>The UDP port that data go to.</summary>
        [Range(1, 65535)]
        public int DataPort { get; init; } = 10000;

        /// <summary>The TCP port on which descriptions are asked for. With 0 the system picks one, and clients learn which.</summary>
        [Range(0, 65535)]
        public int Port { get; init; } = 4001;

        /// <summary>The local address to use. Without it, requests are taken on all interfaces.</summary>
        public IPAddress? Bind { get; init; }

        /// <summary>The networks that may ask for descriptions. Without it, all.</summary>
        public IReadOnlyList<IPNetwork>? Allow { get; init; }

        /// <summary>The most clients that may ask at once.</summary>
        [Range(1, 10000)]
        public int MaxClients { get; init; } = 64;

        /// <summary>Names for the equipment and its data, by the name of the input that it is on.</summary>
        public IReadOnlyDictionary<string, DeviceOptions>? Devices { get; init; }

        public void Check(OptionCheck check)
        {
            TcpAcceptor.Check(this, check);
            DeviceOptions.Check(Devices, nameof(Devices), check);
            check.Require(!check.IsRead, nameof(Host), "a techsas-server cannot be read; use `type: techsas-client`");
            check.Refuse(nameof(Host), Sockets.FaultInHost(Host));
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        var settings = new UdpSettings { Host = options.Host, Bind = options.Bind };
        using var announcer = await UdpSender.OpenAsync(settings with { Port = options.AnnouncePort }, context, cancellationToken);
        using var data = await UdpSender.OpenAsync(settings with { Port = options.DataPort }, context, cancellationToken);
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var acceptor = new TcpAcceptor(options, context, clock, log);
        var accepting = acceptor.RunAsync(client => AnswerAsync(client, context, attempt.Token), attempt.Token);
        await (accepting.IsCompleted ? accepting : Task.CompletedTask);

        var own = options.Bind is { } bind && !bind.Equals(IPAddress.Any) && !bind.Equals(IPAddress.IPv6Any) ? bind : announcer.LocalAddress;
        XElement[] addresses =
        [
            Xml.Element("broadcastaddress", ("host", options.Host), ("port", options.DataPort)),
            Xml.Element("descriptionaddress", ("host", own.ToString()), ("port", acceptor.Port), ("protocol", "tcp")),
        ];
        var broadcaster = new Broadcaster(_sampler ??= new(options.Devices, context.Drop), _roster, announcer, data, addresses, context.Drop);
        Task[] work =
        [
            accepting,
            broadcaster.BeatAsync(clock, attempt.Token),
            context.ServeAsync(new Connection(data.ToString()) { Output = broadcaster, IsDatagram = true }, attempt.Token),
        ];
        var first = await Task.WhenAny(work);
        await attempt.CancelAsync();
        await Task.WhenAll(work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
    }

    private async Task AnswerAsync(AcceptedClient client, EndpointContext context, CancellationToken cancellationToken)
    {
        using var timeout = new CancellationTokenSource(2 * Exchange.Patience, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellationToken);
        var exchange = new Exchange(client.Socket, context.Drop);
        while (await exchange.ReadAsync(either.Token).ConfigureAwait(ConfigureAwaitOptions.ForceYielding) is { } request)
        {
            if (request.Kind == Xml.Request && _roster.Find(MessageId.Of(request)!) is { } description)
            {
                await client.Link.WriteAsync(description.Bytes, either.Token);
                timeout.CancelAfter(2 * Exchange.Patience);
            }
            else
            {
                context.Drop(DropReasons.UnknownType);
            }
        }
    }
}
