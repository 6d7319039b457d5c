using System.IO.Compression;
using System.Net;
using System.Text;
using static Marine.Router.Core.Tests.Running.Sedap.Post;

namespace Marine.Router.Core.Tests.Running.Sedap;

public sealed class RestTests : IAsyncDisposable
{
    private readonly Post _server = new("bind: 127.0.0.1, port: 0", type: "sedap-rest-server");
    private readonly HttpClient _http = new(new SocketsHttpHandler { AutomaticDecompression = DecompressionMethods.All, UseProxy = false });

    [Theory]
    [InlineData("gzip")]
    [InlineData("deflate")]
    public async Task What_is_posted_is_routed_and_what_is_routed_is_fetched_once(string coding)
    {
        var url = await UrlAsync();
        using var body = Packed("""{"messages":[{"message":"METEO;01","message":"METEO;02"},{"message":"METEO;03"}]}""", coding);
        using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = body, Headers = { TransferEncodingChunked = coding == "gzip" } };

        using var response = await _http.SendAsync(request);
        await _server.TellAsync(_server.Ship, "TEXT;01;;A;;;;;;;\"Hi\"");

        Assert.Equal("""{"success":"true"}""", await response.Content.ReadAsStringAsync());
        Assert.Equal(["METEO;01", "METEO;02", "METEO;03"], await LinesAt(_server.Ship, 3));
        await Wait.Until(async () => await _http.GetStringAsync(url) == """{"messages":[{"message":"TEXT;01;;A;;;;;;;\"Hi\""}]}""");
        Assert.Equal("""{"messages":[]}""", await _http.GetStringAsync(url));
    }

    [Theory]
    [InlineData(3_000_000, "gzip", HttpStatusCode.RequestEntityTooLarge)]
    [InlineData(3_000_000, null, HttpStatusCode.RequestEntityTooLarge)]
    [InlineData(500, null, HttpStatusCode.BadRequest)]
    public async Task A_body_that_is_too_long_or_no_list_is_refused(int length, string coding, HttpStatusCode status)
    {
        using var body = coding is null ? new StringContent(new string('[', length)) : Packed(new string('[', length), coding);

        using var response = await _http.PostAsync(await UrlAsync(), body);

        Assert.Equal(status, response.StatusCode);
    }

    [Fact]
    public async Task A_client_posts_and_polls()
    {
        var url = await UrlAsync();
        await _server.TellAsync(_server.Ship, "METEO;01");
        await using var client = new Post($"url: '{url}'", type: "sedap-rest-client");
        await Wait.Until(() => client.Rig.Endpoint("link").IsUp);

        await client.TellAsync(client.Ship, "METEO;02");

        Assert.Equal(["METEO;02"], await LinesAt(_server.Ship, 1));
        await client.Rig.AdvanceUntil(() => LinesAt(client.Ship) is ["METEO;01"]);
    }

    public async ValueTask DisposeAsync()
    {
        _http.Dispose();
        await _server.DisposeAsync();
    }

    private static ByteArrayContent Packed(string text, string coding)
    {
        var packed = new MemoryStream();
        using (Stream packer = coding == "gzip" ? new GZipStream(packed, CompressionLevel.Fastest) : new ZLibStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(Encoding.UTF8.GetBytes(text));
        }

        return new ByteArrayContent(packed.ToArray()) { Headers = { ContentEncoding = { coding } } };
    }

    private async Task<Uri> UrlAsync()
    {
        await _server.Ship.Intake;
        await Wait.Until(() => _server.Rig.Endpoint("link").Connections > 0);
        return new Uri($"http://{_server.Rig.Log.First(line => line.Contains("on TCP ", StringComparison.Ordinal)).Split("on TCP ")[1]}/SEDAPEXPRESS");
    }
}
