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
    private const int MostDevices = 256;
    private const int MostMessages = 1024;
    private const int MostBytes = 4 << 20;
    private const int FirstUnreservedPort = 1024;

    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private readonly ClientEndpoint.Options _options;
    private readonly EndpointContext _context;
    private readonly TimeProvider _clock;
    private readonly ILog _log;
    private readonly Ports _ports;
    private readonly Channel<Action> _turns = Channel.CreateBounded<Action>(64);
    private readonly Channel<bool> _calls = Channel.CreateBounded<bool>(8);
    private readonly Dictionary<string, TimeSpan> _devices = [];
    private readonly Dictionary<MessageId, Wanted> _messages = [];
    private readonly TechsasProtocol _protocol = new();
    private readonly Source _source = new("", "");
    private readonly MessageBatch _batch = new();
    private CancellationToken _over;
    private int _bytes;

    public Discovery(ClientEndpoint.Options options, EndpointContext context, TimeProvider clock, ILog log)
    {
        (_options, _context, _clock, _log) = (options, context, clock, log);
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
                Pass(message);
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
            Want(message, servers, now);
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

    private void Want(MessageId id, List<IPEndPoint> servers, TimeSpan now)
    {
        if (!_messages.TryGetValue(id, out var wanted))
        {
            if (_messages.Count == MostMessages)
            {
                _context.Drop("too-many-descriptions");
                return;
            }

            _messages[id] = wanted = new() { Due = now };
        }

        wanted.Heard = now;
        if (wanted.Description is { } description)
        {
            Emit(description);
        }
        else if (wanted.Due <= now && servers.Count > 0)
        {
            wanted.Due = TimeSpan.MaxValue;
            _ = AskAsync(id, wanted, servers[wanted.Attempts++ % servers.Count]);
        }
    }

    /// <summary>Data wait for the first answer about them, but not for a server that has already failed to give one.</summary>
    private void Pass(XElement message)
    {
        var (bytes, id, now) = (Xml.Write(message), MessageId.Of(message)!, _clock.GetUptime());
        if (!_messages.TryGetValue(id, out var wanted) && IsAheadOfItsAnnouncement(id))
        {
            _messages[id] = wanted = new() { Due = now, ExpectedBy = now + Roster.Beat };
        }

        wanted?.Heard = now;
        if (wanted is { Attempts: 1, IsAsking: true } or { ExpectedBy: not null } && _bytes + bytes.Length <= MostBytes)
        {
            wanted.Held.Add(bytes);
            _bytes += bytes.Length;
        }
        else
        {
            Emit(bytes);
        }
    }

    // Data come by another port than announcements, and may overtake them. One in no dictionary means nothing undescribed, unless another minor version will do.
    private bool IsAheadOfItsAnnouncement(MessageId id) =>
        id.Name.StartsWith("Unregistered", StringComparison.Ordinal) && id != Navigation.Id && _messages.Count < MostMessages / 2
        && !_messages.Any(other => (other.Key.Name, other.Key.Major) == (id.Name, id.Major) && other.Value.Description is { } known && !new Description(Xml.Parse(known)!).IsOurs);

    private async Task AskAsync(MessageId id, Wanted wanted, IPEndPoint server)
    {
        byte[]? description = null;
        await _calls.Writer.WriteAsync(true, _over);
        try
        {
            description = await Exchange.AskAsync(server, id, _clock, _context.Drop, _over);
        }
        catch (IOException e)
        {
            _log.Warn($"cannot get the description of {id} from {server}: {e.Message}");
        }
        finally
        {
            _calls.Reader.TryRead(out _);
        }

        await _turns.Writer.WriteAsync(() => Settle(wanted, description), _over);
    }

    private void Settle(Wanted wanted, byte[]? description)
    {
        wanted.Due = _clock.GetUptime() + (Exchange.Patience * Math.Min(wanted.Attempts, 12));
        if (_bytes - wanted.Held.Sum(held => held.Length) + description?.Length > MostBytes)
        {
            _context.Drop("too-many-descriptions");
        }
        else if (description is not null)
        {
            (wanted.Description, _bytes) = (description, _bytes + description.Length);
            Emit(description);
        }

        Release(wanted);
    }

    private void Release(Wanted wanted)
    {
        _bytes -= wanted.Held.Sum(held => held.Length);
        wanted.Held.ForEach(Emit);
        wanted.Held.Clear();
        wanted.ExpectedBy = null;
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

        foreach (var wanted in _messages.Values.Where(wanted => now >= wanted.ExpectedBy && !wanted.IsAsking))
        {
            Release(wanted);
        }

        foreach (var (id, wanted) in _messages.Where(message => now - message.Value.Heard >= Lifetime && !message.Value.IsAsking))
        {
            _messages.Remove(id);
            _bytes -= wanted.Description?.Length ?? 0;
        }
    }

    private sealed class Wanted
    {
        /// <summary>When it was last announced or sent.</summary>
        public TimeSpan Heard { get; set; }

        /// <summary>Until when its data wait for its announcement, if they came first.</summary>
        public TimeSpan? ExpectedBy { get; set; }

        /// <summary>When it may next be asked for.</summary>
        public TimeSpan Due { get; set; }

        public bool IsAsking => Due == TimeSpan.MaxValue;

        public int Attempts { get; set; }

        public byte[]? Description { get; set; }

        public List<byte[]> Held { get; } = [];
    }
}
