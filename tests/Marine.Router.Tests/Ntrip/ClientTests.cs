using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Ntrip;

public class ClientTests : NtripTest
{
    [Theory]
    [InlineData("", "HTTP/1.1", true)]
    [InlineData(", version: 1", "HTTP/1.0", false)]
    public async Task It_asks_in_its_version_and_passes_on_exactly_the_stream(string option, string http, bool isVersion2)
    {
        using var caster = Listen();
        using var router = Run($"type: ntrip-client, host: 127.0.0.1, port: {caster.Port}, mountpoint: BASE1, {Login}{option}", Receiver);
        using var call = await caster.AcceptAsync();

        var request = await ReadHeadAsync(call);
        await call.SendAsync("ICY 200 OK\r\n" + Frame + Frame);

        Assert.StartsWith($"GET /BASE1 {http}\r\nHost: 127.0.0.1:{caster.Port}\r\n", request);
        Assert.Contains("\r\nUser-Agent: NTRIP ", request);
        Assert.Contains(Authorization, request);
        Assert.Equal(isVersion2, request.Contains("Ntrip-Version: Ntrip/2.0\r\n", StringComparison.Ordinal));
        await Wait.Until(() => router.Output == Frame + Frame);
    }

    [Fact]
    public async Task A_caster_that_waits_for_gga_gets_the_latest_on_every_connection()
    {
        using var caster = Listen();
        using var router = RouterProcess.Run(Folder, $$"""
            endpoints:
              gps: { type: stdio, protocol: [nmea0183, rtcm3] }
              caster: { type: ntrip-client, host: 127.0.0.1, port: {{caster.Port}}, mountpoint: VRS, gga-every: 1h }
            routes:
              down: { from: caster, to: gps }
              up: { from: gps, to: caster }
            """);
        using (var first = await caster.AcceptAsync())
        {
            await ReadHeadAsync(first);
            await router.TypeAsync(Heading + Gga(1));
            await first.ExpectAsync(Gga(1));
            await first.SendAsync("ICY 200 OK\r\n");
            await first.ExpectAsync(Gga(1));
            await router.TypeAsync(Gga(2) + Gga(3).Replace("4807", "4808"));
            await router.LoggedAsync("caster: first drop for the reason 'bad-checksum'");
        }

        using var second = await caster.AcceptAsync();
        await ReadHeadAsync(second);
        await second.ExpectAsync(Gga(2));
        await second.SendAsync("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n19\r\n" + Frame);

        await second.ExpectAsync(Gga(2));
        await Wait.Until(() => router.Output == Frame);
        Assert.Equal(1, await router.EndpointAsync("dropped_total", "caster", "not-gga"));
    }

    [Fact]
    public async Task A_refused_login_is_named_and_the_password_shows_nowhere_though_the_caster_echoes_it()
    {
        using var caster = Listen();
        using var router = Run($"type: ntrip-client, host: 127.0.0.1, port: {caster.Port}, mountpoint: BASE1, {Login}, protocol: raw", "type: stdio, protocol: raw");
        using var call = await caster.AcceptAsync();

        await call.SendAsync($"HTTP/1.1 401 open sesame\r\n\r\n{await ReadHeadAsync(call)}");

        await router.LoggedAsync(@"in: down, and retrying: \S+ refused the login for mountpoint BASE1");
        var health = await (await router.GetAsync("/healthz")).Content.ReadAsStringAsync();
        Assert.DoesNotMatch("(?i)sesame|QWxh", router.Errors + await router.ScrapeAsync() + health);
        Assert.Equal("", router.Output);
    }

    [Fact]
    public async Task Rtcm_2_arrives_whole_though_it_looks_like_the_start_of_a_header()
    {
        var body = Radio.Bits((24, 0x123456), (24, 0x789ABC));
        var stream = Wire.Text(Corrections.SixOfEight(Corrections.Chained(Corrections.Rtcm2(9, body) + Corrections.Rtcm2(9, body, count: 3676))));
        using var caster = Listen();
        using var router = Run($"type: ntrip-client, host: 127.0.0.1, port: {caster.Port}, mountpoint: DGPS, protocol: rtcm2", "type: stdio, protocol: rtcm2");
        using var call = await caster.AcceptAsync();
        await ReadHeadAsync(call);

        await call.SendAsync("ICY 200 OK\r\n" + stream);

        await Wait.Until(() => router.Output.Length >= stream.Length);
        Assert.Equal(stream, router.Output);
        Assert.Contains("marine_endpoint_correction_age_seconds{endpoint=\"in\"} ", await router.ScrapeAsync());
    }

    private static string Gga(int second) => Wire.Lines(Wire.Sentence($"GPGGA,12000{second},4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,"));
}
