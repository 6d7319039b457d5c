using System.Text.Json.Nodes;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class MonitoringTests : EndToEnd
{
    private static readonly string Monitoring = Path.Combine(Places.Repository, "packaging", "monitoring");

    [Fact]
    public async Task The_alert_rules_pass_their_cases()
    {
        using var promtool = new Child(Need("promtool"), "test", "rules", Path.Combine(Monitoring, "alerts.test.yml"));

        Assert.True(await promtool.FinishAsync() == 0, promtool.Output + promtool.Errors);
    }

    [Fact]
    public async Task Prometheus_scrapes_the_router_and_answers_each_of_the_dashboards_queries()
    {
        var program = Need("prometheus");
        using var router = Run("type: simulator, every: 50ms", Server, "filter: RMC");
        var target = await router.LoggedAsync(@"metrics are at http://(\S+)/metrics");
        var configuration = Folder.Write("prometheus.yml", $"scrape_configs: [{{ job_name: router, scrape_interval: 1s, static_configs: [{{ targets: ['{target}'] }}] }}]");
        using var prometheus = new RouterProcess(program, $"--config.file={configuration}", $"--storage.tsdb.path={Folder["data"]}", "--web.listen-address=127.0.0.1:0");
        var address = await prometheus.LoggedAsync(@"(?s)msg=""Listening on"" [^\n]*?address=(\S+).*ready to receive");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        async Task<JsonArray> AskAsync(string query) =>
            JsonNode.Parse(await http.GetStringAsync($"http://{address}/api/v1/query?query={Uri.EscapeDataString(query)}"))["data"]["result"].AsArray();

        await Wait.Until(async () => await AskAsync("rate(marine_route_messages_out_total{route='r'}[1m]) > 0") is [_]);

        foreach (var panel in JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Monitoring, "dashboard.json")))["panels"].AsArray())
        {
            Assert.NotEmpty(await AskAsync(((string)panel["targets"][0]["expr"]).Replace("$route", ".*").Replace("$__rate_interval", "1m")));
        }
    }
}
