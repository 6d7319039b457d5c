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
    public void A_datagram_may_hold_a_delta_that_spans_lines()
    {
        var link = new Connected(isServer: false);

        link.Stream.Read(Wire.Bytes(JsonNode.Parse(Of(Own, (Depth, "1"))).ToString()), Boundary.Datagram);

        Assert.Equal([Depth + "=1"], ValuesIn(link.Heard.Single()));
    }

    [Fact]
    public async Task Our_values_are_taken_out_of_what_a_server_hands_back()
    {
        static string At(int second, string delta) => delta.Replace("{\"values", $"{{\"timestamp\":\"2025-06-15T12:00:0{second}.000Z\",\"values", StringComparison.Ordinal);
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

        public List<string> Drops { get; } = [];

        public List<string> Sent { get; } = [];

        public string[] Heard => LinesOf(_heard);

        public void Hear(params string[] lines) => Stream.Read(Wire.Bytes(Wire.Lines(lines)));

        public ValueTask SendAsync(params string[] deltas)
        {
            var messages = new MessageBatch();
            Array.ForEach(deltas, delta => messages.Add(new Message { Bytes = Wire.Bytes(delta + "\n"), Protocol = _protocol, Source = _source }));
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
