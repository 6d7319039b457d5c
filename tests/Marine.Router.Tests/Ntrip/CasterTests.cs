using System.Net;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Ntrip;

public class CasterTests : NtripTest
{
    private const string Caster = "type: ntrip-caster, bind: 127.0.0.1, port: 0, mountpoint: BASE1";
    private const string Guarded = Caster + ", logins: ['other:word', 'Aladdin:open sesame']";
    private const string Version2 = "Ntrip-Version: Ntrip/2.0\r\n";

    [Fact]
    public async Task Clients_of_both_versions_get_the_same_stream()
    {
        using var router = Run(Receiver, Guarded);
        using var old = await AskAsync(router, $"GET /BASE1 HTTP/1.0\r\n{Authorization}\r\n$GPGGA,1*4B\r\n");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, Credentials = new NetworkCredential("Aladdin", "open sesame") });
        http.DefaultRequestHeaders.Add("Ntrip-Version", "Ntrip/2.0");
        using var reply = await http.GetAsync($"http://127.0.0.1:{await router.PortAsync("out")}/BASE1", HttpCompletionOption.ResponseHeadersRead);
        await router.UntilAsync("connections", "out", 2);

        await router.TypeAsync(Frame + Frame);

        Assert.Equal(0, await router.FinishAsync());
        Assert.Equal("ICY 200 OK\r\n" + Frame + Frame, await old.ReadAsync(1000));
        Assert.Equal(("gnss/data", true), (reply.Content.Headers.ContentType.MediaType, reply.Headers.TransferEncodingChunked));
        Assert.Equal(Frame + Frame, Wire.Text(await reply.Content.ReadAsByteArrayAsync()));
    }

    [Theory]
    [InlineData("GET / HTTP/1.0\r\n", "SOURCETABLE 200 OK", "text/plain")]
    [InlineData("GET /base1 HTTP/1.0\r\n", "SOURCETABLE 200 OK", "text/plain")]
    [InlineData("GET /?STR HTTP/1.1\r\n" + Version2, "HTTP/1.1 200 OK", "gnss/sourcetable")]
    public async Task The_source_table_needs_no_login(string request, string status, string type)
    {
        using var router = Run(Receiver, Guarded + ", identifier: North quay, latitude: 54.321, longitude: -10.139");
        using var client = await AskAsync(router, request + "\r\n");

        var (head, table) = (await ReadHeadAsync(client), await client.ReadAsync(1000));

        Assert.StartsWith(status + "\r\n", head);
        Assert.Contains($"Content-Type: {type}\r\nContent-Length: {table.Length}\r\n", head);
        Assert.Matches(@"^STR;BASE1;North quay;RTCM 3;;;;;;54\.32;-10\.14;0;0;MarineRouter/[\d.]+;none;B;N;0;\r\nENDSOURCETABLE\r\n$", table);
    }

    [Fact]
    public async Task A_refused_client_is_told_and_counted_and_its_words_are_not_repeated()
    {
        (string Request, string Status)[] cases =
        [
            ("GET /BASE1 HTTP/1.0\r\n", "HTTP/1.0 401 "),
            ("GET /BASE1 HTTP/1.0\r\nAuthorization: Basic sesame!\r\n", "HTTP/1.0 401 "),
            ($"GET /BASE1 HTTP/1.1\r\n{Version2}Authorization: Basic {Convert.ToBase64String("other:open sesame"u8)}\r\n", "HTTP/1.1 401 "),
            ($"GET /sesame HTTP/1.1\r\n{Version2}{Authorization}", "HTTP/1.1 404 "),
            ("SOURCE sesame /BASE1\r\n", "HTTP/1.0 405 "),
        ];
        using var router = Run(Receiver, Guarded);

        foreach (var (request, status) in cases)
        {
            using var client = await AskAsync(router, request + "\r\n");
            var answer = await client.ReadAsync(1000);
            Assert.StartsWith(status, answer);
            Assert.DoesNotContain("sesame", answer);
        }

        using var endless = await AskAsync(router, "GET /" + new string('a', 9000));
        await Wait.Until(async () => await router.EndpointAsync("dropped_total", "out", "bad-request") == 2);
        Assert.Equal((3, 1), (await router.EndpointAsync("dropped_total", "out", "bad-login"), await router.EndpointAsync("dropped_total", "out", "unknown-mountpoint")));
        await router.LoggedAsync("its login is missing or wrong");
        Assert.DoesNotContain("sesame", router.Errors + await router.ScrapeAsync());
    }

    [Fact]
    public async Task A_client_over_the_limit_is_closed()
    {
        using var router = Run(Receiver, Caster + ", max-clients: 1");
        using var first = await AskAsync(router, "GET /BASE1 HTTP/1.0\r\n\r\n");
        await first.ExpectAsync("ICY 200 OK\r\n");

        using var second = await Peer.ConnectAsync(await router.PortAsync("out"));

        Assert.Equal("", await second.ReadAsync(1));
        Assert.Equal(1, await router.EndpointAsync("dropped_total", "out", "too-many-clients"));
    }

    [Fact]
    public async Task Neither_a_client_that_never_reads_nor_one_that_never_asks_delays_another()
    {
        using var router = Run(Server + ", protocol: rtcm3", Caster + ", queue: 64KiB");
        using var mute = await AskAsync(router, "GET /BA");
        using var deaf = await AskAsync(router, "GET /BASE1 HTTP/1.0\r\n\r\n");
        using var keen = await AskAsync(router, "GET /BASE1 HTTP/1.0\r\n\r\n");
        await keen.ExpectAsync("ICY 200 OK\r\n");
        await router.UntilAsync("connections", "out", 2);
        using var station = await router.ConnectAsync("in");
        var burst = string.Concat(Enumerable.Repeat(Frame, 1000));

        await Wait.Until(async () =>
        {
            await station.SendAsync(burst);
            await keen.ExpectAsync(burst);
            return await router.EndpointAsync("dropped_total", "out", "queue-full") > 0;
        });
    }

    private static async Task<Peer> AskAsync(RouterProcess router, string request)
    {
        var client = await Peer.ConnectAsync(await router.PortAsync("out"));
        await client.SendAsync(request);
        return client;
    }
}
