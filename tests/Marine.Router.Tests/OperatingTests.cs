using System.Text.Json;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

/// <summary><c>tap</c>, <c>top</c>, <c>graph</c> and <c>test</c>.</summary>
public class OperatingTests : EndToEnd
{
    private const string Boat = """
        endpoints: { gps: { type: serial, device: /dev/no-such-port }, wifi: { type: tcp-server, port: 1 } }
        routes: { boat: { from: gps, steps: [filter: { deny: DPT }], to: wifi } }

        """;

    [Fact]
    public async Task Tap_shows_what_passes_and_why_the_rest_does_not_and_top_sums_it_up()
    {
        using var router = Run($"{Server}, protocol: [nmea0183, raw]", "type: serial, device: /dev/no-such-port, protocol: raw", "filter: { deny: DPT }");
        using var talker = await router.ConnectAsync("in");
        var url = await router.UrlAsync();
        using var text = new RouterProcess(RouterProcess.Program, "tap", "r", "--router", url, "--count", "3");
        using var json = new RouterProcess(RouterProcess.Program, "tap", "r", "--router", url, "--count", "1", "--dropped", "--json");
        await text.LoggedAsync("watching route r");
        await json.LoggedAsync("watching route r");

        await talker.SendAsync(Depth + Heading + "a line that would clear the screen \e[2J\r\n");

        Assert.Equal((0, 0), (await text.ExitAsync(), await json.ExitAsync()));
        Assert.Equal(
            ["dropped $SDDPT,12.5,0.3*62  [filtered, at step 1 filter]", "out     $HEHDT,87.0,T*10", @"out     a line that would clear the screen \x1B[2J"],
            text.Output.TrimEnd().Split('\n').Select(line => line[13..]));
        Assert.Equal(12.5, JsonDocument.Parse(json.Output).RootElement.GetProperty("record").GetProperty("fields").GetProperty("depth").GetDouble());

        var (status, table, _) = await CommandAsync("top", "--router", $"{new Uri(url).Port}");
        Assert.Equal(0, status);
        Assert.Matches(@"(?s)\nout +serial +DOWN .*no-connection.*\nr .*filtered 1\n.*out, \d+ s ago: .*no-such-port", table);

        var (refusal, _, why) = await CommandAsync("tap", "inn", "--router", url);
        Assert.Equal(2, refusal);
        Assert.Contains("did you mean 'in'?", why);
    }

    [Fact]
    public async Task With_no_router_there_top_says_so()
    {
        using var nobody = Peer.Bound(System.Net.Sockets.SocketType.Stream);

        var (status, _, errors) = await CommandAsync("top", "--router", $"127.0.0.1:{nobody.Port}");

        Assert.Equal(1, status);
        Assert.StartsWith($"marine-router: no router answers at http://127.0.0.1:{nobody.Port}/", errors);
    }

    [Theory]
    [InlineData("mermaid", "flowchart LR\n  e1[\"a#34;#93; #60;b#62;#92;<br>stdio, nmea0183\"]\n  r1([\"end<br>checksum\"])\n  e1 --> r1\n  r1 --> e1\n")]
    [InlineData("dot", "digraph routes {\n  rankdir=LR;\n  e1 [shape=box, label=\"a\\\"] <b>\\\\\\nstdio, nmea0183\"];\n  r1 [shape=box, style=rounded, label=\"end\\nchecksum\"];\n  e1 -> r1;\n  r1 -> e1;\n}\n")]
    public async Task A_name_stays_a_label_in_a_diagram(string format, string diagram)
    {
        var file = Folder.Write("r.yaml", """
            endpoints: { &n 'a"] <b>\': { type: stdio, echo: true } }
            routes: { end: { from: *n, steps: [checksum], to: *n } }
            """);

        Assert.Equal((0, diagram, ""), await CommandAsync("graph", file, "--format", format));
    }

    [Fact]
    public async Task Every_example_has_cases_and_passes_them()
    {
        var (status, output, errors) = await CommandAsync(["test", .. Directory.GetFiles(Path.Combine(Places.Repository, "routes"), "*.yaml")]);

        Assert.True(status == 0, output + errors);
    }

    [Fact]
    public async Task A_failing_case_shows_a_diff_and_the_drops()
    {
        var lines = Wire.Numbered(8);
        var file = Folder.Write("r.yaml", Boat + $$"""
            tests:
              no depth:
                send: { 0s: { gps: ['{{string.Join("', '", lines)}}', '{{Depth.Trim()}}'] }, 1h: { gps: '{{Heading.Trim()}}' } }
                expect: { wifi: ['{{string.Join("', '", lines)}}', '{{Depth.Trim()}}'] }
                dropped: { filtered: 0 }
            """);

        Assert.Equal(
            (1, $"""
            FAIL  no depth ({file}:4)
                  wifi (- expected, + sent):
                    ...
                    {lines[6]}
                    {lines[7]}
                  - $SDDPT,12.5,0.3*62
                  + $HEHDT,87.0,T*10
                  expected 0 dropped as filtered, not 1
                  1 dropped (filtered 1)
            {file}: 0 passed, 1 failed

            """, ""),
            await CommandAsync("test", file));
    }

    [Theory]
    [InlineData("", "1:1: there are no tests")]
    [InlineData("tests: { a: { send: { gps: x }, expect: { wifi: [] } } }", "3:23: this must be a time since the start")]
    [InlineData("tests: { a: { send: { 0s: { gsp: x } }, expect: { wifi: [] } } }", "3:29: 'gsp' is not an endpoint that is read; did you mean 'gps'?")]
    [InlineData("tests: { a: { send: { 0s: { gps: x } } } }", "3:10: test 'a' needs `expect`")]
    [InlineData("tests: { a: { send: { 0s: { gps: '${UNSET}' } }, expect: { wifi: [] } } }", "3:34: a test cannot run without this value")]
    public async Task A_case_that_could_prove_nothing_is_an_error(string tests, string error)
    {
        var (status, _, errors) = await CommandAsync("test", Folder.Write("r.yaml", Boat + tests));

        Assert.Equal(2, status);
        Assert.Contains($"r.yaml:{error}", errors);
    }

    private static async Task<(int Status, string Output, string Errors)> CommandAsync(params string[] arguments)
    {
        using var command = new Child([RouterProcess.Program, .. arguments]);
        return (await command.FinishAsync(), command.Output, command.Errors);
    }
}
