using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Kplex;

/// <summary>What needs broadcast or multicast, in a network namespace whose only link leads back into it.</summary>
public class DiscoveryTests : EndToEnd
{
    [Theory]
    [InlineData("router")]
    [InlineData("kplex")]
    public async Task A_display_is_found_and_its_sentences_are_broadcast_on_a_device(string program)
    {
        var socat = Need("socat");
        string[] command = program == "kplex" ? [Need("kplex"), "-f"] : [RouterProcess.Program, "run"];
        using var ship = await IsolateAsync();
        var conf = Folder.Write("kplex.conf", "[gofree]\ndevice=deck\n[udp]\ndevice=deck\ntype=broadcast\ndirection=out\nport=2000\n");
        using var run = new Child(ship.Inside([.. command, conf]));
        var inside = ship.Inside(socat, "-u");
        using var listener = new Child([.. inside, "UDP4-RECV:2000,bind=10.9.1.255", "-"]);
        using var display = new Child([.. inside, "-", "TCP4-LISTEN:2053,bind=10.9.0.1"]);
        using var announcer = new Child([.. inside, "-", "UDP4-SENDTO:239.2.1.1:2052,ip-multicast-if=10.9.0.1"]);

        await Wait.Until(async () =>
        {
            await announcer.TypeAsync("""{"Name":"helm","IP":"10.9.0.1","Services":[{"Service":"http","Port":80,"Version":"1"},{"Service":"nmea-0183","Port":2053,"Version":"1"}]}""");
            await display.TypeAsync(Heading);
            return listener.Output.Length >= Heading.Length;
        });

        Assert.StartsWith(Heading, listener.Output, StringComparison.Ordinal);
    }
}
