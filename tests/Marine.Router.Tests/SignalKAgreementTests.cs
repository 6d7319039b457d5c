using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

/// <summary>Against the Signal K project's own parser and schema.</summary>
public class SignalKAgreementTests : EndToEnd
{
    private const int FirstSecond = 1_700_000_000;

    /// <summary>Each pattern fits a difference that is written as `PATH: OURS | THEIRS in SENTENCE`, with nothing for an absent value.</summary>
    private static readonly (string Why, string Pattern)[] Explanations =
    [
        ("It reads fixes and legs that are marked as void or simulated", @":  \| .* in \$..(RMC,[^,]*,V|RMB,V|VTG.*,N\*|GGA(,[^,]*){5},[08],)|: no GPS \| Simulator mode"),
        ("It reads a VTG with no mode that follows such a fix", @":  \| \S+ in \$GPVTG,(0.0,T,10.5|136.40,T,),M,[^A]*,K\*"),
        ("We also give the kind of fix for RMC, GLL and GNS, and the class for AIS 24", @"methodQuality: (no GPS \|  in|[\w ]+ \|  in \$..GNS)|class: B \|  in !AIVD.,1,1,,.?,H"),
        ("It makes 0 of an empty field", @":  \| 0 in \$..(G(GA|NS)|APB|RMB,A?,,)|nextPoint.ID:  \|  in"),
        ("It reads a second antenna's address, a negative longitude and a variation of 999.9", @":  \| .* in \$(GN\w{3}[H2],|GNGLL,[^,]*,N,-)|Variation:  \| 17\.45"),
        ("It makes 0 of a speed away from the waypoint", @"velocityMadeGood: -[0-9.]+ \| 0 in \$..RMB"),
        ("It keeps 360°", @": 0 \| 6\.28318"),
        ("It knows no vessels.self in AIS, and takes a base station for an aid", @"^context: (vessels.self .* in !AIVDO|shore\.basestations\S+ \| atons)"),
        ("It has words for \"not available\", and reads the flag of an aid that gives no time", @"state:  \| default|offPosition:  \| false"),
        ("It counts to starboard, and the schema to port", @"fromCenter: (-(\S+) \| \2|(\S+) \| -\3) in"),
        ("It has other paths for a leg, and for the wind over the ground", @"^navigation\.course(Rhumbline|GreatCircle)\S+ (\S+ \|  | \| \S+ )in \$..(APB|B[OW].)|^environment.wind.speed\S+ .* in \$..MWD"),
        ("It takes the heading to steer for the pilot's own", @"^steering.autopilot.target\S+  \|"),
        ("We have no such reading", @"(differential\w+|AgeOfService|satellitesInView\S+|gnss.status|methodQuality\.\w+|previousPoint.ID|eta|specialManeuver):  \||:  \| .* in !AIVDM,1,1,,.,8"),
    ];

    [Fact]
    public async Task The_projects_parser_makes_the_same_values_of_the_logs()
    {
        var parser = NeedPeer("nmea0183-signalk");
        var traffic = Directory.GetFiles(Corpus("ais"), "signalk-*").Order();
        var sentences = BoatLogs.All.Concat(traffic)
            .SelectMany(log => BoatLogs.WellFormedIn(Wire.Text(File.ReadAllBytes(log)))).Where(sentence => sentence[^3] == '*').ToList();

        // A time stamp says which sentence each of our deltas is of.
        var outputs = await Task.WhenAll(
            MapAsync(Converter("nmea0183"), sentences.Select((sentence, i) => Wire.Tag($"c:{FirstSecond + i}") + sentence)),
            MapAsync(parser, sentences));
        var ours = outputs[0].Select(line => JsonNode.Parse(line)).ToDictionary(delta => ((DateTimeOffset)delta["updates"][0]["timestamp"]).ToUnixTimeSeconds() - FirstSecond);
        var pairs = sentences.SelectMany((sentence, i) => Pair(sentence, ours.GetValueOrDefault(i), JsonNode.Parse(outputs[1][i])))
            .ToLookup(pair => Agree(pair.Sentence, pair.Path, pair.Ours, pair.Theirs));
        var differences = pairs[false].Select(pair => $"{pair.Path}: {pair.Ours} | {Brief(pair.Theirs)} in {pair.Sentence}").Distinct().ToList();
        var rules = Array.ConvertAll(Explanations, explanation => (explanation.Why, Regex: new Regex(explanation.Pattern)));

        var unexplained = differences.FindAll(difference => !rules.Any(rule => rule.Regex.IsMatch(difference)));
        Assert.True(unexplained is [], string.Join('\n', unexplained.DistinctBy(difference => difference.Split(':')[0] + difference.Split(" in ")[1][..6])));
        Assert.All(rules, rule => Assert.True(differences.Exists(rule.Regex.IsMatch), $"No longer so: {rule.Why}"));
        Assert.InRange(pairs[true].Count(), 70_000, int.MaxValue);
    }

    [Fact]
    public async Task Deltas_of_every_bus_fit_the_schema_but_for_three_paths_that_the_projects_parser_also_has()
    {
        var schema = NeedPeer("signalk-schema");
        static IEnumerable<string> Lines(string folder, string pattern) => Directory.GetFiles(Corpus(folder), pattern).Order().SelectMany(File.ReadLines);
        var deltas = await Task.WhenAll(
            MapAsync(Converter("nmea0183"), [.. Lines("nmea0183", "*merrimac.log"), .. Lines("ais", "signalk-*"), .. Lines("ais", "gpsd-sample.aivdm"), .. Lines("seatalk", "*.nmea")]),
            MapAsync(Converter("nmea2000"), Lines("nmea2000/canboat", "*")),
            MapAsync([.. Converter("fastnet"), "--hex"], Lines("fastnet", "big*.txt")));

        var faults = await MapAsync(schema, deltas.SelectMany(some => some));

        Assert.All(deltas, some => Assert.InRange(some.Length, 1000, int.MaxValue));
        Assert.Equal(
            ["aton offPosition", "aton virtual", "vessel navigation.courseRhumbline.nextPoint.ID"],
            faults.Distinct().SelectMany(line => JsonSerializer.Deserialize<string[]>(line)).Distinct().Order(StringComparer.Ordinal));
    }

    private static string[] Converter(string from) => [RouterProcess.Program, "convert", "--from", from, "--to", "signalk"];

    private static async Task<string[]> MapAsync(string[] command, IEnumerable<string> lines)
    {
        using var child = new Child(command);
        await child.TypeAsync(Wire.Lines(lines));
        Assert.Equal(0, await child.FinishAsync());
        return child.Output.TrimEnd().Split('\n');
    }

    // Its parser knows fewer sentences than ours, and refuses some for an empty or a further field.
    private static IEnumerable<(string Sentence, string Path, JsonNode Ours, JsonNode Theirs)> Pair(string sentence, JsonNode ours, JsonNode theirs)
    {
        var (left, right) = (LeavesOf(ours), LeavesOf(theirs));
        return right.Count == 0 ? [] : left.Keys.Union(right.Keys).Where(path => path != "context" || ours is not null).Select(path => (sentence, path, left.GetValueOrDefault(path), right.GetValueOrDefault(path)));
    }

    private static Dictionary<string, JsonNode> LeavesOf(JsonNode delta)
    {
        static IEnumerable<(string Path, JsonNode Value)> Leaves(string path, JsonNode value) =>
            value is JsonObject members ? members.SelectMany(member => Leaves($"{path}.{member.Key}".TrimStart('.'), member.Value)) : value is null ? [] : [(path, value)];
        var leaves = delta?["updates"].AsArray().SelectMany(update => update["values"].AsArray()).SelectMany(item => Leaves((string)item["path"], item["value"])).ToList();
        return leaves is null or [] ? [] : leaves.Append((Path: "context", Value: delta["context"] ?? "vessels.self")).DistinctBy(leaf => leaf.Path).ToDictionary();
    }

    private static string Brief(JsonNode value) => value is JsonArray ? "a list" : value?.ToString();

    private static bool Agree(string sentence, string path, JsonNode ours, JsonNode theirs) => (ours?.GetValueKind(), theirs?.GetValueKind()) is (JsonValueKind.Number, JsonValueKind.Number)
        ? Math.Abs((double)ours - (double)theirs) <= ToleranceOf(path, sentence) * Math.Max(1, Math.Abs((double)ours))
        : JsonNode.DeepEquals(ours, theirs);

    private static double ToleranceOf(string path, string sentence) => path switch
    {
        // These give a speed in two units, each rounded. We read the knots, and it the other.
        _ when path.Contains(".speed", StringComparison.Ordinal) && sentence[3..6] is "VTG" or "VWT" => 0.04,

        // Its knot has seven digits, and our AIS turns two decimals of a degree a minute.
        _ when path.Contains(".speed", StringComparison.Ordinal) || path is "navigation.rateOfTurn" || path.EndsWith("MadeGood", StringComparison.Ordinal) => 2e-6,
        _ => 1e-8,
    };
}
