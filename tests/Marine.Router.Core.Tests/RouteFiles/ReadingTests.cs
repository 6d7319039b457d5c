using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.RouteFiles;

namespace Marine.Router.Core.Tests.RouteFiles;

public sealed class ReadingTests : IDisposable
{
    private const string Yaml = """
        # Søren's boat, 54°N
        endpoints:
          log: { type: file, path: tøj/out.log, queue: 64KiB }
          wifi: &server { type: TCP-Server, port: ${PORT}, allow: [192.168.4.7/24, 10.0.0.1], echo: yes }
          spare: { <<: *server, port: 2 }
        routes:
          last: { from: first, to: [log, spare] }
          first:
            from: wifi
            steps:
              - filter: [84, 00, no]
              - rate-limit: 1.5s
              - checksum
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\r\n")]
    [InlineData("utf-16BE", true, "\r")]
    [InlineData("latin1", false, "\r\n")]
    public void A_file_means_the_same_however_it_was_saved(string name, bool withMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);

        var (plan, findings) = Load([.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(Yaml.ReplaceLineEndings(lineEnd))]);

        Assert.Empty(findings);
        var (log, wifi, spare) = (plan.Endpoints[0], plan.Endpoints[1], plan.Endpoints[2]);
        Assert.Equal(Path.Combine(_folder.Path, "tøj", "out.log"), ((FileInfo)log.Options.Option("Path")).FullName);
        Assert.Equal(65536, log.Common.Queue.Bytes);
        Assert.Equal((10110, true, 2, true), (wifi.Options.Option("Port"), wifi.Common.Echo, spare.Options.Option("Port"), spare.Common.Echo));
        Assert.Equal([IPNetwork.Parse("192.168.4.0/24"), IPNetwork.Parse("10.0.0.1/32")], (IEnumerable<IPNetwork>)wifi.Options.Option("Allow"));
        Assert.Equal(["first", "last"], plan.Routes.Select(route => route.Name));
        Assert.Equal("84 00 no", string.Join(' ', (IEnumerable<object>)plan.Routes[0].Steps[0].Options.Option("Allow")));
        Assert.Equal(TimeSpan.FromMilliseconds(1500), plan.Routes[0].Steps[1].Options.Option("Every"));
    }

    [Fact]
    public void A_file_over_a_mebibyte_is_refused() =>
        Assert.Contains("over 1 MiB", Assert.Single(Load(Wire.Bytes(new string('#', (1 << 20) + 1))).Findings));

    [Theory]
    [InlineData("[")]
    [InlineData("{a: ")]
    [InlineData("- ")]
    public void Nesting_beyond_reason_is_refused(string level) =>
        Assert.Contains("nested more than 32", Assert.Single(Compiler.Findings(string.Concat(Enumerable.Repeat(level, 200_000)))));

    [Fact]
    public void Aliases_that_multiply_are_refused()
    {
        var levels = Enumerable.Range(1, 30).Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]");

        Assert.Contains("aliases", Assert.Single(Compiler.Findings(string.Join('\n', levels.Prepend("a0: &a0 x")))));
    }

    [Fact]
    public void Routes_that_double_messages_at_every_level_are_refused()
    {
        var levels = Enumerable.Range(1, 40)
            .Select(i => $"  a{i}: {{ from: [a{i - 1}, b{i - 1}] }}\n  b{i}: {{ from: [a{i - 1}, b{i - 1}] }}\n");

        Assert.Contains(Compiler.Findings($"endpoints: {{ a0: {{ type: simulator }}, b0: {{ type: simulator }} }}\nroutes:\n{string.Concat(levels)}"), finding => finding.Contains("paths", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_mangled_file_gives_a_plan_or_an_error_and_never_an_exception(int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < 1500; i++)
        {
            var text = new StringBuilder(Yaml);
            for (var edits = random.Next(1, 5); edits > 0; edits--)
            {
                var at = random.Next(text.Length - 3);
                text.Remove(at, random.Next(3)).Insert(at, random.GetString("{}[]:,-*&!|>'\"%@#?~ \t\n\\$0a\0", random.Next(3)));
            }

            var findings = new Findings();
            Assert.Equal(Compiler.RouteFile().Compile(text.ToString(), _folder.Path, findings) is null, findings.HasErrors);
        }
    }

    [Fact]
    public void Every_example_route_file_and_every_one_in_the_manual_passes_check()
    {
        Assert.InRange(Examples.All.Count, 30, int.MaxValue);
        Assert.All(Examples.All, example => Assert.DoesNotContain(
            Compiler.Findings(example, requireVariables: false),
            finding => !Regex.IsMatch(finding, "does not exist|is not set|route 'r' leads nowhere|no route uses")));
    }

    private (Plan Plan, string[] Findings) Load(byte[] bytes)
    {
        var findings = new Findings();
        return (Compiler.RouteFile().Load(_folder.Write("routes.yaml", bytes), findings), Compiler.Format(findings));
    }
}
