using System.Net;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class MetricsTests : EndToEnd
{
    [Fact]
    public async Task Messages_in_equal_messages_out_plus_dropped()
    {
        using var router = Run(Server, Server, "{ filter: { deny: [DPT] } }, { checksum: verify }");
        using var listener = await router.ConnectAsync("out");
        using var talker = await router.ConnectAsync("in");

        await talker.SendAsync(Depth + Heading + Depth + "$HEHDT,1,T*00\r\nnoise\r\n" + Heading);
        await listener.ExpectAsync(Heading + Heading);

        var page = await router.ScrapeAsync();
        Assert.All(
            [
                "marine_route_messages_in_total{route=\"r\"} 5",
                "marine_route_messages_out_total{route=\"r\"} 2",
                "marine_route_bytes_out_total{route=\"r\"} 36",
                "marine_route_dropped_total{route=\"r\",reason=\"filtered\"} 2",
                "marine_route_dropped_total{route=\"r\",reason=\"bad-checksum\"} 1",
                "marine_endpoint_dropped_total{endpoint=\"in\",reason=\"noise\"} 1",
                "marine_endpoint_up{endpoint=\"out\"} 1",
                "marine_endpoint_connections{endpoint=\"out\"} 1",
                "marine_endpoint_queue_bytes{endpoint=\"out\"} 0",
            ],
            line => Assert.Contains(line + "\n", page));
        Assert.Equal(DateTimeOffset.UtcNow.ToUnixTimeSeconds(), await router.EndpointAsync("last_message_timestamp_seconds", "in"), tolerance: 120);
    }

    [Fact]
    public async Task Promtool_finds_no_fault_even_with_awkward_names()
    {
        using var promtool = new Child(Need("promtool"), "check", "metrics");
        using var router = RouterProcess.Run(Folder, $$"""
            endpoints: { 'a "b" \c': { type: simulator }, out: { {{Server}} } }
            routes: { 'r{x}': { from: 'a "b" \c', steps: [{ filter: RMC }], to: out } }
            """);

        await promtool.TypeAsync(await router.ScrapeAsync());

        Assert.Equal((0, ""), (await promtool.FinishAsync(), promtool.Output + promtool.Errors));
    }

    [Fact]
    public async Task The_router_is_healthy_with_a_device_missing_and_says_which()
    {
        using var router = Run("type: serial, device: missing", Server);
        await router.PortAsync("out");

        var health = await router.GetAsync("/healthz");

        Assert.Equal((HttpStatusCode.OK, "ok\ndown: in\n"), (health.StatusCode, await health.Content.ReadAsStringAsync()));
        Assert.Equal(HttpStatusCode.NotFound, (await router.GetAsync("/other")).StatusCode);
    }
}
