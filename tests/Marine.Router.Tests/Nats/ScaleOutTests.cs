using System.Net.Sockets;
using System.Text.RegularExpressions;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Nats;

public class ScaleOutTests : NatsTest
{
    [Fact]
    public async Task A_survivor_takes_over_in_order_what_a_dead_router_had_fetched_and_not_delivered()
    {
        var shared = $"type: nats, url: '127.0.0.1:{Port}', subject: 'fleet.{{partition}}', stream: fleet, partitions: 2, partition-by: mmsi, takeover: 2s, batch: 10";
        var reports = Enumerable.Range(0, 2000).Select(i => Radio.Sentence(Radio.Position(211000001 + (i % 2), latitude: i / 100.0))).ToArray();
        using var server = await StartServerAsync();
        using var deaf = Peer.Bound(SocketType.Stream);
        using var stuck = Start(shared, $"type: tcp-client, host: 127.0.0.1, port: {deaf.Port}");
        await stuck.LoggedAsync("reading partition");
        using var survivor = Start(shared, "type: stdio");
        await stuck.LoggedAsync("leaving partition");
        using var writer = Start("type: stdio", shared);

        await writer.TypeAsync(Wire.Lines(reports[..1000]));
        await Wait.Until(() => survivor.Output != "");
        await KillAsync(stuck);
        await writer.TypeAsync(Wire.Lines(reports[1000..]));

        await Wait.Until(() => survivor.Output.Length >= Wire.Lines(reports).Length);
        var ships = survivor.Output.Split("\r\n")[..^1].ToLookup(line => Array.IndexOf(reports, line) % 2);
        Assert.All([0, 1], ship => Assert.Equal(reports.Where((_, i) => i % 2 == ship), ships[ship]));
    }

    [Fact]
    public async Task A_cluster_of_three_loses_the_streams_leader_and_no_message()
    {
        var lines = Wire.Numbered(20_000);
        var nodes = Enumerable.Range(0, 3).Select(_ => (Clients: FreePort(), Peers: FreePort())).ToList();
        var routes = string.Join(", ", nodes.Select(node => $"\"nats://127.0.0.1:{node.Peers}\""));
        var shared = $"type: nats, url: [{string.Join(", ", nodes.Select(node => $"'127.0.0.1:{node.Clients}'"))}], stream: fleet, replicas: 3, takeover: 1s, batch: 100";
        using var first = await StartNodeAsync(0);
        using var second = await StartNodeAsync(1);
        using var third = await StartNodeAsync(2);
        Child[] servers = [first, second, third];
        await Wait.Until(() => servers.Any(server => server.Errors.Contains("new metadata leader", StringComparison.Ordinal)));
        using var writer = Start("type: stdio", $"{shared}, spool: spool");
        await writer.LoggedAsync("out: opened");
        using var reader = Start(shared, "type: stdio");
        await writer.TypeAsync(Wire.Lines(lines[..10_000]));
        await Wait.Until(() => reader.Output != "");

        await KillAsync(servers.First(server => Regex.IsMatch(server.Errors, "new stream leader for '.*fleet'")));
        await writer.TypeAsync(Wire.Lines(lines[10_000..]));

        await ExpectAsync(reader, lines);

        Task<Child> StartNodeAsync(int i) => StartServerAsync($"cluster {{ name: shore, listen: 127.0.0.1:{nodes[i].Peers}, routes: [{routes}] }}", nodes[i].Clients);
    }
}
