using System.Net;
using System.Net.Sockets;
using Marine.Router.Core.Tests.Running;
using Marine.Router.Core.Tests.Running.Sedap;
using Marine.Router.Core.Watching;
using Marine.Router.Testing;

namespace Marine.Router.Core.Tests.Limits;

/// <summary>The tables and queues of docs/limits.md. One that keeps "the latest" so many has surely forgotten after twice as many.</summary>
public class TableLimitTests
{
    private const string Heading = "$HEHDT,87.0,T*10";

    /// <summary>Whether the first of its kind is still known after so many others.</summary>
    private static readonly Dictionary<string, Func<int, Task<bool>>> Tables = new()
    {
        ["rate-limit"] = async others =>
        {
            await using var station = new Station("rate-limit: 1s");
            await station.A.SendAsync([Heading, .. Types(others), Heading]);
            return (await station.OutputAsync())[^1] != Heading;
        },
        ["groups"] = async others =>
        {
            await using var station = new Station("rate-limit: 1s");
            await station.A.SendAsync([Wire.Tag("g:1-2-0") + Heading, .. Types(others).Select((line, i) => Wire.Tag($"g:1-2-{i + 1}") + line), Wire.Tag("g:2-2-0") + Heading]);
            return (await station.OutputAsync())[^1] == Heading;
        },
        ["failover"] = async others =>
        {
            await using var station = new Station("failover: { prefer: [a, b] }");
            await station.B.SendAsync(Heading);
            station.Advance(60);
            await station.B.SendAsync([Heading, .. Types(others), Heading]);
            return await station.OutputAsync() is [Heading, Heading];
        },
        ["senders"] = async others =>
        {
            await using var station = new Station(input: "datagram: true");
            var port = await station.A.Intake;
            await port.WriteDatagramAsync(Wire.Bytes(Heading[..9]), "first");
            foreach (var (i, line) in Types(others).Index())
            {
                await port.WriteDatagramAsync(Wire.Bytes(line), $"{i}");
            }

            await port.WriteDatagramAsync(Wire.Bytes(Heading[9..]), "first");
            return (await station.OutputAsync())[^1] == Heading;
        },
        ["echoes"] = async others =>
        {
            await using var rig = new Rig("endpoints: { in: { type: fake }, port: { type: fake, datagram: true } }\nroutes: { r: { from: [in, port], to: [in, port] } }");
            await rig["port"].Intake;
            await rig["in"].SendAsync([Heading, .. Types(others)]);
            await Wait.Until(() => rig["port"].Received.Length > others);
            await rig["port"].SendAsync(Heading);
            return rig.Endpoint("port").Dropped["echo"] == 1;
        },
        ["types in a watch"] = async others =>
        {
            await using var station = new Station();
            var watch = new Watches(station.Rig.Services).Of(station.Rig.Endpoint("a").Tap);
            await station.A.SendAsync([Heading, .. Types(others)]);
            return watch.Look([], 0, null).Types.Any(kind => kind.Type == "HEHDT");
        },
    };

    [Theory]
    [InlineData("rate-limit", 4096)]
    [InlineData("groups", 1024)]
    [InlineData("failover", 1024)]
    [InlineData("senders", 256)]
    [InlineData("echoes", 4096)]
    [InlineData("types in a watch", 256)]
    public async Task The_latest_are_remembered_and_no_more_than_twice_as_many(string what, int latest) =>
        Assert.Equal((true, false), (await Tables[what](latest - 1), await Tables[what](2 * latest)));

    [Fact]
    public async Task Only_so_many_places_are_watched()
    {
        await using var station = new Station();
        var watches = new Watches(station.Rig.Services);

        Assert.Equal(128, Enumerable.Range(0, 1280).Count(_ => watches.Of(new Tap()) is not null));
    }

    [Fact]
    public async Task Batch_work_may_overfill_a_queue_by_16_MiB()
    {
        await using var rig = new Rig("endpoints: { in: { type: fake, batch: true }, out: { type: fake, queue: 1KiB } }\nroutes: { r: { from: in, to: out } }");
        rig["out"].Reading = new TaskCompletionSource().Task;
        await rig["out"].Intake;
        await rig["in"].SendAsync(Heading);
        await Wait.Until(() => rig["out"].Received.Length == 1);

        // With its line end, each has 1 KiB.
        _ = rig["in"].SendAsync([.. Enumerable.Repeat("$PXYZ,".PadRight(1022, '1'), 1 + (16 * 1024) + 1)]);

        await Wait.Until(() => rig.Endpoint("out").Dropped["queue-full"] > 0);
        Assert.Equal(1, rig.Endpoint("out").Dropped["queue-full"]);
    }

    [Fact]
    public async Task A_reason_of_more_than_48_characters_is_counted_as_other()
    {
        await using var station = new Station("blurt");
        var longest = "$PXYZ,".PadRight(48, '1');

        await station.A.SendAsync(longest, longest + "1");

        Assert.Equal((1, 1), (station.Dropped(longest), station.Dropped("other")));
    }

    [Fact]
    public void Subsea_targets_are_numbered_up_to_99()
    {
        using var route = new TestRoute("subsea-targets");
        route.Send(Wire.Sentence("GPGLL,6000.00,N,00500.00,E,120000,A"));

        var sentences = route.Send(Enumerable.Range(0, 990).Select(i => Wire.Sentence($"PSIMSSB,,B{i},A,,C,N,M,100,-100,50,1,N,,")));

        Assert.Equal((99, 891), (sentences.Count(sentence => sentence.StartsWith("$IITLL")), route.Counted("too-many-targets")));
    }

    [Fact]
    public void Contacts_are_numbered_up_to_999()
    {
        using var route = new TestRoute("convert: nmea0183", "sedap");

        route.Send(Enumerable.Range(0, 1001).Select(id => $"CONTACT;;;A;;;;{id};FALSE;53.5;8.25"));

        Assert.Equal(1, route.Dropped("too-many-targets"));
    }

    [Fact]
    public async Task Answers_to_a_peer_that_does_not_read_are_bounded()
    {
        await using var post = new Post("sender: ORKA");
        post.Link.Reading = new TaskCompletionSource().Task;
        await post.TellAsync(post.Link, "TIMESYNC;01;;HQ");
        await Post.LinesAt(post.Link, 1);

        await post.TellAsync(post.Link, [.. Enumerable.Range(0, 10_240).Select(i => $"TEXT;01;;S{i};U;TRUE;;;1;NONE;Hi")]);

        Assert.Equal(10_240 - 1024, post.Dropped("too-many-answers"));
    }

    [Theory]
    [InlineData(1024, 0, 0)]
    [InlineData(10_240, 0, 10_240 - 1024)]
    [InlineData(100, 100_000, 90)]
    public async Task Messages_that_await_an_acknowledgement_are_bounded_in_number_and_size(int count, int size, int forgotten)
    {
        await using var post = new Post("queue: 64MiB");

        await post.TellAsync(post.Ship, [.. Enumerable.Range(0, count).Select(i => $"GENERIC;01;;S{i};U;TRUE;;ASCII;NONE;".PadRight(size, 'x'))]);

        await Wait.Until(() => post.Rig.Endpoint("link").Outlets.MessagesSent == count);
        Assert.Equal(forgotten, post.Dropped("unacknowledged"));
    }

    [Fact]
    public async Task A_techsas_client_follows_only_so_many_devices_and_descriptions()
    {
        await using var rig = new Rig("endpoints: { ship: { type: techsas-client, bind: 127.0.0.1, listen: 0 }, out: { type: fake, protocol: techsas } }\nroutes: { r: { from: ship, to: out } }");
        await Wait.Until(() => rig.Log.Any(line => line.Contains("UDP port ")));
        var port = int.Parse([.. rig.Log.First(line => line.Contains("UDP port ")).Split("UDP port ")[1].TakeWhile(char.IsAsciiDigit)], provider: null);
        var messages = string.Concat(Enumerable.Range(0, 1025).Select(i => $"<message name='m{i}' major='1' minor='0'/>"));
        var devices = string.Concat(Enumerable.Range(1, 256).Select(i => $"<device deviceid='d{i}'/>"));
        using var peer = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));

        await peer.SendAsync(Wire.Bytes($"<configuration><device deviceid='d0'>{messages}</device>{devices}</configuration>"), new IPEndPoint(IPAddress.Loopback, port));

        await Wait.Until(() => rig.Endpoint("ship").Dropped["too-many-devices"] > 0);
        Assert.Equal((1, 1), (rig.Endpoint("ship").Dropped["too-many-devices"], rig.Endpoint("ship").Dropped["too-many-descriptions"]));
    }

    private static IEnumerable<string> Types(int count) => Enumerable.Range(0, count).Select(i => Wire.Sentence($"PX{i:D4},1"));
}
