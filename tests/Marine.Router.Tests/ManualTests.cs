using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using Marine.Router.Tests.Harness;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Marine.Router.Tests;

public class ManualTests : EndToEnd
{
    private static readonly Lazy<Task<JsonSchema>> Schema = new(async () => JsonSchema.FromText(await OutputAsync("schema", "--plugins", Path.Combine(AppContext.BaseDirectory, "samples"))));

    [Fact]
    public async Task The_reference_is_what_the_program_writes() => Assert.True(
        await OutputAsync("plugins", "--markdown") == Wire.Text(await File.ReadAllBytesAsync(Path.Combine(Places.Repository, "docs", "reference.md"))),
        "It is stale. Run `marine-router plugins --markdown > docs/reference.md`.");

    [Fact]
    public void Every_link_leads_to_a_file_and_its_heading()
    {
        var links = Examples.Pages.SelectMany(page => Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]*)#?([^)]*)\)").Select(link =>
            (Page: page, Target: link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value), Anchor: link.Groups[2].Value))).ToList();

        Assert.NotEmpty(links);
        Assert.DoesNotContain(links, link => !Path.Exists(link.Target) || (link.Anchor != "" && !AnchorsIn(link.Target).Contains(link.Anchor)));

        static IEnumerable<string> AnchorsIn(string page) =>
            File.ReadLines(page).Where(line => line.StartsWith('#')).Select(line => Regex.Replace(line.ToLowerInvariant(), @"^#+ |[^\w\- ]", "").Replace(' ', '-'));
    }

    [Fact]
    public async Task The_schema_takes_every_example()
    {
        var schema = await Schema.Value;

        Assert.All(Examples.All, example => Assert.True(schema.Evaluate(AsJson(example)).IsValid, example));
    }

    [Theory]
    [InlineData("type: thermometer, path: t, queue: 1MiB", "depth-alarm: 2, warm-up", true)]
    [InlineData("type: tcp-server, port: '${PORT}', protocol: [sounder, raw]", "filter: [84, RMC]", true)]
    [InlineData("type: stdio, protocol: text, layouts: ship.yml", "csv: { columns: [GGA.altitude] }", true)]
    [InlineData("type: termometer", "", false)]
    [InlineData("type: thermometer, baud: 4800", "", false)]
    [InlineData("type: tcp-server", "", false)]
    [InlineData("type: tcp-server, port: 70000", "", false)]
    [InlineData("type: stdio", "depth-alarm", false)]
    [InlineData("type: stdio", "warm-up: 5", false)]
    [InlineData("type: stdio", "checksum: maybe", false)]
    public async Task The_schema_knows_a_plugins_options_and_finds_mistakes(string endpoint, string steps, bool isGood) =>
        Assert.Equal(isGood, (await Schema.Value).Evaluate(AsJson($"endpoints: {{ a: {{ {endpoint} }} }}\nroutes: {{ r: {{ from: a, steps: [{steps}] }} }}")).IsValid);

    [Fact]
    public void The_guide_shows_the_template_and_the_template_asks_for_this_version()
    {
        static string Read(string path) => File.ReadAllText(Path.Combine(Places.Repository, path));
        var step = Read("packaging/template/content/src/MinDepth.cs");
        var version = System.Diagnostics.FileVersionInfo.GetVersionInfo(RouterProcess.Program + ".dll").ProductVersion.Split('+')[0];

        Assert.Contains(step[step.IndexOf("///", StringComparison.Ordinal)..], Read("docs/plugins.md"));
        Assert.Contains($"<MarineRouterVersion>{version}<", Read("packaging/template/content/Directory.Build.props"));
    }

    private static async Task<string> OutputAsync(params string[] arguments)
    {
        using var router = new Child([RouterProcess.Program, .. arguments]);
        Assert.Equal(0, await router.FinishAsync());
        return router.Output;
    }

    private static JsonElement AsJson(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        return JsonSerializer.SerializeToElement(AsJson(stream.Documents[0].RootNode));
    }

    // As an editor reads it, where a plain value may be a number or a flag.
    private static JsonNode AsJson(YamlNode node) => node switch
    {
        YamlMappingNode map => new JsonObject(map.Children.Select(entry => KeyValuePair.Create(entry.Key.ToString(), AsJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(AsJson)]),
        YamlScalarNode { Style: ScalarStyle.Plain, Value: "" } => null,
        YamlScalarNode { Style: ScalarStyle.Plain, Value: "true" or "false" } => node.ToString() == "true",
        YamlScalarNode { Style: ScalarStyle.Plain } when decimal.TryParse(node.ToString(), CultureInfo.InvariantCulture, out var number) => number,
        _ => node.ToString(),
    };
}
