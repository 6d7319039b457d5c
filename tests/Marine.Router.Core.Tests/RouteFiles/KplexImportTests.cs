using System.Reflection;
using System.Text.RegularExpressions;
using Marine.Router.Core.Tests.Running;
using Marine.Router.Sdk.Importing;
using Marine.Router.Sdk.Options;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Router.Core.Tests.RouteFiles;

/// <summary>In these configurations a space stands for a line end, and a middle dot for a space.</summary>
public class KplexImportTests
{
    private const string Partner = " [tcp] name=partner mode=server port=1";

    private static readonly IImporter Importer = (IImporter)Activator.CreateInstance(
        Assembly.Load("Marine.Plugins.Kplex").GetTypes().Single(type => type.IsAssignableTo(typeof(IImporter))),
        new FakeTimeProvider(new DateTimeOffset(2025, 2, 3, 4, 5, 6, TimeSpan.Zero)));

    [Fact]
    public void The_manual_shows_a_true_translation()
    {
        var page = File.ReadAllText(Path.Combine(Places.Repository, "docs/how-to/from-kplex.md"));
        string Block(string language) => Regex.Match(page, $"```{language}\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;

        Assert.Equal(Block("yaml"), Importer.Translate(Block("ini"), new Report()));
    }

    [Theory]
    [InlineData("[serial] filename=/dev/x direction=in", "serial: { type: serial, device: /dev/x, baud: 4800 }")]
    [InlineData("[serial] filename=/dev/x direction=out srctag=yes name=ap [serial] filename=/dev/x direction=in name=gps", "gps: { type: serial, device: /dev/x, baud: 4800, echo: true, drop-echoes: false, stamp: { source: ap } }")]
    [InlineData("[pty] filename=/dev/x baud=38400 loopback=yes", "{ type: serial, device: /dev/x, baud: 38400, echo: true, drop-echoes: false }")]
    [InlineData("[pty] mode=master filename=/tmp/x group=dialout perm=01660 direction=out", "{ type: pty, link: /tmp/x, group: dialout, permissions: '660' }")]
    [InlineData("[file] direction=out", "{ type: stdio, line-end: lf }")]
    [InlineData("[file] direction=in [serial] filename=/dev/x", "{ type: stdio, wait: false }")]
    [InlineData("[file] filename=/none/x direction=out eol=rn timestamp=ms", "{ type: file, path: /none/x, append: false, stamp: { time: ms } }")]
    [InlineData("[file] filename=~/x direction=out append=yes eol=rn", "{ type: file, path: './~/x' }")]
    [InlineData("[file] filenamex=/none/%Y%m%d-%j-%H%%.log direction=out", "path: '/none/20250203-034-04%.log'")]
    [InlineData("[file] filename=/none/x direction=out persist=yes", "{ type: fifo, path: /none/x, persist: true, line-end: lf }")]
    [InlineData("[tcp] address=localhost gpsd=yes direction=in", """{ type: tcp-client, host: localhost, port: 2947, preamble: '?WATCH={"enable":true,"nmea":true}' }""")]
    [InlineData("[tcp] mode=server address=::1 port=nmea-0183 direction=in", "{ type: tcp-server, port: 10110, bind: '::1' }")]
    [InlineData("[tcp] address=gw persist=yes keepalive=no direction=out heartbeat=0x10", "{ type: kplex-heartbeat, every: 16s }")]
    [InlineData("[udp] direction=in", "{ type: udp, listen: 10110 }")]
    [InlineData("[udp] direction=in address=127.0.0.2 [udp] direction=in address=127.0.0.3", "udp-2: { type: udp, listen: 10110, bind: 127.0.0.3 }")]
    [InlineData("[udp] address=127.0.0.1", "{ type: udp, host: 127.0.0.1, port: 10110 }")]
    [InlineData("[udp] address=192.0.2.255 port=2000", "{ type: udp, listen: 2000, host: 192.0.2.255, port: 2000, drop-echoes: false }")]
    [InlineData("[udp] address=192.0.2.4 [udp] direction=in", "{ type: udp, host: 192.0.2.4, port: 10110 }")]
    [InlineData("[bcast] device=eth0 [broadcast] device=wlan0", "{ type: udp, listen: 10110, port: 10110, interface: wlan0, drop-echoes: false }")]
    [InlineData("[mcast] group=ff02::99 device=eth0 direction=in", "{ type: udp, listen: 10110, group: 'ff02::99', interface: eth0 }")]
    [InlineData("[gofree] device=wlan0 checksum=addonly", "from: gofree steps: - checksum: add-only")]
    [InlineData("[udp] direction=in ifilter=-AI ifilter=+:~GP/0: checksum=loose", "- checksum: verify - first-match: - { pass: all } - { pass: GP } bus:")]
    [InlineData("[serial] name=ap filename=/dev/x ofilter=~GP%PARTNER/5", "- { drop: all, from: ap } - { pass: GP, from: partner, every: 5s }")]
    [InlineData("[gofree] name=b [global] failover=*****:9:b::partner failover=GP***:0:b", "- { match: 'GP***', sources: [{ from: b }] } - { match: '*****', sources: [{ from: partner }, { from: b, after: 9s }] }")]
    [InlineData("[global] failover=GP***:0:b [tcp] name=b optional=yes", "- { match: 'GP***', sources: [] }")]
    [InlineData("[gofree] name=bus", "bus-2: from: [bus, partner]")]
    public void An_interface_becomes_a_route_file_that_passes_the_check(string conf, string expected)
    {
        var (yaml, notes) = Import(conf + Partner);

        Assert.True(yaml is not null, string.Join('\n', notes));
        Assert.Contains(expected, Regex.Replace(yaml, @"\s+", " "), StringComparison.Ordinal);
        Assert.Empty(Compiler.Findings(yaml));
    }

    [Theory]
    [InlineData("${SECRET}")]
    [InlineData("$${SECRET}$")]
    [InlineData("${1}")]
    [InlineData("null")]
    [InlineData("~")]
    [InlineData("a,·b:·[c}·#'d'")]
    [InlineData("*x\\n&!")]
    [InlineData("Bjørn\u00A0⚓\u2028🚢")]
    public void A_name_stays_that_text(string name)
    {
        var (yaml, _) = Import($"[udp] direction=in ifilter=-GP name=\"{name}\" [file] direction=out srctag=input");

        Assert.Equal(name.Replace('·', ' '), Compiler.Plan(yaml).Endpoints[0].Name);
    }

    [Fact]
    public void A_preamble_keeps_its_bytes()
    {
        var (yaml, _) = Import(@"[tcp] address=gw preamble=${PORT}\x00\265\r\n\\\q'ø" + Partner);

        Assert.Equal([.. "${PORT}"u8, 0, 0xB5, .. "\r\n\\q'ø"u8], ((WireText)Compiler.Plan(yaml).Endpoints[0].Options.Option("Preamble")).Bytes.ToArray());
    }

    [Theory]
    [InlineData("[TCP·]#note mode=server", "1: warning: kplex would refuse this line")]
    [InlineData("[tcp] mode·=·'server'·#·note", "2: warning: kplex would refuse the quotes")]
    [InlineData("[tcp] mode=server OFilter=-AI", "3: warning: kplex would refuse 'OFilter'")]
    [InlineData("[tcp] mode=Client address=gw", "2: warning: kplex takes 'mode=Client' for a server")]
    [InlineData("[tcp] mode=server ofilter=~GPRMC/1", "3: warning: what a ~ rule passes goes to every client")]
    [InlineData("[tcp] address=gw retry=3", "3: warning: kplex would refuse `retry` without `persist`")]
    [InlineData("[tcp] address=gw persist=yes", "3: warning: this connection is tried again for ever")]
    [InlineData("[tcp] address=gw optional=yes colour=red", "4: warning: this optional interface is left out: unknown key 'colour'")]
    [InlineData("[serial] filename=/dev/x", "1: warning: this port is opened again")]
    [InlineData("[serial] filename=x", "2: warning: 'x' is taken from this file's folder")]
    [InlineData("[udp] address=192.0.2.255", "1: warning: this also listens on port 10110 if it is free, where kplex only sends, unless 192.0.2.255 is a broadcast address")]
    [InlineData("[udp] address=192.0.2.1 coalesce=yes", "3: warning: an AIS message's fragments share a datagram")]
    [InlineData("[gofree] name=a ifilter=-all%a", "3: warning: the rule for '%a' applies")]
    [InlineData("[gofree] ifilter=~AI/3", "2: warning: a ~ rule passes or drops an AIS message of several sentences whole")]
    [InlineData("[gofree]", "1: warning: every input takes sentences of over 80 characters")]
    [InlineData("[global] logto=local3", "2: warning: `logto` is not translated")]
    [InlineData("[global] srctag=yes", "2: warning: `srctag` is not translated: it has no effect")]
    public void What_will_differ_is_a_warning_at_its_line(string conf, string expected)
    {
        var (yaml, notes) = Import(conf + Partner);

        Assert.NotNull(yaml);
        Assert.Contains(notes, note => note.StartsWith(expected, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("port=1", "1")]
    [InlineData(";note [seatalk] filename=x [seriel] [tcp port=x", "1 2 4 5")]
    [InlineData("[global] ofilter=-all colour=red [global]", "2 3 4")]
    [InlineData("[gofree] xifilter=-all optional=true name=a·b eol=\"n name=\u001B name='\t.'", "2 3 4 5 6 7")]
    [InlineData("[gofree] ifilter=+GPRMC/10:GPRMC:+GPRMCX::~GPRMC/0.5:~GP/1%a ofilter=", "2 2 2 2 2 2 3")]
    [InlineData("[global] failover=GP:0:partner failover=GP***:0:partner: failover=GP***:0:nobody", "2 3 4")]
    [InlineData("[gofree] direction=out name=PARTNER [file] ofilter=-all%nobody", "2 5 7")]
    [InlineData("[serial] baud=fast qsize=0", "1 2 3")]
    [InlineData("[file] filename=/dev/null persist=yes [file] direction=out filenamex=%Q", "1 3 6")]
    [InlineData(@"[tcp] port=65536 preamble=\x1 [tcp] address=192.168.001.010", "1 2 3 5")]
    [InlineData("[tcp] mode=server persist=yes gpsd=yes address=boat.local", "3 4 5")]
    [InlineData("[udp] [multicast] address=239.1.1.1 [udp] type=broadcast address=::1", "1 2 3 6")]
    [InlineData("[tcp] mode=server port=1", "4")]
    public void Every_error_is_given_with_its_line(string conf, string lines)
    {
        var (yaml, notes) = Import(conf + Partner);

        Assert.Null(yaml);
        Assert.Equal(lines, string.Join(' ', notes.Select(note => note.Split(": error: ")[0])));
    }

    [Fact]
    public void A_configuration_needs_both_ends_and_has_bounds()
    {
        Assert.StartsWith("1: error: there is no input", Assert.Single(Import("#·empty").Notes), StringComparison.Ordinal);
        Assert.StartsWith("1: error: there is no output", Assert.Single(Import("[gofree]").Notes), StringComparison.Ordinal);
        Assert.StartsWith("201: error: ", Assert.Single(Import(string.Concat(Enumerable.Repeat("[gofree] ", 100_000))).Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(200, 1022, null)]
    [InlineData(201, 1022, "200 settings")]
    [InlineData(200, 1023, "1022 characters")]
    public void A_section_and_a_line_have_bounds(int settings, int characters, string words)
    {
        var notes = Import($"[gofree] {"b=".PadRight(characters, 'x')} {string.Concat(Enumerable.Range(1, settings - 1).Select(i => $"a{i}=1 "))}").Notes;

        Assert.Equal(words is null ? 0 : 1, notes.Count(note => note.Contains(words ?? "at most", StringComparison.Ordinal)));
    }

    [Fact]
    public void No_route_file_is_taken_for_a_configuration()
    {
        Assert.All(["# kplex\n\n [ serial] # gps\n", "[seriel]\n[tcp]", "port=1\n[tcp]"], text => Assert.True(Importer.Recognises(text)));
        Assert.All([.. Examples.All, "", "[a, b]", "routes:\n  r:\n    to:\n      [tcp]"], text => Assert.False(Importer.Recognises(text)));
    }

    [Fact]
    public void Whatever_is_translated_passes_the_check()
    {
        var types = "global serial pty file tcp udp bcast mcast gofree".Split(' ');
        var settings = ("name=a name=b name=<< name=_c direction=in direction=out filename=/none/x filename=y filename=- mode=server mode=master port=0 port=1 "
            + "address=192.0.2.255 address=localhost address=gw address=:: group=239.1.1.1 device=eth0 type=broadcast persist=yes loopback=yes srctag=input "
            + "timestamp=s heartbeat=5 checksum=add ifilter=~!'/3:-all%a ofilter=-~%b:~/1 failover=GP***:1:a:0:b preamble=~ preamble=\\x20 perm=7").Split(' ');
        var random = new Random(1);
        string Section() => $"[{random.GetItems(types, 1)[0]}] optional=yes {string.Join(' ', random.GetItems(settings, random.Next(5)))} ";

        var translated = Enumerable.Range(0, 1000).Select(_ => Import(Section() + Section() + Section()).Yaml).OfType<string>().ToList();

        Assert.InRange(translated.Count, 100, 1000);
        Assert.All(translated, yaml => Assert.NotEmpty(Compiler.Plan(yaml).Routes));
    }

    [Fact]
    public async Task A_heartbeat_comes_by_the_clock()
    {
        await using var rig = new Rig("endpoints: { beat: { type: kplex-heartbeat, every: 5s } }\nroutes: { r: { from: beat, steps: [checksum: require, pkpx] } }");

        await rig.AdvanceUntil(() => rig.Route("r").Dropped["pkpx"] >= 2);

        Assert.Equal(0, rig.Route("r").Dropped["bad-checksum"]);
    }

    private static (string Yaml, List<string> Notes) Import(string conf)
    {
        var report = new Report();
        return (Importer.Translate(conf.Replace(' ', '\n').Replace('·', ' '), report), report.Notes);
    }

    private sealed class Report : ImportReport
    {
        public List<string> Notes { get; } = [];

        public override void Error(int line, string text) => Notes.Add($"{line}: error: {text}");

        public override void Warning(int line, string text) => Notes.Add($"{line}: warning: {text}");
    }
}
