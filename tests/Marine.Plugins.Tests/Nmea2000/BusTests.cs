using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Threading.Channels;
using Marine.Plugins.Nmea2000;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Plugins.Nmea2000.Can;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.Nmea2000;

/// <summary>Routers on a simulated bus, whose frames are written as an identifier and data.</summary>
public sealed class BusTests : IDisposable
{
    // Number 7 from maker 2046, function 135 of class 25, marine, and able to pick its address.
    private const string Name = "0700C0FF008732C0";
    private const string Claim = "18EEFF64 " + Name;

    private readonly FakeTimeProvider _clock = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentQueue<string> _frames = new();
    private readonly List<Device> _devices = [];

    [Fact]
    public async Task It_claims_an_address_and_waits_a_quarter_of_a_second_before_it_sends_under_it()
    {
        var router = await StartAsync();
        var sending = router.SendAsync(Gateway.Depth, Gateway.Log);

        _clock.Advance(TimeSpan.FromMilliseconds(249));
        Assert.Equal([Claim], _frames);

        await AdvanceUntilAsync(() => sending.IsCompleted);
        Assert.Equal([Claim, "0DF50B64 FFE20400002C01FF", "19F51364 000EFFFFFFFFFFFF", "19F51364 01A0D0C500562114", "19F51364 0200FFFFFFFFFFFF"], _frames);
    }

    [Fact]
    public async Task It_keeps_its_address_against_a_higher_name_and_yields_to_a_lower_one()
    {
        var router = await StartAsync();

        await router.HearAsync("18EEFF64 FFFFFFFFFFFFFFFF", "18EEFF65 0100000000000000", "18EEFF64 0200000000000000");

        Assert.Equal([Claim, Claim, "18EEFF66 " + Name], _frames);
    }

    [Fact]
    public async Task With_every_address_taken_it_says_so()
    {
        var router = await StartAsync();

        router.Hear([.. Enumerable.Range(101, 252).Select(address => $"18EEFF{address % 252:X2} 0100000000000000")]);

        Assert.Contains("every address", (await Assert.ThrowsAsync<IOException>(() => router.Running.WaitAsync(Wait.Deadline))).Message);
        Assert.Equal([Claim, "18EEFFFE " + Name], _frames);
    }

    [Fact]
    public async Task Two_routers_with_the_same_settings_part()
    {
        Device[] routers = [await StartAsync(), await StartAsync()];

        var sending = Task.WhenAll(routers.Select(router => router.SendAsync(Gateway.Depth)));
        await Wait.Until(() => _frames.Any(frame => frame.StartsWith("18EEFF65", StringComparison.Ordinal)));
        await AdvanceUntilAsync(() => sending.IsCompleted);

        Assert.Equal(["0DF50B64", "0DF50B65"], _frames.Select(frame => frame[..8]).Where(id => id.StartsWith("0DF5", StringComparison.Ordinal)).Order());
    }

    [Fact]
    public async Task It_answers_for_itself()
    {
        var router = await StartAsync();

        await router.HearAsync("18EAFF23 00EE00", "18EA6423 14F001", "18EA6423 16F001", "18EAFF23 16F001", "18EA0123 00EE00", "18EA6423 00EE01");

        var messages = Gateway.Read([.. _frames]);
        Assert.Equal(["60928,100,255", "60928,100,255", "126996,100,255", "59392,100,35", "126464,100,35", "126464,100,35"], messages.Select(message => string.Join(',', message.Split(',')[1..4])));
        Assert.Equal("Marine Router", (string)new Hub().Decode("nmea2000", messages[2])["fields"]["model"]);
        Assert.EndsWith(",8,01,ff,ff,ff,ff,16,f0,01", messages[3]);
    }

    [Fact]
    public async Task It_has_a_heartbeat()
    {
        await StartAsync();

        await AdvanceUntilAsync(() => _frames.Count > 1);

        Assert.Equal("1DF01164 60EA00CCFFFFFFFF", _frames.ElementAt(1));
    }

    [Fact]
    public async Task Another_buss_claims_stay_off_this_one()
    {
        var router = await StartAsync();

        await router.SendAsync("6,60928,35,255,8,19,e8,e4,10,00,82,78,c0");

        Assert.Equal([Claim], _frames);
        Assert.Equal(["bus-management"], router.Results);
    }

    [Fact]
    public async Task Unless_it_is_written_to_it_joins_messages_and_sends_nothing()
    {
        var router = await StartAsync(isWritten: false);

        await router.HearAsync("18EAFF23 00EE00", "19F51323 000EFFFFFFFFFFFF", "19F51323 01A0D0C500562114", "19F51323 0200FFFFFFFFFFFF");

        Assert.Equal(["6,59904,35,255,3,00,ee,00", Gateway.Log, Gateway.Depth], router.Results);
        Assert.Empty(_frames);
    }

    [Fact]
    public async Task A_frame_crosses_a_socket_as_linux_lays_it_out()
    {
        using var socket = new Socket(SocketType.Dgram, ProtocolType.Udp);
        socket.Bind(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, 0));
        socket.Connect(socket.LocalEndPoint);
        using var port = new CanPort(socket, _clock);
        var bytes = new byte[32];

        await port.WriteAsync(Parse("18EA6423 14F001"), default);
        var length = await socket.ReceiveAsync(bytes);
        await socket.SendAsync(bytes[..length]);

        Assert.Equal((BitConverter.IsLittleEndian ? "2364EA98" : "98EA6423") + "03000000" + "14F0010000000000", Convert.ToHexString(bytes, 0, length));
        Assert.Equal("18EA6423 14F001", Show(await port.ReadAsync(default)));
    }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private static CanFrame Parse(string frame) => new(new Packet(Header.Of(Convert.ToUInt32(frame[..8], 16)), Convert.FromHexString(frame[9..])));

    private static string Show(CanFrame frame) => $"{frame.Packet.Header.CanId:X8} {Convert.ToHexString(frame.Packet.Data)}";

    private Task AdvanceUntilAsync(Func<bool> condition) => Wait.Until(() =>
    {
        _clock.Advance(condition() ? TimeSpan.Zero : TimeSpan.FromSeconds(5));
        return condition();
    });

    private async Task<Device> StartAsync(bool isWritten = true)
    {
        var (device, before) = (new Device(this, isWritten), _frames.Count);
        _devices.Add(device);
        device.Running = new SocketCan(new() { UniqueNumber = 7 }, _clock, device).ServeAsync(device, device, _stop.Token);
        await Wait.Until(() => !isWritten || _frames.Count > before);
        return device;
    }

    /// <summary>A router's place on the bus, and its host.</summary>
    private sealed class Device(BusTests bus, bool isWritten) : EndpointContext, ICanPort, ILog
    {
        private readonly Channel<CanFrame> _heard = Channel.CreateUnbounded<CanFrame>();
        private IOutput _output;

        public Task Running { get; set; }

        public ConcurrentQueue<string> Results { get; } = new();

        public override string Name => "bus";

        public override bool IsRead => true;

        public override bool IsWritten => isWritten;

        public override IReadOnlyList<Protocol> Protocols { get; } = [new Nmea2000Protocol(new())];

        public void Hear(params string[] frames) => Array.ForEach(frames, frame => _heard.Writer.TryWrite(Parse(frame)));

        /// <summary>A depth follows the frames, to show when they have been dealt with.</summary>
        public Task HearAsync(params string[] frames)
        {
            Hear([.. frames, "0DF50B23 FFE20400002C01FF"]);
            return Wait.Until(() => Results.Contains(Gateway.Depth));
        }

        public Task SendAsync(params string[] lines)
        {
            var messages = new MessageBatch();
            Array.ForEach(lines, line => messages.Add(new Message { Bytes = Wire.Bytes(line + "\n"), Protocol = Protocols[0], Source = new Source("other", "peer") }));
            return Protocols[0].CreateSession(new SessionContext(Name, _output)).WriteAsync(messages, bus._stop.Token).AsTask();
        }

        public ValueTask<CanFrame> ReadAsync(CancellationToken cancellationToken) => _heard.Reader.ReadAsync(cancellationToken);

        public ValueTask WriteAsync(CanFrame frame, CancellationToken cancellationToken)
        {
            bus._devices.FindAll(other => other != this).ForEach(other => other._heard.Writer.TryWrite(frame));
            bus._frames.Enqueue(Show(frame));
            return default;
        }

        public override Task ServeAsync(Connection connection, CancellationToken cancellationToken)
        {
            _output = connection.Output;
            return connection.Input.ReadAsync(new Routes(this), cancellationToken);
        }

        public override void Drop(string reason) => Results.Enqueue(reason);

        public override void Listening(string place) => throw new NotSupportedException();

        public void Info(string text)
        {
        }

        public void Warn(string text) => Results.Enqueue(text);
    }

    private sealed class Routes(Device device) : Intake
    {
        public override IReadOnlyList<Protocol> Protocols => device.Protocols;

        public override ValueTask WriteAsync(MessageBatch messages)
        {
            device.Results.Enqueue(Wire.Text(messages.Bytes.Span).TrimEnd());
            return default;
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> bytes) => throw new NotSupportedException();

        public override ValueTask WriteDatagramAsync(ReadOnlyMemory<byte> datagram, string sender) => throw new NotSupportedException();
    }
}
