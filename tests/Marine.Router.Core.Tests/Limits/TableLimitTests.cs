using System.Net;
using System.Net.Sockets;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Core.Tests.Running;
using Marine.Router.Core.Tests.Running.Sedap;
using Marine.Router.Core.Watching;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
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
        ["robotx"] = others =>
        {
            using var route = new TestRoute("robotx: AUVSI");
            var report = Wire.Sentence("RXCOD,101218,161229,AUVSI,RGB");
            var sent = route.Send([report, .. Enumerable.Range(0, others).Select(i => Wire.Sentence($"RXZ{(char)('A' + (i / 26))}{(char)('A' + (i % 26))},1")), report]);
            return Task.FromResult(sent.Count(line => line.StartsWith("$RXCOD")) == 1);
        },
        ["sedap heartbeats"] = async others =>
        {
            await using var post = new Post("sender: ORKA");
            await post.TellAsync(post.Link, [.. Enumerable.Range(0, others + 1).Append(0).Select(i => $"HEARTBEAT;01;;S{i}"), "TIMESYNC;01;;HQ"]);
            await Wait.Until(() => Post.LinesAt(post.Link).Any(line => line.StartsWith("TIMESYNC")));
            return Post.LinesAt(post.Link).Count(line => line.EndsWith(";S0")) == 1;
        },
        ["sedap numbers"] = async others =>
        {
            await using var post = new Post("sender: ORKA, request-missing: true");
            await post.TellAsync(post.Link, [.. Enumerable.Range(0, others + 1).Select(i => $"METEO;01;;S{i}"), "METEO;03;;S0", "TIMESYNC;01;;HQ"]);
            return (await Post.LinesAt(post.Link, 1))[0].StartsWith("RESEND");
        },
        ["sedap positions"] = others =>
        {
            using var route = new TestRoute("convert: json", "sedap");
            var records = route.Send([.. Enumerable.Range(0, others + 1).Select(i => $"OWNUNIT;;;S{i};;;;53.5;8.25"), "CONTACT;;;S0;;;;1;FALSE;;;;100;100;0"]);
            return Task.FromResult(records[^1].Contains("navigation.position"));
        },
        ["series on a slow line"] = async others =>
        {
            // When the line is over-full, what has just been sent yields to what has not.
            await using var station = new Station();
            var line = new SlowLine(station);
            Types(others + 1).ToList().ForEach(sentence => line.Next(0, sentence));
            return line.Next(80, Types(1).First(), Wire.Sentence("PXNEW,1")).StartsWith("$PXNEW");
        },
        ["groups on a slow line"] = async others =>
        {
            // The rest of a group that has begun is sent however old it is.
            await using var station = new Station();
            var line = new SlowLine(station);
            List<Source> sources = [.. Enumerable.Range(0, others + 1).Select(i => new Source("a", $"{i}"))];
            foreach (var source in sources)
            {
                line.Source = source;
                line.Next(0, "!AIVDM,2,1,3,A,539>Jh@00001@E=@0004i0P4000000000000000T104225Wd052jAC00,0*0D");
            }

            line.Source = sources[0];
            return line.Next(200, "!AIVDM,2,2,3,A,000000000000000,2*27") != "";
        },
        ["readings in a watch"] = async others =>
        {
            await using var rig = new Rig("endpoints: { in: { type: fake, protocol: signalk }, out: { type: fake, protocol: signalk } }\nroutes: { r: { from: in, to: out } }");
            await rig["in"].Intake;
            var watch = new Watches(rig.Services).Of(rig.Endpoint("in").Tap);
            await rig["in"].SendAsync([.. Enumerable.Range(0, others + 1).Select(i => $$"""{"updates":[{"values":[{"path":"electrical.batteries.{{i}}.voltage","value":12}]}]}""")]);
            return watch.Look([], 0, null).Readings.Any(reading => reading.Path == "electrical.batteries.0.voltage");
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
    [InlineData("robotx", 32)]
    [InlineData("sedap heartbeats", 256)]
    [InlineData("sedap numbers", 1024)]
    [InlineData("sedap positions", 256)]
    [InlineData("series on a slow line", 1024)]
    [InlineData("groups on a slow line", 1024)]
    [InlineData("readings in a watch", 256)]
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
    public async Task A_watcher_gets_a_mebibyte_between_two_looks_and_is_shown_2_KiB_of_each()
    {
        await using var station = new Station();
        var (copies, shown) = (new Catch(), new string('a', 2048));

        for (var i = 0; i < 160; i++)
        {
            copies.Add(new Fate(Side.Dropped), new Message { Bytes = new byte[64 * 1024], Protocol = station.Rig.Services.FindProtocol("raw"), Source = new Source("a", "peer") });
        }

        Assert.Equal(160 - 16, copies.Take().Missed);
        Assert.Equal((shown, shown + " ... (2049 bytes)"), (Legible.Text(Wire.Bytes(shown)), Legible.Text(Wire.Bytes(shown + "a"))));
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

    /// <summary>A line of 20 bytes a second, whose messages may be 100 s old.</summary>
    private sealed class SlowLine(Station station)
    {
        private readonly Triage _triage = new(20, TimeSpan.FromSeconds(100), null, new(), station.Rig.Services.Clock);
        private readonly Protocol _nmea = station.Rig.Services.FindProtocol("nmea0183");

        public Source Source { get; set; } = new("a", "peer");

        /// <summary>Which goes first, of sentences that are so many seconds old.</summary>
        public string Next(int age, params string[] sentences)
        {
            var (waiting, taken, received) = (new MessageBatch(), new MessageBatch(), station.Rig.Services.Clock.GetUptime() - TimeSpan.FromSeconds(age));
            foreach (var sentence in sentences)
            {
                waiting.Add(new Message { Bytes = Wire.Bytes(Wire.Lines(sentence)), Protocol = _nmea, Source = Source, Received = received });
            }

            _triage.Choose(waiting, taken);
            return Wire.Text(taken.Bytes.Span);
        }
    }
}
