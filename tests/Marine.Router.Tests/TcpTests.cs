using System.Net.Sockets;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class TcpTests : EndToEnd
{
    [Fact]
    public async Task Clients_of_one_server_hear_each_other_and_not_themselves()
    {
        using var router = RouterProcess.Run(Folder, $"endpoints: {{ hub: {{ {Server} }} }}\nroutes: {{ r: {{ from: hub, to: hub }} }}");
        using var first = await router.ConnectAsync("hub");
        using var second = await router.ConnectAsync("hub");

        await first.SendAsync(Heading);
        await second.ExpectAsync(Heading);
        await second.SendAsync(Depth);

        await first.ExpectAsync(Depth);
    }

    [Fact]
    public async Task A_client_that_never_reads_costs_the_others_nothing()
    {
        using var router = Run(Server, Server);
        using var deaf = await router.ConnectAsync("out");
        using var listener = await router.ConnectAsync("out");
        using var talker = await router.ConnectAsync("in");
        var lines = Wire.Lines(Wire.Numbered(20_000));

        for (var i = 0; i < 60; i++)
        {
            await Task.WhenAll(talker.SendAsync(lines), listener.ExpectAsync(lines));
        }

        Assert.InRange(await router.EndpointAsync("queue_bytes", "out"), 1, 1 << 20);
        Assert.InRange(await router.EndpointAsync("dropped_total", "out", "queue-full"), 1, 60 * 20_000);
    }

    [Fact]
    public async Task A_server_refuses_addresses_outside_allow()
    {
        using var router = Run("type: simulator, every: 20ms", $"{Server}, allow: [127.0.0.2/31]");

        using var stranger = await Peer.ConnectAsync(await router.PortAsync("out"));
        using var friend = await Peer.ConnectAsync(await router.PortAsync("out"), from: "127.0.0.3");

        Assert.Equal("", await stranger.ReadAsync(1));
        await friend.ExpectAsync("$GPRMC,");
        Assert.Equal(1, await router.EndpointAsync("dropped_total", "out", "not-allowed"));
    }

    [Fact]
    public async Task A_server_refuses_clients_past_its_cap_until_one_leaves()
    {
        using var router = Run(Server, $"{Server}, max-clients: 1");
        using var first = await router.ConnectAsync("out");
        using var refused = await Peer.ConnectAsync(await router.PortAsync("out"));
        Assert.Equal("", await refused.ReadAsync(1));

        first.Dispose();
        await router.UntilAsync("connections", "out", 0);

        using var next = await router.ConnectAsync("out");
        Assert.Equal(1, await router.EndpointAsync("dropped_total", "out", "too-many-clients"));
    }

    [Fact]
    public async Task A_client_that_has_stopped_sending_still_listens()
    {
        using var router = Run("type: simulator, every: 50ms", Server);
        using var client = await router.ConnectAsync("out");

        client.Socket.Shutdown(SocketShutdown.Send);

        // At 400 bytes a report, this takes longer than a silent client would be kept.
        Assert.Equal(32_000, (await client.ReadAsync(32_000)).Length);
    }

    [Fact]
    public async Task A_client_waits_for_a_late_server_and_greets_it_at_every_connect()
    {
        const string Watch = "?WATCH={\"enable\":true,\"nmea\":true}\n";
        using var server = Peer.Bound(SocketType.Stream);
        using var router = Run($$"""type: tcp-client, host: 127.0.0.1, port: {{server.Port}}, preamble: "?WATCH={\"enable\":true,\"nmea\":true}\n" """, Server);
        await router.LoggedAsync("in: down, and retrying: cannot connect");
        using var listener = await router.ConnectAsync("out");
        Assert.Equal(0, await router.EndpointAsync("up", "in"));

        server.Socket.Listen();
        foreach (var sentence in new[] { Heading, Depth })
        {
            using var connection = await server.AcceptAsync();
            await connection.ExpectAsync(Watch);
            await connection.SendAsync(",T\r\n{\"class\":\"VERSION\"}\r\n" + sentence + "$HEHDT,8");
            await listener.ExpectAsync(sentence);
        }
    }

    [Fact]
    public async Task A_client_closes_a_silent_connection_before_it_opens_the_next()
    {
        using var server = Peer.Bound(SocketType.Stream);
        server.Socket.Listen();
        using var router = Run($"type: tcp-client, host: 127.0.0.1, port: {server.Port}, idle-timeout: 200ms", "type: stdio");

        using var first = await server.AcceptAsync();
        using var second = await server.AcceptAsync();

        Assert.True(first.Socket.Poll(0, SelectMode.SelectRead) && first.Socket.Available == 0);
    }

    [Fact]
    public async Task Gpsd_works_as_a_source()
    {
        var gpsd = Need("gpsd");
        using var receiver = Peer.Bound(SocketType.Stream);
        receiver.Socket.Listen();
        int port;
        using (var spare = Peer.Bound(SocketType.Stream))
        {
            port = spare.Port;
        }

        // Without -G it listens on loopback only; -b keeps it from writing to the receiver.
        using var daemon = new Child(gpsd, "-N", "-b", "-S", $"{port}", $"tcp://127.0.0.1:{receiver.Port}");
        using var router = Run($$"""type: tcp-client, host: 127.0.0.1, port: {{port}}, preamble: '?WATCH={"enable":true,"nmea":true}' """, "type: stdio");
        using var feed = await receiver.AcceptAsync();
        var fix = Wire.Lines(Wire.Sentence("GPRMC,120001,A,5436.000,N,01021.000,E,6.0,45.0,150625,,,A"));

        await Wait.Until(async () =>
        {
            await feed.SendAsync(fix);
            return router.Output.Length >= fix.Length;
        });

        Assert.StartsWith(fix, router.Output);
    }

    [Fact]
    public async Task A_port_that_is_taken_is_retried_until_it_is_free()
    {
        using var squatter = Peer.Bound(SocketType.Stream);
        squatter.Socket.Listen();
        using var router = Run("type: simulator", $"type: tcp-server, bind: 127.0.0.1, port: {squatter.Port}");
        await router.LoggedAsync("out: down, and retrying: cannot listen on TCP port");

        squatter.Dispose();

        using var client = await router.ConnectAsync("out");
        await client.ExpectAsync("$GPRMC,");
    }

    [Fact]
    public async Task Raw_passes_any_bytes()
    {
        using var router = Run($"{Server}, protocol: raw", $"{Server}, protocol: raw");
        using var listener = await router.ConnectAsync("out");
        using var talker = await router.ConnectAsync("in");
        var bytes = new byte[300_000];
        new Random(1).NextBytes(bytes);

        await Task.WhenAll(talker.SendAsync(Wire.Text(bytes)), listener.ExpectAsync(Wire.Text(bytes)));
    }

    [Fact]
    public async Task Clients_cannot_take_the_last_file_descriptors()
    {
        var routes = Folder.Write("routes.yaml", $"endpoints: {{ net: {{ {Server} }} }}\nroutes: {{ r: {{ from: net, to: net }} }}");
        using var router = new RouterProcess("sh", "-c", "ulimit -n 256; exec \"$0\" run \"$1\"", RouterProcess.Program, routes);
        var port = await router.PortAsync("net");

        var clients = await Task.WhenAll(Enumerable.Range(0, 256).Select(_ => Peer.ConnectAsync(port)));
        await router.LoggedAsync("near its limit of open files");
        await router.SignalAsync("TERM");

        Assert.Equal(0, await router.ExitAsync());
        Array.ForEach(clients, client => client.Dispose());
    }
}
