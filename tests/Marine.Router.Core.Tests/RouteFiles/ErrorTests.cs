using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Yaml;
using Microsoft.Extensions.Logging.Abstractions;

namespace Marine.Router.Core.Tests.RouteFiles;

public class ErrorTests
{
    [Fact]
    public void All_errors_come_at_once_each_with_its_line_and_column()
    {
        var findings = Compiler.Findings("""
            endpoints:
              gps:  { type: serial, device: /dev/ttyUSB0, buad: 4800 }
              gps2: { type: serial, device: /dev/ttyUSB0 }
              wifi: { type: tcp-sever, port: 10110 }
              tap:  { type: tcp-server, port: 70000, protocol: raw }
            routes:
              a: { from: [gsp, b], to: wifi }
              b:
                from: a
                steps:
                  - chekcsum: add
                  - filter: { allow: [*RMC] }
              c: { from: tap, to: gps }
            htpp: { port: 9110 }
            """);

        Assert.Collection(
            findings,
            finding => Assert.Equal("2:47: unknown key 'buad' in serial endpoint 'gps'; did you mean 'baud'?", finding),
            finding => Assert.StartsWith("3:33: /dev/ttyUSB0 is claimed twice: endpoint 'gps' on line 2", finding),
            finding => Assert.Equal("4:17: unknown endpoint type 'tcp-sever'; did you mean 'tcp-server'?", finding),
            finding => Assert.Equal("5:35: `port` must be from 0 to 65535, not '70000'", finding),
            finding => Assert.Equal("7:15: unknown endpoint or route 'gsp'; did you mean 'gps'?", finding),
            finding => Assert.StartsWith("9:11: these routes form a cycle: a -> b -> a", finding),
            finding => Assert.Equal("11:9: unknown step 'chekcsum'; did you mean 'checksum'?", finding),
            finding => Assert.Equal("12:27: YAML takes a bare '*RMC' for an alias; put it in quotes: \"*RMC\"", finding),
            finding => Assert.StartsWith("13:23: route 'c' would deliver raw to 'gps', which speaks nmea0183; add the step `convert: nmea0183`", finding),
            finding => Assert.Equal("14:1: unknown key 'htpp' in the route file; did you mean 'http'?", finding));
    }

    [Theory]
    [InlineData("{ type: tcp-server }", "2:3: endpoint 'e' needs `port`")]
    [InlineData("{ type: tcp-server, Port: 1 }", "did you mean 'port'?")]
    [InlineData("{ tpye: tcp-server, port: 1 }", "did you mean 'type'?")]
    [InlineData("{ port: 1 }", "needs `type`")]
    [InlineData("{ type: websocket, port: 1 }", "did you mean 'websocket-client' or 'websocket-server'?")]
    [InlineData("{ type: signalk, port: 1 }", "that is a `protocol`")]
    [InlineData("{ type: udp, listen: 1, protocol: iec61162-450 }", "that is an endpoint's `type`")]
    [InlineData("{ type: udp, listen: 60004, group: 239.192.0.4, host: 239.192.0.4, port: 60004 }", "use `type: iec61162-450`")]
    [InlineData("{ type: websocket-client, url: 'ws://boat/signalk/v1/stream' }", "add `protocol: signalk`")]
    [InlineData("{ type: tcp-server, port:1 }", "a space after the colon")]
    [InlineData("{ type: tcp-server, port: ten }", "2:32: 'ten' does not fit `port`; it needs a whole number")]
    [InlineData("{ type: tcp-server, port: 1, port: 2 }", "duplicate key 'port'")]
    [InlineData("{ type: tcp-server, port: 1, bind: 10110 }", "it needs an IP address")]
    [InlineData("{ type: tcp-server, port: 1, allow: [10.0.0.0/33] }", "it needs a network")]
    [InlineData("{ type: tcp-server, port: 1, queue: 100 }", "it needs a size with a unit")]
    [InlineData("{ type: tcp-server, port: 1, tags: kep }", "did you mean 'keep'?")]
    [InlineData("{ type: tcp-server, port: 1, protocol: raw, tags: keep }", "unknown key 'tags'", "would deliver raw")]
    [InlineData("{ type: tcp-server, port: 1, protocol: nmea }", "did you mean 'nmea0183'?")]
    [InlineData("{ type: tcp-server, port: 9110 }", "TCP port 9110 is claimed twice")]
    [InlineData("{ type: tcp-client, host: 'a:1', port: 1 }", "the port goes in `port`")]
    [InlineData("{ type: tcp-client, host: a, port: 1, idle-timeout: 5 }", "a duration with a unit")]
    [InlineData("{ type: tcp-client, host: 192.168.004.010, port: 1 }", "no leading zeros")]
    [InlineData("{ type: tcp-client, host: 192.168.4, port: 1 }", "four numbers")]
    [InlineData("{ type: tcp-client, host: 192.168.4.256, port: 1 }", "four numbers")]
    [InlineData("{ type: udp, listen: 1, host: 10110 }", "four numbers")]
    [InlineData("{ type: udp, port: 10110 }", "as in `listen: 10110`")]
    [InlineData("{ type: udp, listen: x }", "it needs a whole number")]
    [InlineData("{ type: udp, listen: 1, group: 10.0.0.1 }", "a multicast address")]
    [InlineData("{ type: file, path: \"C:\\logs\" }", "single quotes")]
    [InlineData("{ type: file, path: \"C:\\new\\x\" }", "single quotes")]
    [InlineData("{ type: file, path: \"C:\\new\\track\" }", "single quotes")]
    [InlineData("{ type: file, path: \u201Clog\u201D }", "typographic quotes")]
    [InlineData("{ type: tcp-server, port: ${UNSET} }", "UNSET is not set")]
    [InlineData("serial", "must be a map")]
    public void A_fault_in_an_endpoint_is_named(string endpoint, params string[] expected) =>
        AssertFindings(expected, $"endpoints:\n  e: {endpoint}\n  out: {{ type: stdio }}\nroutes:\n  r: {{ from: e, to: out }}\nhttp: {{ port: 9110 }}");

    [Theory]
    [InlineData("from: in, to: out, steps: [{ checksum: requier }]", "did you mean 'require'?")]
    [InlineData("from: in, to: out, steps: [{ checksum: add, talker: GP }]", "a map with one key")]
    [InlineData("from: in, to: out, steps: [{ filter: {} }]", "needs `allow` or `deny`")]
    [InlineData("from: in, to: out, steps: [{ filter: { deny: 'GSV, GSA' } }]", "several as a list")]
    [InlineData("from: in, to: out, steps: [{ filter: { deny: [*] } }]", "put it in quotes")]
    [InlineData("from: in, to: out, steps: [{ filter: { deny: [!AIVDM] } }]", "put it in quotes")]
    [InlineData("from: in, to: out, steps: [{ rate-limit: 0s }]", "longer than zero")]
    [InlineData("from: in, to: out, steps: [rate-limit]", "needs `every`")]
    [InlineData("from: in, to: out, steps: [{ talker: GPS }]", "two letters")]
    [InlineData("from: in, to: in", "cannot be written to")]
    [InlineData("from: in, to: [out, out]", "listed twice")]
    [InlineData("from: in, to: r", "is a route")]
    [InlineData("from: [in, r], to: out", "cycle: r -> r")]
    [InlineData("to: out", "needs `from`")]
    [InlineData("form: in, to: out", "did you mean 'from'?")]
    [InlineData("from: in", "warning: no route uses endpoint 'out'", "warning: route 'r' leads nowhere")]
    [InlineData("from: out, to: out", "warning: no route uses", "set `echo: true`")]
    public void A_fault_in_a_route_is_named(string route, params string[] expected) =>
        AssertFindings(expected, $"endpoints:\n  in: {{ type: simulator }}\n  out: {{ type: stdio }}\nroutes:\n  r: {{ {route} }}");

    [Theory]
    [InlineData("", "1:1: there are no routes")]
    [InlineData("routes: {}", "there are no routes")]
    [InlineData("just some words", "must be a map")]
    [InlineData("endpoints:\n\tgps: { type: stdio }", "2:1: a tab")]
    [InlineData("endpoints:\n  gps:\n    type: stdio\n  \twait: no", "4:3: a tab")]
    [InlineData("endpoints:\n  gps:\n    type:stdio\n    wait: no", "3:9: YAML needs a space after this colon")]
    [InlineData("routes: { r: { from: a }", "not valid YAML")]
    [InlineData("routes: {}\n---\nroutes: {}", "one YAML document")]
    public void A_file_that_is_not_a_route_file_is_named_for_what_it_is(string yaml, string expected) => AssertFindings([expected], yaml);

    [Theory]
    [InlineData("127.0.0.1", "127.0.0.2", false)]
    [InlineData("127.0.0.1", "127.0.0.1", true)]
    [InlineData("0.0.0.0", "127.0.0.1", true)]
    public void A_port_clashes_only_on_a_shared_address(string first, string second, bool clashes) => AssertFindings(
        clashes ? ["claimed twice"] : [],
        $"endpoints:\n  a: {{ type: tcp-server, port: 1, bind: {first} }}\n  b: {{ type: tcp-server, port: 1, bind: {second} }}\n  c: {{ type: udp, listen: 1 }}\nroutes:\n  r: {{ from: [a, c], to: b }}");

    [Fact]
    public void A_device_is_claimed_twice_even_through_a_link()
    {
        using var folder = new TempFolder();
        File.CreateSymbolicLink(folder["by-id"], folder.Write("ttyUSB0", ""));

        AssertFindings(
            ["claimed twice"],
            $"endpoints:\n  a: {{ type: serial, device: '{folder["by-id"]}' }}\n  b: {{ type: serial, device: '{folder["ttyUSB0"]}' }}\nroutes:\n  r: {{ from: a, to: b }}");
    }

    [Fact]
    public void A_value_in_braces_may_have_an_anchor() =>
        AssertFindings([], "endpoints: { a: { type: udp, listen: &p 10110, bind: 127.0.0.1 }, b: { type: tcp-server, port: *p } }\nroutes: { r: { from: &a a, to: b } }");

    [Fact]
    public void A_device_that_is_no_input_is_pointed_out() => AssertFindings(
        ["warning: device `gyr` has no effect, since no input has that name; the inputs are gyro"],
        "endpoints: { gyro: { type: stdio }, nc: { type: netcdf, path: nc, devices: { gyr: { x: 1 }, gyro: { x: 2 } } } }\nroutes: { r: { from: gyro, to: nc } }");

    [Fact]
    public void A_component_whose_plugin_is_skipped_is_not_taken_for_a_misspelling()
    {
        var (catalog, findings) = (new Catalog(), new Findings());
        catalog.AddLater(PluginFile.Read(Path.Combine(AppContext.BaseDirectory, "Marine.Plugins.Techsas.dll")), () => []);

        new ComponentReader(new Services(catalog, TimeProvider.System, NullLogger.Instance), ".", findings).Find(ComponentKind.Protocol, new Scalar(Place.Start, "techsas"));

        Assert.Contains("'techsas' is in a plugin that could not be loaded", Assert.Single(Compiler.Format(findings)));
    }

    [Fact]
    public void An_unset_variable_is_only_a_warning_to_check() => Assert.Equal(
        ["1:43: warning: the environment variable UNSET is not set; set it before the router runs"],
        Compiler.Findings("endpoints: { e: { type: tcp-server, port: ${UNSET} } }\nroutes: { r: { from: e, to: e } }", requireVariables: false));

    [Fact]
    public void A_secret_is_never_quoted_in_an_error() =>
        Assert.DoesNotContain("hunter2", Assert.Single(Compiler.Findings("endpoints: { e: { type: tcp-server, port: ${SECRET} } }\nroutes: { r: { from: e, to: e } }")));

    [Fact]
    public void Nor_does_a_plugins_check_quote_one() => Assert.EndsWith(
        "${...} does not exist, so the router will wait for it",
        Assert.Single(Compiler.Findings("endpoints: { e: { type: file, path: ./${SECRET} }, out: { type: stdio } }\nroutes: { r: { from: e, to: out } }")));

    [Fact]
    public void The_route_file_is_no_output()
    {
        using var folder = new TempFolder();
        var findings = new Findings();

        Compiler.RouteFile().Load(folder.Write("r.yaml", "endpoints: { in: { type: stdio }, out: { type: file, path: r.yaml } }\nroutes: { r: { from: in, to: out } }"), findings);

        Assert.Contains("the route file itself", Assert.Single(Compiler.Format(findings)));
    }

    private static void AssertFindings(string[] expected, string yaml)
    {
        var findings = Compiler.Findings(yaml);

        Assert.True(findings.Length == expected.Length && expected.All(text => findings.Any(finding => finding.Contains(text, StringComparison.Ordinal))), string.Join('\n', findings));
    }
}
