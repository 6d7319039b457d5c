using System.Net.Sockets;
using System.Text;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class ProbeTests : EndToEnd
{
    [Fact]
    public async Task A_port_is_recognised_without_a_byte_being_written_to_it()
    {
        using var adapter = Peer.PlugIn(Folder["tty"]);
        using var probe = await ListeningAsync();

        // More than a first sample, so that the verdict does not depend on when the time is up.
        await adapter.SendAsync(string.Concat(Enumerable.Repeat(Depth, 15_000))[..(256 * 1024)]);

        Assert.Equal(0, await probe.FinishAsync());
        Assert.Matches(@"SDDPT +13107  environment.depth.belowTransducer", probe.Output);
        Assert.EndsWith($"nmea0183-port: {{ type: serial, device: {Folder["tty"]}, baud: 4800, protocol: nmea0183 }}\n", probe.Output);
        await Assert.ThrowsAsync<SocketException>(() => adapter.Socket.ReceiveAsync(new byte[1]));
    }

    [Fact]
    public async Task A_hang_up_stops_a_command()
    {
        using var adapter = Peer.PlugIn(Folder["tty"]);
        using var probe = await ListeningAsync();

        await probe.SignalAsync("HUP");

        Assert.Equal(1, await probe.FinishAsync());
        Assert.Contains("stopped before the end", probe.Errors);
    }

    [Fact]
    public async Task Init_writes_a_file_that_passes_check_whatever_the_wire_says_and_replaces_one_only_when_told()
    {
        const string Sly = """{"protocol":"x\u001b[2J\nhttp: 1","type":"a\u2028b","fields":{},"readings":{"\u001b]0;\nroutes: 1":1}}""";
        string[] logs =
        [
            Folder.Write("it's \"${HOME}\", é: #1", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Heading + Depth)]),
            Folder.Write("mixed", [.. Enumerable.Range(0, 3).SelectMany(second => Corrections.Msm(1077, second).Concat(Wire.Bytes(Heading)))]),
            Folder.Write("records", Wire.Lines(Sly, Sly)),
            Folder.Write("prose", "Dear diary, $PRICE, and so on."),
        ];
        string[] init = [RouterProcess.Program, "init", .. logs, "--output", Folder.Write("routes.yaml", "mine")];

        using var refused = new Child(init);
        Assert.Equal((2, "mine"), (await refused.FinishAsync(), Folder.Read("routes.yaml")));
        using var forced = new Child([.. init, "--force"]);
        Assert.Equal(0, await forced.FinishAsync());
        using var check = new Child(RouterProcess.Program, "check", Folder["routes.yaml"]);

        Assert.Equal(0, await check.FinishAsync());
        Assert.DoesNotContain("warning", check.Errors);
        var routes = Folder.Read("routes.yaml");
        Assert.Matches(@"^[ -~\n]*\z", routes);
        Assert.Equal(["    to: network", "    to: rtcm3-server"], routes.Split('\n').Where(line => line.Contains(" to: ", StringComparison.Ordinal)));
        Assert.Contains("prose holds no known protocol", routes);
        Assert.EndsWith("\nhttp: { port: 9110 }\n", routes);
    }

    [Theory]
    [InlineData("missing", 2, "does not exist")]
    [InlineData("empty", 1, "is empty")]
    [InlineData("lines", 1, "`protocol: text` routes its lines")]
    [InlineData("/dev/urandom", 1, "as a serial port")]
    public async Task What_cannot_be_probed_is_named(string name, int status, string error)
    {
        Folder.Write("empty", "");
        Folder.Write("lines", "21.8054, 5.17647\n");

        using var probe = new Child(RouterProcess.Program, "probe", Folder[name]);

        Assert.Equal((status, ""), (await probe.FinishAsync(), probe.Output));
        Assert.Contains(error, probe.Errors);
    }

    /// <summary>Starts a probe of the test's pty, and waits until that is in raw mode.</summary>
    private async Task<Child> ListeningAsync()
    {
        var probe = new Child(RouterProcess.Program, "probe", Folder["tty"], "--listen", "5min");
        await Wait.Until(async () =>
        {
            using var settings = new Child("stty", "-a", "-F", Folder["tty"]);
            await settings.FinishAsync();
            return settings.Output.Contains("speed 4800", StringComparison.Ordinal);
        });
        return probe;
    }
}
