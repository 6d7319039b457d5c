using System.Net.Sockets;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class ReloadTests : EndToEnd
{
    private const string Ends = $"in: {{ {Server} }}, out: {{ {Server}, queue: 64MiB }}";

    [Fact]
    public async Task A_hundred_reloads_lose_and_repeat_nothing_of_a_numbered_stream_and_leak_nothing()
    {
        // Each differs from the last in its steps, its routes' names and order, or the endpoints beside the stream.
        static string Routes(int n) => (n % 4) switch
        {
            0 => $"endpoints: {{ {Ends} }}\nroutes: {{ a: {{ from: in, to: out }} }}",
            1 => $"endpoints: {{ {Ends}, x: {{ {Server} }} }}\nroutes: {{ a: {{ from: in, steps: [checksum] }}, b: {{ from: a, to: [out, x] }} }}",
            2 => $"endpoints: {{ {Ends}, x: {{ type: file, path: /dev/null }} }}\nroutes: {{ b: {{ from: [in, out], steps: [shallowest: 1], to: x }}, a: {{ from: b, to: out }} }}",
            _ => $"endpoints: {{ {Ends}, x: {{ type: udp, bind: 127.0.0.1, listen: 0 }} }}\nroutes: {{ r{n}: {{ from: [in, x], steps: [filter: MTW], to: out }} }}",
        };
        Install();
        using var router = RouterProcess.Run(Folder, Routes(0), "--plugins", Folder["plugins"]);
        using var listener = await router.ConnectAsync("out");
        using var talker = await router.ConnectAsync("in");
        var lines = Wire.Lines(Wire.Numbered(100_000));
        using var enough = new CancellationTokenSource();
        var streaming = Task.Run(async () =>
        {
            // Pieces end in the middle of sentences, and each is on its way before the last has been read back.
            for (var (sent, read) = (0, 0); !enough.IsCancellationRequested; (sent, read) = sent == lines.Length ? (0, 0) : (sent, read))
            {
                var whole = lines.LastIndexOf('\n', Math.Max(sent - 1, 0)) + 1;
                var piece = lines.Substring(sent, Math.Min(777, lines.Length - sent));
                await talker.SendAsync(piece);
                sent += piece.Length;
                await listener.ExpectAsync(lines[read..(read = sent == lines.Length ? sent : whole)]);
            }
        });

        List<(int Descriptors, int Threads)> used = [];
        for (var n = 1; n <= 100 && !streaming.IsCompleted; n++)
        {
            Save(Routes(n));
            Assert.StartsWith("reloaded: ", await router.ReloadAsync());
            used.Add((Directory.GetFiles($"/proc/{router.Id}/fd").Length, Directory.GetDirectories($"/proc/{router.Id}/task").Length));
        }

        await enough.CancelAsync();
        await streaming;
        Assert.Equal(100, used.Count);
        Assert.InRange(used[99].Descriptors, 0, used[19].Descriptors + 8);
        Assert.InRange(used[99].Threads, 0, used[19].Threads + 12);
        Assert.Equal(0, await router.MetricAsync("marine_endpoint_dropped_total"));
        Assert.DoesNotContain("r99", await router.ScrapeAsync());
    }

    [Fact]
    public async Task A_port_passes_from_one_endpoint_to_another()
    {
        using var router = Run("type: simulator, every: 50ms", Server);
        var port = await router.PortAsync("out");

        foreach (var name in new[] { "first", "second" })
        {
            Save($"endpoints: {{ in: {{ type: simulator, every: 50ms }}, {name}: {{ type: tcp-server, bind: 127.0.0.1, port: {port} }} }}\nroutes: {{ r: {{ from: in, to: {name} }} }}");
            Assert.Contains($"opened {name}", await router.ReloadAsync());
            using var client = await Peer.ConnectAsync(port);
            Assert.Matches("^[$!]", await client.ReadAsync(1));
        }

        Assert.DoesNotContain("retrying", router.Errors);
    }

    [Fact]
    public async Task A_plugin_that_is_dropped_in_becomes_usable()
    {
        Directory.CreateDirectory(Folder["plugins"]);
        using var router = RouterProcess.Run(Folder, $"endpoints: {{ {Ends} }}\nroutes: {{ r: {{ from: in, to: out }} }}", "--plugins", Folder["plugins"]);
        using var listener = await router.ConnectAsync("out");
        using var talker = await router.ConnectAsync("in");

        Save($"endpoints: {{ {Ends} }}\nroutes: {{ r: {{ from: in, steps: [shallowest: 20], to: out }} }}");
        Assert.Equal("not reloaded, since the route file has errors; the old routes go on", await router.ReloadAsync());
        Assert.Contains("routes.yaml:2:34: unknown step", await (await router.GetAsync("/api/status")).Content.ReadAsStringAsync());
        Install();
        Assert.Equal("reloaded: changed route r", await router.ReloadAsync());

        await talker.SendAsync(Depth + Heading);
        await listener.ExpectAsync(Heading);
    }

    [Fact]
    public async Task With_watch_a_save_by_renaming_is_applied()
    {
        using var router = RouterProcess.Run(Folder, $"endpoints: {{ {Ends} }}\nroutes: {{ r: {{ from: in, to: out }} }}", "--watch");
        await router.UrlAsync();

        File.Move(Folder.Write("saved", $"endpoints: {{ {Ends} }}\nroutes: {{ s: {{ from: in, to: out }} }}"), Folder["routes.yaml"], overwrite: true);

        Assert.Equal("added route s; removed route r; changed http", await router.LoggedAsync("reloaded: (.*)"));
        var web = new Uri(await router.UrlAsync()).Port;
        await Wait.Until(async () => await Record.ExceptionAsync(async () => (await Peer.ConnectAsync(web)).Dispose()) is SocketException);
    }

    private void Save(string yaml) => Folder.Write("routes.yaml", yaml + "\nhttp: { port: 0 }\n");
}
