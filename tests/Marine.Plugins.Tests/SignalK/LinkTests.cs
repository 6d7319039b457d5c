using System.Text.Json.Nodes;
using Marine.Plugins.SignalK;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using static Marine.Plugins.Tests.SignalK.Deltas;

namespace Marine.Plugins.Tests.SignalK;

public class LinkTests
{
    private const string Self = "vessels.urn:mrn:imo:mmsi:211000001";
    private const string Server = "vessels.urn:mrn:signalk:uuid:c0d79334-4e25-4245-8892-54e8ccc8021d";
    private const string Hello = $$"""{"version":"2.0.0","self":"{{Server}}","roles":["master","main"]}""";
    private const string Wind = "environment.wind.speedApparent";

    [Theory]
    [InlineData(Self, false, Own)]
    [InlineData(Server, true, Own)]
    [InlineData(Server, false, Server)]
    [InlineData(Other, true, Other)]
    public void Our_boat_is_known_by_the_option_and_by_the_hello(string context, bool isGreeted, string result)
    {
        var link = new Connected(isServer: false);

        link.Hear(isGreeted ? Hello : "", Of(context, (Depth, "1")));

        Assert.Equal([Of(result, (Depth, "1"))], link.Heard);
        Assert.Empty(link.Drops);
    }

    [Fact]
    public void What_is_not_a_delta_is_counted_and_costs_nothing_else()
    {
        var link = new Connected(isServer: false);

        link.Hear("{}", """{"updates":[}""", """{"updates":3}""", """{"context":7,"updates":[]}""", """{"requestId":"1","put":{}}""", $"{{{new string(' ', 70_000)}}}", Of(Own, (Depth, "1")));

        Assert.Equal(["malformed", "malformed", "malformed", "not-a-delta", "too-long"], link.Drops);
        Assert.Equal([Of(Own, (Depth, "1"))], link.Heard);
    }

    [Fact]
    public void A_null_context_is_not_our_boat_and_only_an_array_holds_two_deltas()
    {
        var (link, delta) = (new Connected(isServer: false), Of(Own, (Depth, "1")));

        link.Hear(delta.Replace($"\"{Own}\"", "null"), delta + delta, $"[{delta},{delta}]");

        Assert.Equal(["malformed", "malformed"], link.Drops);
        Assert.Equal([delta, delta], link.Heard);
    }

    [Fact]
    public void A_datagram_may_hold_a_delta_that_spans_lines()
    {
        var link = new Connected(isServer: false);

        link.Stream.Read(Wire.Bytes(JsonNode.Parse(Of(Own, (Depth, "1"))).ToString()), Boundary.Datagram);

        Assert.Equal([Depth + "=1"], ValuesIn(link.Heard.Single()));
    }

    [Theory]
    [InlineData("{\n  \"updates\": [\n    {\n      \"values\": [{ \"path\": \"a}\\\"\", \"value\": 1 }]\n    }\n  ]\n}", 1)]
    [InlineData("[\r\n  {\r\n    \"updates\": []\r\n  },\r\n  {\"updates\": []}\r\n]", 2)]
    [InlineData("[{\"updates\":[]},{\"updates\":[]}]", 2)]
    [InlineData("{\"updates\":[{\n{\"updates\":[]}\n{\n  \"updates\": [", 1, "cut", "cut")]
    public void A_file_may_hold_indented_deltas_or_an_array_however_it_is_cut(string text, int count, params string[] drops)
    {
        foreach (var size in new[] { 1, text.Length })
        {
            var link = new Connected(isServer: false);

            Array.ForEach([.. Wire.Bytes(text).Chunk(size)], piece => link.Stream.Read(piece));
            link.Stream.Read([], Boundary.EndOfFile);

            Assert.Equal(count, link.Heard.Count(line => JsonNode.Parse(line)["updates"] is JsonArray));
            Assert.Equal(drops, link.Drops);
        }
    }

    [Fact]
    public void An_indented_delta_that_is_too_long_costs_only_itself()
    {
        var link = new Connected(isServer: false);

        link.Hear(["{", "  \"updates\": [", .. Enumerable.Repeat("    {},", 22_000), "    {}", "  ]", "}", Of(Own, (Depth, "1"))]);

        Assert.Equal(["too-long"], link.Drops);
        Assert.Equal([Of(Own, (Depth, "1"))], link.Heard);
    }

    [Theory]
    [InlineData("signalk", "I;{\"updates\":[]}")]
    [InlineData("nmea2000", "A;12:00:01.250 R 0DF50B23 FF E2 04 00 00 2C 01 FF")]
    [InlineData("nmea2000", "A;2014-08-15T19:00:00.042Z,3,128267,35,255,8,ff,e2,04,00,00,2c,01,ff")]
    public void A_line_of_a_servers_log_has_its_time(string protocol, string line)
    {
        var messages = new MessageBatch();

        new Deframer([new Hub().FindProtocol(protocol)], new("test", "log"), messages, Assert.Fail).Read(Wire.Bytes($"1749988801250;{line}\n"));

        Assert.Equal(new DateTime(2025, 6, 15, 12, 0, 1, 250, DateTimeKind.Utc), messages.First.Time);
    }

    [Fact]
    public void The_old_measurements_that_a_server_starts_with_are_left_out()
    {
        var link = new Connected(isServer: false);
        var (old, size, wind) = (At(0, Of(Own, (Depth, "1"))), At(0, Of(Own, ("design.beam", "3"))), At(8, Of(Own, (Wind, "2"))));
        var meta = old.Replace("values", "meta", StringComparison.Ordinal);

        link.Hear(Hello[..^1] + ""","timestamp":"2025-06-15T12:00:09Z"}""", meta, old, size, wind, old);

        // A source whose clock is behind the server's loses only its first value.
        Assert.Equal([meta, size, wind, old], link.Heard);
        Assert.Equal(["stale"], link.Drops);
    }

    [Theory]
    [InlineData("\"minPeriod\":1000", 3)]
    [InlineData("\"period\":1000", 3)]
    [InlineData("\"period\":1000,\"policy\":\"ideal\"", 5)]
    public async Task A_period_spaces_out_measurements_and_no_change_of_state(string period, int depths)
    {
        var link = new Connected(isServer: true, "/?subscribe=none");
        link.Hear($$"""{"subscribe":[{"path":"*",{{period}}}]}""");

        foreach (var seconds in new[] { 0, 0.5, 0.98, 1.5, 2.02 })
        {
            link.Now = TimeSpan.FromSeconds(seconds);
            await link.SendAsync(Of(Own, (Depth, "1"), ("steering.autopilot.state", "\"auto\"")));
        }

        var values = link.Sent.Skip(1).SelectMany(ValuesIn).ToList();
        Assert.Equal((depths, 5), (values.Count(value => value.EndsWith('1')), values.Count(value => value.EndsWith('"'))));
    }

    [Theory]
    [InlineData("/self", $"\"{Self}\"")]
    [InlineData("/vessels/self/", """{"mmsi":"211000001"}""")]
    [InlineData("/vessels/urn%3Amrn%3Aimo%3Ammsi%3A211000001/mmsi", "\"211000001\"")]
    [InlineData("/vessels/self/navigation/position", null)]
    [InlineData("x", null)]
    public void An_app_may_ask_who_we_are(string path, string answer) =>
        Assert.Equal(answer, new SignalKProtocol(new() { Self = "211000001" }).DocumentAt(new Uri("http://boat/signalk/v1/api" + path)));

    [Fact]
    public async Task An_echo_is_known_after_16384_values_and_passes_after_twice_as_many()
    {
        var link = new Connected(isServer: false);

        await link.SendAsync([.. Enumerable.Range(0, (2 * 16_384) + 1).Chunk(128).Select(some => At(0, Of(Own, [.. some.Select(i => ("p", $"{i}"))])))]);
        link.Hear(At(0, Of(Own, ("p", "0"), ("p", "16385"))));

        Assert.Equal(["p=0"], ValuesIn(link.Heard.Single()));
    }

    [Fact]
    public async Task Our_values_are_taken_out_of_what_a_server_hands_back()
    {
        var link = new Connected(isServer: false);
        await link.SendAsync(At(0, Of(Own, (Depth, "12.5"))));

        link.Hear(Hello, At(0, Of(Server, (Depth, "12.50"))), At(0, Of(Server, (Depth, "12.5"), (Wind, "3"))), At(1, Of(Server, (Depth, "12.5"))));

        Assert.Equal([At(0, Of(Own, (Wind, "3"))), At(1, Of(Own, (Depth, "12.5")))], link.Heard);
        Assert.Equal(["echo"], link.Drops);
    }

    [Theory]
    [InlineData("/signalk/v1/stream", "", "own depth, own wind")]
    [InlineData("/signalk/v1/stream?subscribe=self", "", "own depth, own wind")]
    [InlineData("/signalk/v1/stream?subscribe=all", "", "own depth, own wind, other depth")]
    [InlineData("/signalk/v1/stream?subscribe=none", "", "")]
    [InlineData(null, "", "own depth, own wind, other depth")]
    [InlineData("/?subscribe=none", """{"context":"vessels.self","subscribe":[{"path":"environment.wind.*","period":1000}]}""", "own wind")]
    [InlineData("/?subscribe=none", """{"context":"vessels.*","subscribe":[{"path":"*.depth.*"}]}""", "own depth, other depth")]
    [InlineData("/?subscribe=none", $$"""{"context":"{{Self}}","subscribe":[{"path":"{{Depth}}"}]}""", "own depth")]
    [InlineData("/?subscribe=none", $$"""{"context":"{{Other}}","subscribe":[{"path":"*"}]}""", "other depth")]
    [InlineData("/?subscribe=none", """{"context":{"radius":1000},"subscribe":[{"path":"*.depth.*"}]}""", "own depth, other depth")]
    [InlineData("/?subscribe=all", """{"context":"*","unsubscribe":[{"path":"*"}]}""", "")]
    [InlineData("/?subscribe=all", $$"""{"context":"vessels.self","unsubscribe":[{"path":"{{Depth}}"}]}""", "own wind, other depth")]
    public async Task A_client_is_greeted_and_then_sent_what_it_asks_for(string url, string request, string wanted)
    {
        var link = new Connected(isServer: true, url);

        link.Hear(request);
        await link.SendAsync(Of(Own, (Depth, "1"), (Wind, "2")), Of(Other, (Depth, "3")));

        Assert.Equal(Self, (string)JsonNode.Parse(link.Sent[0])["self"]);
        Assert.Equal(wanted, string.Join(", ", link.Sent.Skip(1).SelectMany(delta => ValuesIn(delta).Select(value => $"{(ContextOf(delta) == Self ? "own" : "other")} {value.Split('.')[1]}"))));
        Assert.Empty(link.Heard);
    }

    [Fact]
    public async Task Subscriptions_past_the_limit_are_counted_and_the_others_stand()
    {
        var link = new Connected(isServer: true, "/?subscribe=none");

        link.Hear([.. Enumerable.Range(0, 513).Select(i => $$"""{"subscribe":[{"path":"p{{i}}"}]}""")]);
        await link.SendAsync(Of(Own, ("p0", "1"), ("p511", "1"), ("p512", "1")));

        Assert.Equal(["p0=1", "p511=1"], ValuesIn(link.Sent[1]));
        Assert.Equal(["too-many-subscriptions"], link.Drops);
    }

    [Theory]
    [InlineData("ws://boat:3000", "ws://boat:3000/signalk/v1/stream?subscribe=all&sendCachedValues=false")]
    [InlineData("wss://boat/signalk/v1/stream?subscribe=none", "wss://boat/signalk/v1/stream?subscribe=none&sendCachedValues=false")]
    public void A_client_calls_the_stream_and_declines_old_values(string given, string called) => Assert.Equal(called, new SignalKProtocol(new()).Complete(new Uri(given)).AbsoluteUri);

    private static string At(int second, string delta) => delta.Replace("{\"values", $"{{\"timestamp\":\"2025-06-15T12:00:0{second}.000Z\",\"values", StringComparison.Ordinal);

    /// <summary>One connection of an endpoint whose <c>self</c> is set.</summary>
    private sealed class Connected : IOutput
    {
        private readonly SignalKProtocol _protocol = new(new() { Self = "211000001" });
        private readonly Source _source = new("test", "peer");
        private readonly MessageBatch _heard = new();
        private readonly Conversation _session;

        public Connected(bool isServer, string url = null)
        {
            _session = _protocol.CreateConversation(new SessionContext("test", this) { IsServer = isServer, Request = url is null ? null : new Uri("http://boat" + url) });
            Stream = new Deframer([_session.Listener], _source, _heard, Drops.Add);
        }

        public Deframer Stream { get; }

        public TimeSpan Now { get; set; }

        public List<string> Drops { get; } = [];

        public List<string> Sent { get; } = [];

        public string[] Heard => LinesOf(_heard);

        public void Hear(params string[] lines) => Stream.Read(Wire.Bytes(Wire.Lines(lines)));

        public ValueTask SendAsync(params string[] deltas)
        {
            var messages = new MessageBatch();
            Array.ForEach(deltas, delta => messages.Add(new Message { Bytes = Wire.Bytes(delta + "\n"), Protocol = _protocol, Source = _source, Received = Now }));
            return _session.WriteAsync(messages, CancellationToken.None);
        }

        public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
        {
            Sent.AddRange(LinesOf(messages));
            return ValueTask.CompletedTask;
        }

        private static string[] LinesOf(MessageBatch messages) => Wire.Text(messages.Bytes.Span).Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
