using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class EditingTests : EndToEnd
{
    private const string Route = "/api/route-file";
    private const string Text = $"endpoints: {{ io: {{ {Server} }} }}\nroutes:\n  r: {{ from: io, to: io }}\nhttp: {{ port: 0, token: open-sesame-1, hosts: boat.example.org }}\n";

    private static readonly (string, string) Token = ("Authorization", "Bearer open-sesame-1");

    [Fact]
    public async Task Editing_is_off_until_there_is_a_token_which_the_environment_can_give()
    {
        using var without = Run(Server, Server);
        using var with = new RouterProcess("env", "MARINE_ROUTER_TOKEN=open-sesame-1", RouterProcess.Program, "run", Folder["routes.yaml"]);

        Assert.Equal(HttpStatusCode.Forbidden, (await without.SendAsync(HttpMethod.Get, Route, null, Token)).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await without.SendAsync(HttpMethod.Put, Route, Text, ("Authorization", "Bearer "))).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await with.GetAsync(Route)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await with.SendAsync(HttpMethod.Get, Route, null, Token)).StatusCode);
    }

    [Fact]
    public async Task Other_sites_and_guessers_are_refused()
    {
        using var router = Start();
        async Task<int> StatusAsync(string path, params (string, string)[] headers) => (int)(await router.SendAsync(HttpMethod.Get, path, null, headers)).StatusCode;

        Assert.Equal(403, await StatusAsync(Route, Token, ("Origin", "http://elsewhere.example")));
        Assert.Equal(403, await StatusAsync("/api/status", ("Sec-Fetch-Site", "cross-site")));
        Assert.Equal(403, await StatusAsync(Route, Token, ("Host", "rebound.example"), ("Origin", "http://rebound.example")));
        Assert.Equal(403, await StatusAsync("/api/readings", ("Host", "127.0.0.1.rebound.example")));
        Assert.Equal(200, await StatusAsync("/metrics", ("Host", "rebound.example")));
        foreach (var host in new[] { "boat.example.org", "raspberrypi:9110", "Boat.local", "[::1]:9110" })
        {
            Assert.Equal(200, await StatusAsync(Route, Token, ("Host", host), ("Origin", $"http://{host}")));
        }

        List<int> guesses = [];
        for (var i = 0; i < 30; i++)
        {
            guesses.Add(await StatusAsync(Route, ("Authorization", $"Bearer {i}")));
        }

        Assert.Equal(401, guesses[0]);
        Assert.Contains(429, guesses);
    }

    [Fact]
    public async Task An_edit_is_saved_only_if_it_can_run_and_keeps_the_secrets_the_permissions_and_the_link()
    {
        using var router = Start();
        File.Move(Folder["routes.yaml"], Folder["real.yaml"]);
        File.CreateSymbolicLink(Folder["routes.yaml"], "real.yaml");
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead;
        if (OperatingSystem.IsLinux())
        {
            File.SetUnixFileMode(Folder["real.yaml"], Mode);
        }

        var file = await (await router.SendAsync(HttpMethod.Get, Route, null, Token)).Content.ReadFromJsonAsync<JsonElement>();
        var (shown, version) = (file.GetProperty("text").GetString(), ("If-Match", file.GetProperty("version").GetString()));
        Assert.Equal(Text.Replace("open-sesame-1", "HIDDEN-1"), shown);

        var bad = await router.SendAsync(HttpMethod.Put, Route, shown.Replace("to: io", "to: oi"), Token, version);
        var finding = (await bad.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("findings")[0];
        Assert.Equal((422, 3, 22), ((int)bad.StatusCode, finding.GetProperty("line").GetInt32(), finding.GetProperty("column").GetInt32()));
        Assert.Equal(413, (int)(await router.SendAsync(HttpMethod.Put, Route, new string('#', (1 << 20) + 1), Token, version, ("Expect", "100-continue"))).StatusCode);
        Assert.Equal(Text, Folder.Read("real.yaml"));

        Assert.Equal(200, (int)(await router.SendAsync(HttpMethod.Put, Route, shown.Replace("  r:", "  s:"), Token, version)).StatusCode);
        Assert.Equal(Text.Replace("  r:", "  s:"), Folder.Read("real.yaml"));
        Assert.Contains("route=\"s\"", await router.ScrapeAsync());
        Assert.Equal((Mode, "real.yaml"), (new FileInfo(Folder["real.yaml"]).UnixFileMode, new FileInfo(Folder["routes.yaml"]).LinkTarget));
        Assert.Equal(2, Directory.GetFileSystemEntries(Folder.Path).Length);

        // The version that was edited is gone now.
        Assert.Equal(412, (int)(await router.SendAsync(HttpMethod.Put, Route, shown, Token, version)).StatusCode);
    }

    private RouterProcess Start()
    {
        var router = new RouterProcess(RouterProcess.Program, "run", Folder.Write("routes.yaml", Text));
        router.UrlAsync().GetAwaiter().GetResult();
        return router;
    }
}
