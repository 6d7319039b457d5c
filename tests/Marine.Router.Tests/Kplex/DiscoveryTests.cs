using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Kplex;

/// <summary>What needs broadcast or multicast, in a network namespace whose only link leads back into it.</summary>
public class DiscoveryTests : EndToEnd
{
    private const string Interfaces =
        "ip link set lo up; ip link add deck type veth peer name hull; ip link set hull up; ip link set deck up; ip addr add 10.9.0.1/23 broadcast + dev deck";

    [Theory]
    [InlineData("router")]
    [InlineData("kplex")]
    public async Task A_display_is_found_and_its_sentences_are_broadcast_on_a_device(string program)
    {
        var socat = Need("socat");
        string[] command = program == "kplex" ? [Need("kplex"), "-f"] : [RouterProcess.Program, "run"];
        string[] unshare = [Need("unshare"), "--user", "--map-root-user", "--net", "sh", "-ec"];
        using var trial = new Child([.. unshare, Interfaces]);
        Assert.SkipWhen(await trial.FinishAsync() != 0, "This user cannot make a network namespace.");
        var conf = Folder.Write("kplex.conf", "[gofree]\ndevice=deck\n[udp]\ndevice=deck\ntype=broadcast\ndirection=out\nport=2000\n");
        using var run = new Child([.. unshare, Interfaces + "; echo ready; exec \"$@\"", "sh", .. command, conf]);
        await Wait.Until(() => run.Output == "ready\n");
        string[] inside = [Need("nsenter"), "--target", $"{run.Id}", "--user", "--net", "--preserve-credentials", socat, "-u"];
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
