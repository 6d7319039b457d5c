using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class SerialTests : EndToEnd
{
    [Fact]
    public async Task An_adapter_may_be_missing_at_the_start_and_be_pulled_and_put_back()
    {
        using var router = RouterProcess.Run(Folder, $$"""
            endpoints:
              gps: { type: serial, device: by-id, preamble: "hello\xB5\r\n" }
              net: { {{Server}} }
            routes:
              both: { from: [gps, net], to: [gps, net] }
            """);
        await router.LoggedAsync("gps: down, and retrying: cannot open .*by-id");
        using var client = await router.ConnectAsync("net");

        for (var round = 0; round < 2; round++)
        {
            using (var adapter = Peer.PlugIn(Folder["by-id"]))
            {
                await router.UntilAsync("up", "gps", 1);
                await adapter.ExpectAsync("hello\u00B5\r\n");
                await adapter.SendAsync("2.5,0.3\r\n" + Heading + "$SDDPT,1");
                await client.ExpectAsync(Heading);
                await client.SendAsync(Depth);
                await adapter.ExpectAsync(Depth);
                File.Delete(Folder["by-id"]);
            }

            await router.UntilAsync("up", "gps", 0);
        }
    }

    [Theory]
    [InlineData("", "speed 4800 baud", " -cstopb")]
    [InlineData("baud: 115200, stop-bits: 2", "speed 115200 baud", " cstopb")]
    [InlineData("baud: 28800, parity: odd", " parodd", " -echo ")]
    public async Task Line_settings_reach_the_device(string options, string first, string second)
    {
        using var adapter = Peer.PlugIn(Folder["tty"]);
        using var router = Run($"type: serial, device: tty, {options}", "type: stdio");
        await router.UntilAsync("up", "in", 1);

        using var stty = new Child("env", "LC_ALL=C", Need("stty"), "-a", "-F", Folder["tty"]);
        await stty.FinishAsync();

        Assert.Contains(first, stty.Output);
        Assert.Contains(second, stty.Output);
    }

    [Fact]
    public async Task A_real_log_crosses_from_serial_to_tcp()
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is unset.");
        var log = File.ReadAllText(Path.Combine(Places.Corpus, "nmea0183", "signalk-gps.log")) + "\r\n";
        using var adapter = Peer.PlugIn(Folder["tty"]);
        using var router = Run("type: serial, device: tty", Server);
        using var client = await router.ConnectAsync("out");
        await router.UntilAsync("up", "in", 1);

        await Task.WhenAll(adapter.SendAsync(log), client.ExpectAsync(log));
    }

    [Fact]
    public async Task A_pty_serves_one_program_after_another_and_gives_none_old_data()
    {
        using var router = RouterProcess.Run(Folder, $"endpoints: {{ app: {{ type: pty, link: port }}, net: {{ {Server} }} }}\nroutes: {{ r: {{ from: [app, net], to: [app, net] }} }}");
        using var client = await router.ConnectAsync("net");
        await router.LoggedAsync("app: listening on /dev/pts/");

        for (var round = 0; round < 2; round++)
        {
            await client.SendAsync("$IIMTW,1,C\r\n");
            await Wait.Until(async () => await router.EndpointAsync("dropped_total", "app", "no-connection") == round + 1);
            using (var program = Peer.OpenDevice(Folder["port"]))
            {
                await program.SendAsync(Heading);
                await client.ExpectAsync(Heading);
                await client.SendAsync(Depth + "$IIMTW,2,C\r\n");
                await program.ExpectAsync(Depth);
            }

            await router.UntilAsync("connections", "app", 0);
        }

        await router.SignalAsync("TERM");
        Assert.Equal(0, await router.ExitAsync());
        Assert.Null(new FileInfo(Folder["port"]).LinkTarget);
    }

    [Fact]
    public async Task A_file_waits_for_a_program_to_open_the_pty_and_to_read_it_all()
    {
        var log = Wire.Lines(Wire.Numbered(5000));
        Folder.Write("log", log);
        using var router = Run("type: file, path: log", "type: pty, link: port");
        await router.LoggedAsync("out: listening");

        using var program = Peer.OpenDevice(Folder["port"]);

        await program.ExpectAsync(log);
        Assert.Equal(0, await router.ExitAsync());
    }
}
