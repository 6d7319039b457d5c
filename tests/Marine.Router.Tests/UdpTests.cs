using System.Net.Sockets;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class UdpTests : EndToEnd
{
    private const string Interfaces =
        "ip link set lo up; ip link add deck type veth peer name hull; ip link set hull up; ip link set deck up; "
        + "ip addr add 10.9.0.1/24 broadcast + dev deck; ip addr add fd09::1/64 dev deck nodad; ip addr add fe80::9/64 dev deck nodad";

    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("::1")]
    public async Task Each_sentence_goes_out_in_a_datagram_of_its_own(string address)
    {
        Assert.SkipWhen(address == "::1" && !Socket.OSSupportsIPv6, "This machine has no IPv6.");
        using var peer = Peer.Bound(SocketType.Dgram, address);
        using var router = Run($"type: udp, listen: 0, bind: '{address}'", $"type: udp, host: '{address}', port: {peer.Port}");

        await peer.SendToAsync(await router.PortAsync("in"), Heading + Depth.Trim());

        Assert.Equal([Heading, Depth], [await peer.ReceiveDatagramAsync(), await peer.ReceiveDatagramAsync()]);
    }

    [Fact]
    public async Task A_peer_that_echoes_does_not_double_the_traffic()
    {
        using var peer = Peer.Bound(SocketType.Dgram);
        using var router = RouterProcess.Run(Folder, $$"""
            endpoints:
              io: { type: stdio, echo: true }
              net: { type: udp, listen: 0, bind: 127.0.0.1, host: 127.0.0.1, port: {{peer.Port}} }
            routes:
              r: { from: [io, net], to: [io, net] }
            """);
        var port = await router.PortAsync("net");

        // A busy machine may make an echo too late to count as one.
        var sent = 0;
        await Wait.Until(async () =>
        {
            await router.TypeAsync(Wire.Lines(Wire.Sentence($"IIMTW,{sent++},C")));
            await peer.SendToAsync(port, await peer.ReceiveDatagramAsync());
            return await router.EndpointAsync("dropped_total", "net", "echo") >= 3;
        });

        await peer.SendToAsync(port, Depth);
        await Wait.Until(() => router.Output.EndsWith(Depth, StringComparison.Ordinal));
        Assert.Equal((2 * sent) + 1 - await router.EndpointAsync("dropped_total", "net", "echo"), router.Output.Count(c => c == '\n'));
    }

    [Fact]
    public async Task A_unicast_port_is_not_taken_from_a_router_that_has_it()
    {
        using var first = Run("type: udp, listen: 0, bind: 127.0.0.1", "type: stdio");

        using var second = Run($"type: udp, listen: {await first.PortAsync("in")}, bind: 127.0.0.1", "type: stdio");

        await second.LoggedAsync("in: down, and retrying: cannot listen on UDP port");
    }

    [Theory]
    [InlineData("127.0.0.2", true)]
    [InlineData("127.255.255.255", false)]
    public async Task Only_unicast_over_loopback_reaches_another_endpoint(string address, bool arrives)
    {
        using var router = await RunInNamespaceAsync("ip link set lo up", $"type: udp, port: 10110, host: {address}", $"type: udp, listen: 10110, bind: {address}");
        await router.LoggedAsync("net: opened");
        await router.LoggedAsync("ear: opened");

        await router.TypeAsync(Heading);

        await (arrives ? Wait.Until(() => router.Output == Heading) : router.LoggedAsync("ear: first drop for the reason 'echo'"));
        Assert.DoesNotContain("warning: ear: first drop", router.Errors);
    }

    [Theory]
    [InlineData("host: 10.9.0.255", "UDP4-RECV:10110,reuseaddr", "UDP4-SENDTO:10.9.0.255:10110,broadcast")]
    [InlineData("host: 239.9.0.1, group: 239.9.0.1, bind: 10.9.0.1", "UDP4-RECV:10110,reuseaddr,ip-add-membership=239.9.0.1:10.9.0.1", "UDP4-SENDTO:239.9.0.1:10110,ip-multicast-if=10.9.0.1")]
    [InlineData("host: 'ff02::99', group: 'ff02::99', interface: deck", "UDP6-RECV:10110,reuseaddr,ipv6-join-group=[ff02::99]:deck", "UDP6-SENDTO:[ff02::99]:10110,so-bindtodevice=deck")]
    public async Task Broadcast_and_multicast_work_both_ways_and_the_router_ignores_itself(string options, string listen, string send)
    {
        var socat = Need("socat");
        using var router = await RunInNamespaceAsync(Interfaces, $"type: udp, listen: 10110, port: 10110, {options}");
        await router.LoggedAsync("net: opened");
        using var listener = new Child(Inside(router, socat, "-u", listen, "-"));

        await Wait.Until(async () =>
        {
            await router.TypeAsync(Heading);
            return listener.Output.Contains(Heading, StringComparison.Ordinal);
        });
        using var talker = new Child(Inside(router, socat, "-u", "-", send));
        await talker.TypeAsync(Depth);

        await Wait.Until(() => router.Output.Length >= Depth.Length);
        Assert.Equal(Depth, router.Output);
    }

    [Fact]
    public async Task An_output_whose_network_is_missing_is_down_until_it_appears()
    {
        using var router = await RunInNamespaceAsync("true", "type: udp, listen: 10110, host: 10.9.0.255, port: 10110");
        await router.LoggedAsync("net: down, and retrying: cannot send to UDP");

        using var plugIn = new Child(Inside(router, "sh", "-c", Interfaces));

        await router.LoggedAsync("net: opened");
        Assert.Equal(0, await plugIn.FinishAsync());
    }

    private static string[] Inside(Child process, params string[] command) =>
        ["nsenter", "--target", $"{process.Id}", "--user", "--net", "--preserve-credentials", .. command];

    // Nothing sent here can leave the namespace, whose only link leads back into it.
    private async Task<RouterProcess> RunInNamespaceAsync(string setUp, string endpoint, string ear = null)
    {
        string[] unshare = [Need("unshare"), "--user", "--map-root-user", "--net", "sh", "-ec"];
        Need("nsenter");
        using var trial = new Child([.. unshare, Interfaces]);
        Assert.SkipWhen(await trial.FinishAsync() != 0, "This user cannot make a network namespace.");
        var routes = Folder.Write("routes.yaml", $$"""
            endpoints: { io: { type: stdio }, net: { {{endpoint}} }{{(ear is null ? "" : $", ear: {{ {ear} }}")}} }
            routes: { up: { from: io, to: net }, down: { from: {{(ear is null ? "net" : "ear")}}, to: io } }
            """);
        return new RouterProcess([.. unshare, setUp + "; exec \"$0\" run \"$1\"", RouterProcess.Program, routes]);
    }
}
