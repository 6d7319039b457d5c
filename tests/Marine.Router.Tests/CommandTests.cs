using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class CommandTests : EndToEnd
{
    [Theory]
    [InlineData("check")]
    [InlineData("run")]
    public async Task A_bad_route_file_exits_2_with_file_line_and_column(string command)
    {
        var file = Folder.Write("bad.yaml", "endpoints:\n  gps: { type: serail }\nroutes:\n  r: { from: gps }\n");

        using var router = new Child(RouterProcess.Program, command, file);

        Assert.Equal((2, "", $"{file}:2:16: unknown endpoint type 'serail'; did you mean 'serial'?\n"), (await router.FinishAsync(), router.Output, router.Errors));
    }

    [Theory]
    [InlineData("")]
    [InlineData("rnu")]
    [InlineData("run")]
    [InlineData("run /no/such/file")]
    [InlineData("check /")]
    [InlineData("check /dev/zero")]
    [InlineData("plugins nonsense")]
    [InlineData("plugins --plugins /no/such/folder")]
    public async Task A_mistake_exits_2_with_no_stack_trace(string arguments)
    {
        using var router = new Child([RouterProcess.Program, .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal((2, ""), (await router.FinishAsync(), router.Output));
        Assert.NotEmpty(router.Errors);
        Assert.DoesNotContain("Exception", router.Errors);
    }

    [Theory]
    [InlineData("", "a command is needed")]
    [InlineData("chek boat.yaml", "unknown command 'chek'; did you mean 'check'?")]
    [InlineData("run", "`run` needs a FILE")]
    [InlineData("run --wach boat.yaml", "unknown option '--wach'; did you mean '--watch'?")]
    [InlineData("decode --from seatalk --hexx", "unknown option '--hexx'; did you mean '--hex'?")]
    [InlineData("probe --bad 4800", "unknown option '--bad'; did you mean '--baud'?")]
    [InlineData("decode --from seatalk -- --hexx", "cannot read --hexx: there is no such file")]
    [InlineData("plugins zima", "unknown component 'zima'; `marine-router plugins` lists them")]
    public async Task A_mistake_is_named_once_by_its_cause(string arguments, string mistake)
    {
        using var router = new Child([RouterProcess.Program, .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal(2, await router.FinishAsync());
        Assert.Equal([$"marine-router: {mistake}"], router.Errors.Split('\n').Where(line => line.StartsWith("marine-router:", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_table_with_no_columns_says_how_to_give_them()
    {
        using var router = new Child(RouterProcess.Program, "convert", "--from", "nmea0183", "--to", "csv");

        Assert.Equal(2, await router.FinishAsync());
        Assert.Contains("--set columns=", router.Errors);
    }

    [Fact]
    public async Task Check_goes_on_past_a_bad_file()
    {
        var good = Folder.Write("good.yaml", "endpoints: { in: { type: simulator }, out: { type: stdio } }\nroutes: { r: { from: in, to: out } }");

        using var router = new Child(RouterProcess.Program, "check", Folder["missing.yaml"], good);

        Assert.Equal(2, await router.FinishAsync());
        Assert.Contains("missing.yaml:1:1: cannot read", router.Errors);
        Assert.Contains("good.yaml is good", router.Errors);
    }

    [Fact]
    public async Task Decode_says_how_to_read_a_recording()
    {
        using var router = new Child(RouterProcess.Program, "decode", "--from", "nmea0183", Folder.Write("day.mrec", Heading));

        Assert.Equal((2, ""), (await router.FinishAsync(), router.Output));
        Assert.Contains("day.mrec --extract", router.Errors);
    }

    [Fact]
    public async Task Decode_says_how_to_find_what_raw_bytes_hold()
    {
        using var router = new Child(RouterProcess.Program, "decode", "--from", "raw", Folder.Write("log", Heading));

        Assert.Equal((0, ""), (await router.FinishAsync(), router.Output));
        Assert.Contains("marine-router probe FILE", router.Errors);
    }

    [Fact]
    public async Task Raw_bytes_may_lack_their_last_line_end() =>
        Assert.Equal(Depth + Heading, await PipeAsync("\"$0\" convert --from raw --to nmea0183 \"$1\"", Folder.Write("log", Depth + Heading.TrimEnd())));

    [Fact]
    public async Task Check_opens_nothing()
    {
        var file = Folder.Write("routes.yaml", "endpoints: { in: { type: pty, link: port }, out: { type: file, path: logs/out } }\nroutes: { r: { from: in, to: out } }");

        using var router = new Child(RouterProcess.Program, "check", file);

        Assert.Equal(0, await router.FinishAsync());
        Assert.Equal([file], Directory.GetFileSystemEntries(Folder.Path));
    }

    [Fact]
    public async Task Sigterm_drains_and_exits_0_and_sighup_does_not_stop_routing()
    {
        using var router = Run("type: stdio", Server);
        using var client = await router.ConnectAsync("out");

        await router.SignalAsync("HUP");
        await router.LoggedAsync("unchanged|not reloaded");
        await router.TypeAsync(Heading);
        await client.ExpectAsync(Heading);
        await router.SignalAsync("TERM");

        Assert.Equal(0, await router.ExitAsync());
        Assert.Equal("", await client.ReadAsync(1));
        Assert.Contains("route r: 1 in, 1 out", router.Errors);
    }

    [Fact]
    public async Task The_demo_says_where_to_connect_and_serves_a_boat()
    {
        var demo = File.ReadAllText(Path.Combine(Places.Repository, "routes", "demo.yaml"));
        Assert.Contains("bind: 127.0.0.1, port: 10110", demo);
        using var router = new RouterProcess(RouterProcess.Program, "run", Folder.Write("demo.yaml", demo.Replace("port: 10110", "port: 0").Replace("port: 9110", "port: 0")));

        using var plotter = await router.ConnectAsync("plotter");

        var sentences = BoatLogs.WellFormedIn(await plotter.ReadAsync(1200));
        Assert.All(["RMC", "DPT", "MWV", "HDG"], type => Assert.Contains(sentences, sentence => sentence[3..6] == type));
    }

    [Fact]
    public void The_program_is_published_to_leave_its_start_up_code_uncompiled() =>
        Assert.Contains("\"System.Runtime.TieredCompilation.CallCountThreshold\": 200", File.ReadAllText(RouterProcess.Program + ".runtimeconfig.json"));
}
