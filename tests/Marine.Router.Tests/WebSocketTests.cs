using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class WebSocketTests : EndToEnd
{
    private const string Listening = "type: websocket-server, bind: 127.0.0.1, port: 0";
    private const string Delta = """{"updates":[{"values":[{"path":"environment.depth.belowTransducer","value":12.5}]}]}""";
    private const string OnlyDepth = "convert: { to: nmea0183, only: DPT }";

    private static readonly HttpMessageInvoker Http = new(new SocketsHttpHandler { UseProxy = false });

    [Fact]
    public async Task An_app_finds_the_stream_is_greeted_and_gets_its_own_boats_deltas()
    {
        using var router = Run("type: stdio", $"{Listening}, protocol: signalk", "convert: signalk");
        var port = await router.PortAsync("out");
        using var request = new HttpRequestMessage(HttpMethod.Get, $"http://127.0.0.1:{port}/signalk");
        var document = await (await Http.SendAsync(request, CancellationToken.None)).Content.ReadAsStringAsync();
        using var app = await OpenAsync((string)JsonNode.Parse(document)["endpoints"]["v1"]["signalk-ws"]);
        var hello = await ReceiveAsync(app);
        await router.UntilAsync("connections", "out", 1);

        await router.TypeAsync(Wire.Lines(Radio.Sentence(Radio.Position(244000002))) + Depth);

        var delta = await ReceiveAsync(app);
        Assert.Equal((string)JsonNode.Parse(hello)["self"], (string)JsonNode.Parse(delta)["context"]);
        Assert.Equal(12.5, (double)JsonNode.Parse(delta)["updates"][0]["values"][0]["value"]);
        using var schema = new Child(NeedPeer("signalk-schema"));
        await schema.TypeAsync($"{document}\n{hello}{delta}");
        await schema.FinishAsync();
        Assert.Equal("[]\n[]\n[]\n", schema.Output);
    }

    [Fact]
    public async Task Only_programs_and_listed_pages_may_write()
    {
        using var router = Run($"{Listening}, protocol: signalk, origins: ['http://helm.local:8080']", "type: stdio", OnlyDepth);
        var port = await router.PortAsync("in");
        (string Origin, string Host, bool MayWrite)[] clients =
        [
            (null, null, true), ("http://helm.local:8080", null, true), ($"http://127.0.0.1:{port}", null, true),
            ("https://site.example", null, false), ("null", null, false), ("http://127.0.0.1:1", null, false), ($"http://site.example:{port}", $"site.example:{port}", false),
        ];

        var (written, refused) = (0, 0);
        foreach (var (origin, host, mayWrite) in clients)
        {
            using var client = await OpenAsync($"ws://127.0.0.1:{port}/signalk/v1/stream", ("Origin", origin), ("Host", host));
            await SendAsync(client, Delta);
            (written, refused) = mayWrite ? (written + 1, refused) : (written, refused + 1);
            await Wait.Until(async () => router.Output.Count(c => c == '\n') == written && await router.EndpointAsync("dropped_total", "in", "only-listens") == refused);
        }

        Assert.Equal(Wire.Lines(Enumerable.Repeat(Wire.Sentence("IIDPT,12.5,"), 3)), router.Output);
    }

    [Fact]
    public async Task Bad_requests_and_a_message_that_is_too_long_cost_nothing_else()
    {
        using var router = Run(Listening, "type: stdio");
        var port = await router.PortAsync("in");
        using var client = await OpenAsync($"ws://127.0.0.1:{port}");
        using var plain = await Peer.ConnectAsync(port);
        using var poster = await Peer.ConnectAsync(port);

        await plain.SendAsync(Heading);
        await poster.SendAsync("POST / HTTP/1.1\r\n\r\n");
        await SendAsync(client, Heading + new string(' ', 256 * 1024));
        await SendAsync(client, Depth.Trim());

        Assert.Equal("", await plain.ReadAsync(1));
        await poster.ExpectAsync("HTTP/1.1 405");
        await Wait.Until(() => router.Output != "");
        Assert.Equal(Depth, router.Output);
        Assert.Equal((1, 1), (await router.EndpointAsync("dropped_total", "in", "bad-request"), await router.EndpointAsync("dropped_total", "in", "too-long")));
    }

    [Fact]
    public async Task Text_goes_as_text_and_other_bytes_as_binary_and_a_stop_is_announced()
    {
        using var router = Run("type: stdio", Listening);
        using var client = await OpenAsync($"ws://127.0.0.1:{await router.PortAsync("out")}");
        await router.UntilAsync("connections", "out", 1);
        var latin = Wire.Lines(Wire.Sentence("GPTXT,01,01,02,5\u00B0"));

        await router.TypeAsync(Heading + latin);
        var finishing = router.FinishAsync();

        Assert.Equal(Heading, await ReceiveAsync(client));
        Assert.Equal(latin, await ReceiveAsync(client, WebSocketMessageType.Binary));
        await ReceiveAsync(client, WebSocketMessageType.Close);
        Assert.Equal(0, await finishing);
    }

    [Fact]
    public async Task A_client_takes_the_servers_own_boat_for_ours_and_no_other()
    {
        using var server = Run("type: stdio, protocol: signalk", $"{Listening}, protocol: signalk, self: 211000001");
        using var client = Run($"type: websocket-client, url: 'ws://127.0.0.1:{await server.PortAsync("out")}', protocol: signalk", "type: stdio", OnlyDepth);
        await server.UntilAsync("connections", "out", 1);

        await server.TypeAsync(Wire.Lines("""{"context":"vessels.urn:mrn:imo:mmsi:244000002",""" + Delta[1..].Replace("12.5", "3", StringComparison.Ordinal), Delta));

        await Wait.Until(() => client.Output != "");
        Assert.Equal(Wire.Lines(Wire.Sentence("IIDPT,12.5,")), client.Output);
        Assert.Equal(1, await client.MetricAsync("marine_route_dropped_total{route=\"r\",reason=\"no-conversion\""));
    }

    [Fact]
    public async Task A_client_sends_its_token_to_a_verified_server_and_names_a_refusal()
    {
        var pem = Folder.Write("ca.pem", Certificates.SelfSigned("boat"));
        using var certificate = X509Certificate2.CreateFromPemFile(pem);
        using var server = Peer.Bound(SocketType.Stream);
        server.Socket.Listen();
        using var router = Run($"type: websocket-client, url: 'wss://127.0.0.1:{server.Port}', ca-file: ca.pem, token: sesame", "type: stdio");
        await using var call = new SslStream(new NetworkStream((await server.AcceptAsync()).Socket, ownsSocket: true));
        await call.AuthenticateAsServerAsync(certificate).WaitAsync(Wait.Deadline);
        var request = new byte[1024];

        var length = await call.ReadAtLeastAsync(request, 1).AsTask().WaitAsync(Wait.Deadline);
        await call.WriteAsync(Wire.Bytes($"HTTP/1.1 {(int)HttpStatusCode.Unauthorized} No\r\nContent-Length: 0\r\n\r\n"));

        Assert.Contains("Authorization: Bearer sesame\r\n", Wire.Text(request.AsSpan(0, length)), StringComparison.Ordinal);
        await router.LoggedAsync("has refused the login; check `token`");
    }

    private static async Task<ClientWebSocket> OpenAsync(string url, params (string Name, string Value)[] headers)
    {
        var socket = new ClientWebSocket();
        Array.ForEach(headers, header => socket.Options.SetRequestHeader(header.Name, header.Value));
        await socket.ConnectAsync(new Uri(url), Http, CancellationToken.None).WaitAsync(Wait.Deadline);
        return socket;
    }

    private static Task SendAsync(ClientWebSocket socket, string text) =>
        socket.SendAsync(Wire.Bytes(text), WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None).WaitAsync(Wait.Deadline);

    private static async Task<string> ReceiveAsync(ClientWebSocket socket, WebSocketMessageType type = WebSocketMessageType.Text)
    {
        var buffer = new byte[4096];
        var piece = await socket.ReceiveAsync(buffer, CancellationToken.None).WaitAsync(Wait.Deadline);
        Assert.Equal((type, true), (piece.MessageType, piece.EndOfMessage));
        return Wire.Text(buffer.AsSpan(0, piece.Count));
    }
}
