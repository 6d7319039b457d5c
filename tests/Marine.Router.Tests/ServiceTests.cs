using System.Net.Sockets;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class ServiceTests : EndToEnd
{
    [Fact]
    public async Task Systemd_hears_of_readiness_of_life_and_of_the_end()
    {
        using var systemd = new Peer(new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified));
        systemd.Socket.Bind(new UnixDomainSocketEndPoint(Folder["notify"]));
        using var router = new RouterProcess("env", $"NOTIFY_SOCKET={Folder["notify"]}", "WATCHDOG_USEC=200000", RouterProcess.Program, "run", Routes("HDT"));
        async Task HearAsync(string state) => await Wait.Until(async () => await systemd.ReceiveDatagramAsync() == state);

        await HearAsync("READY=1");
        await HearAsync("WATCHDOG=1");
        await HearAsync("WATCHDOG=1");
        await router.SignalAsync("TERM");

        await HearAsync("STOPPING=1");
        Assert.Equal(0, await router.ExitAsync());
    }

    [Fact]
    public async Task Sighup_applies_a_good_route_file_and_outlives_a_bad_one()
    {
        using var router = new RouterProcess(RouterProcess.Program, "run", Routes("HDT"));
        await Wait.Until(() => router.Output.Contains("HDG", StringComparison.Ordinal));

        Routes("'not a type'");
        await router.SignalAsync("HUP");
        await router.LoggedAsync("(?s)routes.yaml:2:.*the old routes go on");
        Assert.DoesNotContain("DPT", router.Output);

        Routes("DPT");
        await router.SignalAsync("HUP");
        await Wait.Until(() => router.Output.Contains("DPT", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_sample_input_feeds_the_sample_output()
    {
        Folder.Write("temp", "48312\n");

        using var router = RouterProcess.Run(
            Folder,
            "endpoints: { in: { type: thermometer, path: temp }, out: { type: latest, path: latest } }\nroutes: { r: { from: in, to: out } }",
            "--plugins",
            Path.Combine(AppContext.BaseDirectory, "samples"));

        await Wait.Until(() => File.Exists(Folder["latest"]));
        Assert.Equal(Wire.Lines(Wire.Sentence("YXXDR,C,48.3,C,CPU")), Folder.Read("latest"));
    }

    private string Routes(string type) => Folder.Write(
        "routes.yaml",
        $"endpoints: {{ in: {{ type: simulator, every: 50ms }}, out: {{ type: stdio }} }}\nroutes: {{ r: {{ from: in, steps: [filter: [HDG, {type}]], to: out }} }}");
}
