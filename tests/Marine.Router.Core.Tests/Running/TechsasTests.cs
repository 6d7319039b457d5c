using System.Net;
using System.Net.Sockets;
using System.Xml.Linq;

namespace Marine.Router.Core.Tests.Running;

public sealed class TechsasTests : IDisposable
{
    private const string Heading = "$HEHDT,87.0,T*10";

    private readonly UdpClient _peer = new(new IPEndPoint(IPAddress.Loopback, 0));

    private int PeerPort => ((IPEndPoint)_peer.Client.LocalEndPoint).Port;

    [Fact]
    public async Task A_client_finds_a_server_and_understands_its_data()
    {
        await using var client = Client("steps: [convert: nmea0183]", "nmea0183");
        var port = await PortOfAsync(client);
        await using var server = await ServerAsync(port);

        await server["gyro"].SendAsync(Heading);

        await Wait.Until(() => client["out"].Received.Contains(Wire.Sentence("IIHDT,87.0,T")));
    }

    [Fact]
    public async Task A_server_announces_every_ten_seconds_and_tells_of_a_silent_device()
    {
        await using var server = await ServerAsync(PeerPort);
        await server["gyro"].SendAsync(Heading);
        Assert.Equal("configuration", (await ReceiveAsync()).Name.LocalName);
        Assert.Equal("87", (await ReceiveAsync()).Element("HEHDT").Element("headingTrue").Value);

        server.Advance(TimeSpan.FromMilliseconds(9999));
        await server["gyro"].SendAsync(Heading);
        Assert.Equal("message", (await ReceiveAsync()).Name.LocalName);

        server.Advance(TimeSpan.FromMilliseconds(1));
        Assert.Equal("configuration", (await ReceiveAsync()).Name.LocalName);

        server.Advance(TimeSpan.FromSeconds(10));
        Assert.Equal("configuration", (await ReceiveAsync()).Name.LocalName);
        Assert.Empty((await ReceiveAsync()).Element("HEHDT").Elements());
    }

    [Fact]
    public async Task A_client_waits_five_seconds_for_a_description_and_forgets_a_device_after_a_minute()
    {
        using var mute = new TcpListener(IPAddress.Loopback, 0);
        mute.Start();
        await using var client = Client("", "techsas");
        var place = new IPEndPoint(IPAddress.Loopback, await PortOfAsync(client));
        var configuration = Wire.Bytes($"""
            <configuration><device deviceid="d"><message name="m" major="1" minor="0"/>
            <descriptionaddress host="127.0.0.1" port="{((IPEndPoint)mute.LocalEndpoint).Port}"/></device></configuration>
            """);
        await _peer.SendAsync(Wire.Bytes("not XML"), place);
        await _peer.SendAsync(configuration, place);
        await _peer.SendAsync(Wire.Bytes("<message name='m' major='1' minor='0' deviceid='d'><held/></message>"), place);
        await _peer.SendAsync(configuration, place);
        using var call = await mute.AcceptSocketAsync().WaitAsync(Wait.Deadline);
        await Wait.Until(() => string.Concat(client["out"].Received).Split("<configuration").Length == 3);

        client.Advance(TimeSpan.FromMilliseconds(4999));
        Assert.DoesNotContain("<held", string.Concat(client["out"].Received), StringComparison.Ordinal);
        Assert.False(mute.Pending());
        client.Advance(TimeSpan.FromMilliseconds(1));
        await Wait.Until(() => string.Concat(client["out"].Received).Contains("<held", StringComparison.Ordinal));

        client.Advance(TimeSpan.FromSeconds(55));
        await Wait.Until(() => client.Log.Any(line => line.Contains("d has not been announced", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Data_that_overtake_their_announcement_wait_for_their_description()
    {
        await using var server = await ServerAsync(PeerPort);
        await using var client = Client("steps: [convert: nmea0183]", "nmea0183");
        var place = new IPEndPoint(IPAddress.Loopback, await PortOfAsync(client));
        await server["gyro"].SendAsync(Heading);
        var (announcement, data) = (await ReceiveAsync(), await ReceiveAsync());
        announcement.Descendants().Where(element => element.Name.LocalName == "broadcastaddress").Remove();

        await _peer.SendAsync(Wire.Bytes(data.ToString()), place);
        await _peer.SendAsync(Wire.Bytes(announcement.ToString()), place);

        await Wait.Until(() => client["out"].Received.Contains(Wire.Sentence("IIHDT,87.0,T")));
    }

    [Fact]
    public async Task Data_that_are_never_announced_go_on_in_the_end()
    {
        await using var client = Client("", "techsas");
        var place = new IPEndPoint(IPAddress.Loopback, await PortOfAsync(client));
        await _peer.SendAsync(Wire.Bytes("<message name='UnregisteredM' major='1' minor='0' deviceid='d'><held/></message>"), place);
        await _peer.SendAsync(Wire.Bytes("<message name='m' major='1' minor='0' deviceid='d'><known/></message>"), place);
        await Wait.Until(() => string.Concat(client["out"].Received).Contains("<known", StringComparison.Ordinal));
        Assert.DoesNotContain("<held", string.Concat(client["out"].Received), StringComparison.Ordinal);

        client.Advance(TimeSpan.FromSeconds(20));

        await Wait.Until(() => string.Concat(client["out"].Received).Contains("<held", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Each_subtype_is_a_frame()
    {
        await using var server = await ServerAsync(PeerPort);

        await server["gyro"].SendAsync(Wire.Sentence("PSXN,23,0.35,-1.74,218.26,0.58"));

        await ReceiveAsync();
        Assert.Equal("0.35", (await ReceiveAsync()).Element("PSXN_23").Element("roll").Value);
    }

    public void Dispose() => _peer.Dispose();

    private static Rig Client(string steps, string protocol) => new($$"""
        endpoints: { ship: { type: techsas-client, bind: 127.0.0.1, listen: 0 }, out: { type: fake, protocol: {{protocol}} } }
        routes: { r: { from: ship, to: out, {{steps}} } }
        """);

    private static async Task<int> PortOfAsync(Rig client)
    {
        await client["out"].Intake;
        await Wait.Until(() => client.Log.Any(line => line.Contains("UDP port ", StringComparison.Ordinal)));
        return int.Parse([.. client.Log.First(line => line.Contains("UDP port ", StringComparison.Ordinal)).Split("UDP port ")[1].TakeWhile(char.IsAsciiDigit)], provider: null);
    }

    private static async Task<Rig> ServerAsync(int port)
    {
        var rig = new Rig($$"""
            endpoints:
              gyro: { type: fake }
              ship: { type: techsas-server, host: 127.0.0.1, bind: 127.0.0.1, port: 0, announce-port: {{port}}, data-port: {{port}} }
            routes: { r: { from: gyro, to: ship } }
            """);
        await Wait.Until(() => rig.Log.Any(line => line.Contains("UDP to", StringComparison.Ordinal)));
        return rig;
    }

    private async Task<XElement> ReceiveAsync() => XElement.Parse(Wire.Text((await _peer.ReceiveAsync().WaitAsync(Wait.Deadline)).Buffer));
}
