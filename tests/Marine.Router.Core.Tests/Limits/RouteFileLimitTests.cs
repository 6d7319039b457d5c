using Marine.Router.Core.Cases;
using Marine.Router.Core.Diagnostics;

namespace Marine.Router.Core.Tests.Limits;

/// <summary>The figures of docs/limits.md that a route file can reach.</summary>
public class RouteFileLimitTests
{
    private static readonly Dictionary<string, Func<int, string>> Files = new()
    {
        ["levels"] = n => $"{new string('[', n)}x{new string(']', n)}",
        ["endpoints"] = n => $"endpoints: {{ {Each(n, i => $"e{i}: {{ type: fake }}")} }}\nroutes: {{ r: {{ from: e0, to: [{Each(n, i => $"e{i}")}] }} }}",
        ["routes"] = n => Routes(Each(n, i => $"r{i}: {{ from: in, to: out }}")),
        ["name"] = n => Routes($"{new string('r', n)}: {{ from: in, to: out }}"),
        ["steps"] = n => Steps(Each(n, _ => "checksum")),
        ["routes in a row"] = n => Routes(Each(n, i => $"r{i}: {{ from: {(i == 0 ? "in" : $"r{i - 1}")}, to: out }}")),
        ["hundreds of paths"] = n => Routes($"{Each(100, i => $"a{i}: {{ from: in }}")}, all: {{ from: [{Each(100, i => $"a{i}")}] }}, {Each(Math.Min(n, 800), i => $"b{i}: {{ from: all }}")}, "
            + $"r: {{ from: [{Each(Math.Min(n, 800), i => $"b{i}")}], to: out }}"),
        ["corners"] = n => Steps($"ais-filter: {{ polygon: [{Each(n, i => $"[{i % 2}, {i % 170}]")}] }}"),
        ["columns"] = n => Routes($"r: {{ from: in, steps: [csv: {{ columns: [{Each(n, i => $"A.b{i}")}] }}], to: out }}", "type: fake, protocol: csv"),
        ["layouts"] = n => Output($"type: fake, layouts: [{Each(n, i => $"{{ sentence: PX{i:D3}, fields: [{{ name: a }}] }}")}]"),
        ["fields"] = n => Output($"type: fake, layouts: [{{ sentence: PXYZ, fields: [{Each(n, i => $"{{ name: a{i} }}")}] }}]"),
        ["vessels"] = n => $"endpoints: {{ in: {{ type: simulator, traffic: {n} }}, out: {{ type: fake }} }}\nroutes: {{ r: {{ from: in, to: out }} }}",
        ["mountpoint"] = n => Output($"type: ntrip-caster, protocol: nmea0183, mountpoint: {new string('A', n)}"),
        ["user"] = n => Output($"type: ntrip-server, protocol: nmea0183, host: localhost, mountpoint: A, user: {new string('a', n)}"),
        ["password"] = n => Output($"type: ntrip-server, protocol: nmea0183, host: localhost, mountpoint: A, password: {new string('a', n)}"),
        ["topic"] = n => Output($"type: mqtt, host: localhost, topic: {new string('a', n)}"),
        ["partitions"] = n => Output($"type: nats, url: localhost, subject: 'a.{{partition}}', partitions: {n}"),
        ["batch"] = n => Output($"type: nats, url: localhost, subject: a, batch: {n}"),
    };

    [Theory]
    [InlineData("levels", 32)]
    [InlineData("endpoints", 1000)]
    [InlineData("routes", 1000)]
    [InlineData("name", 64)]
    [InlineData("steps", 256)]
    [InlineData("routes in a row", 256)]
    [InlineData("hundreds of paths", 100)]
    [InlineData("corners", 10_000)]
    [InlineData("columns", 256)]
    [InlineData("layouts", 256)]
    [InlineData("fields", 256)]
    [InlineData("vessels", 10_000)]
    [InlineData("mountpoint", 100)]
    [InlineData("user", 256)]
    [InlineData("password", 256)]
    [InlineData("topic", 256)]
    [InlineData("partitions", 256)]
    [InlineData("batch", 4096)]
    public void The_limit_is_allowed_and_one_more_is_refused_by_its_figure(string what, int most)
    {
        string[] ErrorsAt(int count) => [.. Compiler.Findings(Files[what](count)).Where(finding => !finding.Contains("warning: ") && !finding.Contains("must be a map"))];

        Assert.Empty(ErrorsAt(most));
        Assert.Contains(ErrorsAt(most + 1), error => error.Replace(",", "").Contains($" {most}"));
    }

    [Fact]
    public void Only_so_many_errors_are_shown() => Assert.Equal(200, Compiler.Findings(Routes(Each(900, i => $"r{i}: {{ from: in, to: nowhere }}"))).Length);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    public void A_case_may_last_366_days(int secondsMore, int errors)
    {
        var findings = new Findings();
        var plan = Compiler.Plan(Routes("r: { from: in, to: out }") + $"\ntests: {{ long: {{ send: {{ {(366 * 86_400) + secondsMore}s: {{ in: a }} }}, expect: {{ out: [] }} }} }}");

        new CaseReader(plan, findings).Read();

        Assert.Equal(errors, Compiler.Format(findings).Count(finding => finding.Contains("a year at most")));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    public void A_file_of_layouts_may_have_a_mebibyte(int bytesMore, int errors)
    {
        using var folder = new TempFolder();
        var path = folder.Write("layouts.yaml", "[{ sentence: PXYZ, fields: [{ name: a }] }]\n#".PadRight((1 << 20) + bytesMore, 'x'));

        var findings = Compiler.Findings(Output($"type: fake, layouts: '{path}'"));

        Assert.Equal((errors, errors), (findings.Length, findings.Count(finding => finding.Contains("MiB"))));
    }

    private static string Each(int count, Func<int, string> item) => string.Join(", ", Enumerable.Range(0, count).Select(item));

    private static string Routes(string routes, string output = "type: fake") => $"endpoints: {{ in: {{ type: fake }}, out: {{ {output} }} }}\nroutes: {{ {routes} }}";

    private static string Steps(string steps) => Routes($"r: {{ from: in, steps: [{steps}], to: out }}");

    private static string Output(string options) => Routes("r: { from: in, to: out }", options);
}
