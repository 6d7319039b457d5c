using System.Net;
using System.Threading.Channels;
using System.Xml.Linq;
using Marine.Plugins.Techsas.Codec;
using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Techsas.Network;

/// <summary>A client's input. Datagrams, answers and the timer take turns through one queue, so the tables need no lock.</summary>
/// <remarks>Descriptions go into the routes again with each configuration, so that a log or an output that starts late is soon complete.</remarks>
internal sealed class Discovery : IInput, IDisposable
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private const int MostDevices = 256;
    private const int FirstUnreservedPort = 1024;

    private readonly ClientEndpoint.Options _options;
    private readonly EndpointContext _context;
    private readonly TimeProvider _clock;
    private readonly ILog _log;
    private readonly Ports _ports;
    private readonly Descriptions _descriptions;
    private readonly Channel<Action> _turns = Channel.CreateBounded<Action>(64);
    private readonly Dictionary<string, TimeSpan> _devices = [];
    private readonly TechsasProtocol _protocol = new();
    private readonly Source _source = new("", "");
    private readonly MessageBatch _batch = new();
    private CancellationToken _over;

    public Discovery(ClientEndpoint.Options options, EndpointContext context, TimeProvider clock, ILog log)
    {
        (_options, _context, _clock, _log) = (options, context, clock, log);
        _descriptions = new(_turns.Writer, Emit, context.Drop, clock, log);
        _ports = new(
            new() { Bind = options.Bind, Interface = options.Interface },
            context,
            (datagram, sender) => _turns.Writer.WriteAsync(() => Hear(datagram, sender)),
            failure => _turns.Writer.TryComplete(failure));
        Port = _ports.Keep(options.Listen, TimeSpan.MaxValue);
    }

    public int Port { get; }

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        _over = cancellationToken;
        using var timer = _clock.CreateTimer(_ => _turns.Writer.TryWrite(Expire), null, Roster.Beat, Roster.Beat);
        await foreach (var turn in _turns.Reader.ReadAllAsync(cancellationToken))
        {
            turn();
            if (_batch.Count > 0)
            {
                await intake.WriteAsync(_batch);
                _batch.Clear();
            }
        }
    }

    public void Dispose()
    {
        _turns.Writer.TryComplete();
        _ports.Dispose();
    }

    /// <summary>Where to ask. An announcement may name another machine only if `allow` does, and names are not looked up.</summary>
    public static List<IPEndPoint> ServersOf(XElement device, IPAddress announcer, IReadOnlyList<IPNetwork>? allow) =>
    [
        .. from address in device.Children("descriptionaddress")
           let port = PortOf(address)
           where port > 0
           select new IPEndPoint(IPAddress.TryParse(address.Text("host"), out var host) && allow?.Any(network => network.Contains(host)) == true ? host : announcer, port),
    ];

    private static int PortOf(XElement address) => address.Number("port") is >= 1 and <= ushort.MaxValue and var port ? (int)port : 0;

    private bool IsChosen(XElement element) => _options.Devices?.Contains(element.Text("deviceid")) != false;

    private void Emit(byte[] document) => _protocol.Add(_batch, document, _source);

    private void Hear(byte[] datagram, IPAddress sender)
    {
        switch (Xml.Parse(datagram))
        {
            case { Kind: Xml.Configuration } configuration:
                foreach (var device in Device.In(configuration).Where(IsChosen))
                {
                    Meet(device, sender);
                }

                break;
            case { Kind: Xml.Message } message when IsChosen(message):
                _descriptions.Pass(message);
                break;
            case { Kind: Xml.Message }:
                _context.Drop("other-device");
                break;
            case var other:
                _context.Drop(other is null ? DropReasons.Malformed : DropReasons.UnknownType);
                break;
        }
    }

    private void Meet(XElement device, IPAddress announcer)
    {
        var (id, now) = (device.Text("deviceid")!, _clock.GetUptime());
        if (!_devices.ContainsKey(id))
        {
            if (_devices.Count == MostDevices)
            {
                _context.Drop("too-many-devices");
                return;
            }

            _log.Info($"found {Names.Safe(id)} at {announcer}");
        }

        _devices[id] = now;
        foreach (var address in device.Children("broadcastaddress"))
        {
            Listen(PortOf(address), now);
        }

        Emit(Xml.Write(new(Xml.Namespace + Xml.Configuration, device)));
        var servers = ServersOf(device, announcer, _options.Allow);
        foreach (var message in Device.MessagesOf(device).Distinct())
        {
            _descriptions.Want(message, servers, now, _over);
        }
    }

    private void Listen(int port, TimeSpan now)
    {
        if (!(_options.DataPorts?.Contains(port) ?? port >= FirstUnreservedPort))
        {
            _log.Warn($"a device sends to UDP port {port}; list it in `data-ports` to read it");
            return;
        }

        try
        {
            _ports.Keep(port, now + Lifetime);
        }
        catch (IOException e)
        {
            _log.Warn(e.Message);
        }
    }

    private void Expire()
    {
        var now = _clock.GetUptime();
        _ports.Expire(now);
        foreach (var (id, _) in _devices.Where(device => now - device.Value >= Lifetime))
        {
            _devices.Remove(id);
            _log.Warn($"{Names.Safe(id)} has not been announced for a minute");
        }

        _descriptions.Expire(now);
    }
}
