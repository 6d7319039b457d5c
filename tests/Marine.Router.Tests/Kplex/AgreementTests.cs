using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Kplex;

/// <summary>Each case runs one configuration in the router, and in kplex if it is installed, and expects the same of both.</summary>
/// <remarks>In these configurations a space stands for a line end, and @ for the test's folder.</remarks>
public class AgreementTests : EndToEnd
{
    private const string Query = "$PKPXQ,V*40\r\n";

    private static readonly Dictionary<string, string> Known = new()
    {
        ["rmc"] = Wire.Sentence("GPRMC,120000,A,5436.0,N,01021.0,E,5.0,90.0,150625,,,A"),
        ["gnrmc"] = Wire.Sentence("GNRMC,120000,V,,,,,,,150625,,,N"),
        ["gga"] = Wire.Sentence("GPGGA,120000,5436.0,N,01021.0,E,1,08,1.0,2.0,M,,M,,"),
        ["mwv"] = "$WIMWV,40.0,R,8.2,N,A*1d",
        ["ubx"] = Wire.Sentence("PUBX,00,1"),
        ["ais1"] = "!AIVDM,2,1,3,A,539>Jh@00001@E=@0004i0P4000000000000000T104225Wd052jAC00,0*0D",
        ["ais2"] = "!AIVDM,2,2,3,A,000000000000000,2*27",
        ["wrong"] = "$HEHDT,87.0,T*11",
        ["bare"] = "$SDDPT,12.5,0.3",
        ["end"] = Wire.Sentence("ZZRMC,1"),
    };

    private static readonly string Log = $"noise\r\n{Lines("rmc gnrmc")}$GPGG{Lines("gga mwv")}{Wire.Tag("s:shore,c:1")}{Lines("ubx ais1 ais2")}$PKPXI,HB*7C\n{Lines("wrong bare rmc end")}";

    // All of these pass the log's last sentence, which shows that the output is complete.
    private static readonly (string Global, string Input, string Output, string Expected)[] Filterings =
    [
        ("", "", "", "rmc gnrmc gga mwv ubx ais1 ais2 wrong bare rmc"),
        ("checksum=yes", "", "ofilter=+**RMC", "rmc gnrmc gga mwv ubx ais1 ais2 rmc"),
        ("checksum=yes", "checksum=no ifilter=-GP", "ofilter=-*RMC:-ai:-PUBX,", "gnrmc mwv ais1 ais2 wrong bare"),
        ("", "ifilter=-GPGGA:+GP:+AI:+ZZ:-all", "ofilter=-all ofilter=-AIVDO:", "rmc ais1 ais2 rmc"),
        ("", "", "ofilter=~G*/3600:+GPRMC:~WI:+ZZ:-all:+AI", "rmc mwv"),
        ("", "ifilter=~GPRMC/3600:~GNRMC/3600", "ofilter=+G%LOG:+ZZ:-all%log", "rmc gnrmc gga"),
        ("failover=*****:0:idle failover=GP***:3600:log:0:idle failover=**RMC:9:log:9:idle", "", "", "rmc gnrmc rmc"),
    ];

    public static TheoryData<string> Programs => ["router", "kplex"];

    public static MatrixTheoryData<string, int> ProgramsAndFilterings => new(["router", "kplex"], Enumerable.Range(0, Filterings.Length));

    [Theory]
    [MemberData(nameof(ProgramsAndFilterings))]
    public async Task Checksums_filters_and_failover_pass_the_same_sentences(string program, int number)
    {
        var (global, input, output, expected) = Filterings[number];
        Folder.Write("log", Log);
        Folder.Write("out", Lines("bare"));

        using var run = Start(program, $"""
            [global] qsize=99 {global} [file] name=log filename=@log direction=in {input} [file] name=idle direction=in
            [file] filename=@out direction=out eol=rn qsize=99 {output}
            """);

        Assert.Equal(Lines($"{expected} end"), await WrittenAsync("out", Lines("end")));
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public async Task Tag_blocks_and_line_ends_are_the_same(string program)
    {
        using var gateway = Peer.Bound(SocketType.Stream);
        gateway.Socket.Listen();
        Folder.Write("appended", "old\n");
        var before = DateTimeOffset.UtcNow.AddSeconds(-1).ToUnixTimeMilliseconds();
        using var run = Start(program, $"""
            [tcp] name=MastheadReceiverOne address=127.0.0.1 port={gateway.Port} direction=in [file] srctag=input
            [file] name=Logbook filename=@appended direction=out append=yes srctag=yes ofilter=-WI
            [file] name=_own filename=@seconds direction=out srctag=yes timestamp=s ofilter=-WI eol=rn
            [file] filename=@millis direction=out timestamp=ms ofilter=-WI [file] filename=@unnamed direction=out srctag=input ofilter=-GP
            """);
        using var mast = await gateway.AcceptAsync();

        await mast.SendAsync(Wire.Tag("s:shore,c:1423133048") + Lines("rmc"));
        await run.TypeAsync(Lines("mwv"));

        await Wait.Until(() => run.Output.EndsWith('\n'));
        var (seconds, milliseconds) = (await TimeInAsync("seconds"), await TimeInAsync("millis"));
        Assert.Equal($"{Wire.Tag("s:MastheadReceive")}{Known["rmc"]}\n", run.Output);
        Assert.Equal($"old\n{Wire.Tag("s:Logbook")}{Known["rmc"]}\n", await WrittenAsync("appended", $"{Known["rmc"]}\n"));
        Assert.Equal($"{Wire.Tag($"s:kplex,c:{seconds}")}{Known["rmc"]}\r\n", Folder.Read("seconds"));
        Assert.Equal($"{Wire.Tag($"c:{milliseconds}")}{Known["rmc"]}\n", Folder.Read("millis"));
        Assert.Equal($"{Wire.Tag("s:kplex")}{Known["mwv"]}\n", await WrittenAsync("unnamed", "\n"));
        Assert.All([seconds * 1000, milliseconds], time => Assert.InRange(time, before, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()));
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public async Task Clients_hear_each_other_and_themselves_only_with_loopback(string program)
    {
        var (plain, looped) = (FreePlace(SocketType.Stream), FreePlace(SocketType.Stream));
        using var run = Start(program, $"[tcp] mode=server {At(plain)} [tcp] mode=server {At(looped)} loopback=yes");
        using var first = await JoinAsync(plain);
        using var second = await JoinAsync(plain);
        using var third = await JoinAsync(looped);

        await first.SendAsync(Lines("rmc"));
        await ExpectAsync("rmc", second, third);
        await third.SendAsync(Lines("gga"));
        await ExpectAsync("gga", first, second, third);
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public async Task A_client_sends_its_preamble_and_its_own_sentences_use_up_no_period(string program)
    {
        using var gateway = Peer.Bound(SocketType.Stream);
        gateway.Socket.Listen();
        using var run = Start(program, $@"[tcp] address=127.0.0.1 port={gateway.Port} preamble=hi\x20\101\r\n ofilter=~GP/3600 [file] eol=rn");
        using var link = await gateway.AcceptAsync();
        await link.ExpectAsync("hi A\r\n");

        await link.SendAsync(Lines("rmc"));
        await Wait.Until(() => run.Output == Lines("rmc"));
        await run.TypeAsync(Lines("gga rmc mwv"));

        await link.ExpectAsync(Lines("gga mwv"));
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public async Task A_FIFO_and_datagrams_go_out_a_sentence_to_a_datagram(string program)
    {
        using var mkfifo = new Child("mkfifo", Folder["fifo"]);
        await mkfifo.FinishAsync();
        using var plotter = Peer.Bound(SocketType.Dgram);
        var ear = FreePlace(SocketType.Dgram);
        using var run = Start(program, $"[udp] direction=in {At(ear)} [file] filename=@fifo direction=in persist=yes [udp] address=127.0.0.1 port={plotter.Port} direction=out");
        using var writer = new Child("sh", "-c", "exec cat > \"$0\"", Folder["fifo"]);

        await writer.TypeAsync(Lines("rmc"));
        Assert.Equal(Lines("rmc"), await plotter.ReceiveDatagramAsync());

        await plotter.Socket.SendToAsync(Wire.Bytes(Lines("ais1 ais2")), ear);
        Assert.Equal([Lines("ais1"), Lines("ais2")], [await plotter.ReceiveDatagramAsync(), await plotter.ReceiveDatagramAsync()]);
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public async Task Coalesced_fragments_share_a_datagram(string program)
    {
        using var station = Peer.Bound(SocketType.Dgram);
        using var run = Start(program, $"[file] direction=in [udp] address=127.0.0.1 port={station.Port} direction=out coalesce=ais");

        await run.TypeAsync(Lines("rmc ais1 ais2 gga"));

        foreach (var names in (string[])["rmc", "ais1 ais2", "gga"])
        {
            Assert.Equal(Lines(names), await station.ReceiveDatagramAsync());
        }
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public async Task A_spare_takes_over_from_a_silent_source(string program)
    {
        var (mast, puck) = (FreePlace(SocketType.Stream), FreePlace(SocketType.Stream));
        using var run = Start(program, $"[global] failover=GP***:0:mast:0:puck [tcp] name=mast mode=server {At(mast)} [tcp] name=puck mode=server {At(puck)} [file] direction=out srctag=input ofilter=-PKPX");
        using var better = await JoinAsync(mast);
        using var spare = await JoinAsync(puck);

        await better.SendAsync(Lines("rmc"));
        await Wait.Until(() => run.Output.Length > 0);
        await Wait.Until(async () =>
        {
            await spare.SendAsync(Lines("gga"));
            return run.Output.Count('\n') >= 2;
        });

        Assert.StartsWith($"{Wire.Tag("s:mast")}{Known["rmc"]}\n{Wire.Tag("s:puck")}{Known["gga"]}\n", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public async Task Two_sections_share_a_serial_port_and_a_pty_has_its_permissions(string program)
    {
        using var adapter = Peer.PlugIn(Folder["tty"]);
        var server = FreePlace(SocketType.Stream);
        using var run = Start(program, $"""
            [serial] filename=@tty direction=in [serial] filename=@tty direction=out ofilter=-GPRMC:-PKPX
            [pty] mode=master filename=@chart perm=664 ofilter=-PKPX [tcp] mode=server {At(server)}
            """);
        using var started = await JoinAsync(server);
        await Wait.Until(() => File.Exists(Folder["chart"]));
        using var chart = Peer.OpenDevice(Folder["chart"]);
        await chart.SendAsync(Lines("mwv"));
        await adapter.ExpectAsync(Lines("mwv"));

        await adapter.SendAsync(Lines("rmc gga"));

        await chart.ExpectAsync(Lines("rmc gga"));
        await adapter.ExpectAsync(Lines("gga"));
        Assert.Equal("664", Convert.ToString((int)File.ResolveLinkTarget(Folder["chart"], returnFinalTarget: true).UnixFileMode, 8));
    }

    private static string Lines(string names) => Wire.Lines(names.Split(' ').Select(name => Known[name]));

    private static string At(IPEndPoint place) => $"address={place.Address} port={place.Port}";

    // kplex does not say which port it was given for 0. An address of its own keeps this one from other tests.
    private static IPEndPoint FreePlace(SocketType type)
    {
        using var probe = Peer.Bound(type, $"127.{Random.Shared.Next(1, 250)}.{Random.Shared.Next(250)}.1");
        return (IPEndPoint)probe.Socket.LocalEndPoint;
    }

    /// <summary>Connects, and asks for the version until an answer shows that this client is written to.</summary>
    private static async Task<Peer> JoinAsync(IPEndPoint server)
    {
        Peer client = null;
        await Wait.Until(async () =>
        {
            try
            {
                client = Peer.Bound(SocketType.Stream);
                await client.Socket.ConnectAsync(server);
                return true;
            }
            catch (SocketException)
            {
                client.Dispose();
                return false;
            }
        });
        await Wait.Until(async () =>
        {
            await client.SendAsync(Query);
            return client.Socket.Available > 0;
        });
        return client;
    }

    /// <summary>Asserts what comes next to each client, after the answers to its own and others' queries.</summary>
    private static async Task ExpectAsync(string name, params Peer[] clients)
    {
        foreach (var client in clients)
        {
            var heard = "";
            while (!heard.EndsWith('\n'))
            {
                heard = Regex.Replace(heard + Assert.Single(await client.ReadAsync(1)), @"^\$PKPXR,[\d.]+\*..\r\n", "");
            }

            Assert.Equal(Lines(name), heard);
        }
    }

    private async Task<string> WrittenAsync(string file, string ending)
    {
        await Wait.Until(() => File.Exists(Folder[file]) && Folder.Read(file).EndsWith(ending, StringComparison.Ordinal));
        return Folder.Read(file);
    }

    private async Task<long> TimeInAsync(string file) =>
        long.Parse(Regex.Match(await WrittenAsync(file, "\n"), @"c:(\d+)").Groups[1].Value, CultureInfo.InvariantCulture);

    private Child Start(string program, string conf)
    {
        var file = Folder.Write("kplex.conf", conf.Replace(' ', '\n').Replace("@", Folder.Path + "/", StringComparison.Ordinal) + "\n");
        return program == "kplex" ? new Child(Need("kplex"), "-f", file) : new Child(RouterProcess.Program, "run", file);
    }
}
