using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

/// <summary>IEC 61162-450 and mDNS, in a network namespace whose only link leads back into it.</summary>
public class MulticastTests : EndToEnd
{
    private const string Header = "UdPbC\0";

    [Fact]
    public async Task A_ships_network_is_heard_in_the_chosen_groups_and_sent_to_under_our_identity()
    {
        var socat = Need("socat");
        using var ship = await IsolateAsync();
        using var router = ship.Run(Folder, """
            endpoints:
              io: { type: stdio, tags: keep }
              bridge: { type: iec61162-450, interface: deck, receive: [NAVD, TGTD], send: NAVD, sfi: SI0001 }
            routes: { r: { from: [io, bridge], to: [io, bridge] } }
            """);
        using var listener = new Child(ship.Inside(socat, "-d", "-d", "-u", "UDP4-RECV:60004,reuseaddr,ip-add-membership=239.192.0.4:10.9.0.1", "-"));
        await router.LoggedAsync("bridge: opened");
        await Wait.Until(() => listener.Errors.Contains("starting data transfer", StringComparison.Ordinal));

        await router.TypeAsync(Depth);
        await Wait.Until(() => listener.Output != "");
        Assert.Equal(Header + Wire.Tag("s:SI0001,n:1") + Depth, listener.Output);

        var (heard, target) = ("", Wire.Tag("s:AI0001,n:9") + Wire.Lines(Radio.Sentence(Radio.Position(244000002))));
        foreach (var (group, line) in new[] { (3, Heading), (4, Wire.Tag("s:HE0001,n:5") + Heading), (2, target) })
        {
            using var talker = new Child(ship.Inside(socat, "-u", "-", $"UDP4-SENDTO:239.192.0.{group}:6000{group},ip-multicast-if=10.9.0.1"));
            await talker.TypeAsync(Header + line);
            Assert.Equal(0, await talker.FinishAsync());
            heard += group == 3 ? "" : line;
            await Wait.Until(() => router.Output.Length >= heard.Length);
        }

        Assert.Equal(heard, router.Output);
    }

    [Fact]
    public async Task Another_projects_browser_finds_the_ports_on_a_network_that_comes_up_later_and_sees_them_go()
    {
        var browse = NeedPeer("dnssd");
        using var ship = await IsolateAsync();
        using var unplug = new Child(ship.Inside("ip", "link", "set", "deck", "down"));
        Assert.Equal(0, await unplug.FinishAsync());
        using var router = ship.Run(Folder, """
            endpoints:
              io: { type: stdio }
              quiet: { type: tcp-server, port: 10111 }
              wifi: { type: tcp-server, port: 10110, announce: Arctic Tern }
              apps: { type: websocket-server, port: 3000, protocol: signalk, self: 211000001, announce: Arctic Tern }
            routes:
              sentences: { from: io, to: [quiet, wifi] }
              deltas: { from: io, steps: [convert: signalk], to: apps }
            """);
        await router.LoggedAsync("wifi: announced");
        await router.LoggedAsync("apps: announced");
        using var plug = new Child(ship.Inside("sh", "-c", "ip link set deck up && ip route add 224.0.0.0/4 dev deck"));
        Assert.Equal(0, await plug.FinishAsync());
        using var browser = new Child(ship.Inside([.. browse, "nmea-0183", "signalk-ws", "signalk-http"]));

        await Wait.Until(() => browser.Output.Count(c => c == '\n') >= 3);
        await router.SignalAsync("TERM");
        await Wait.Until(() => browser.Output.Count(c => c == '\n') >= 6);

        Assert.Equal(
            [
                "down nmea-0183 Arctic Tern", "down signalk-http Arctic Tern", "down signalk-ws Arctic Tern", "up nmea-0183 Arctic Tern 10.9.0.1:10110 -",
                "up signalk-http Arctic Tern 10.9.0.1:3000 urn:mrn:imo:mmsi:211000001", "up signalk-ws Arctic Tern 10.9.0.1:3000 urn:mrn:imo:mmsi:211000001",
            ],
            browser.Output.TrimEnd().Split('\n').Order(StringComparer.Ordinal));
        Assert.Equal(0, await router.ExitAsync());
    }
}
