using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class CanboatjsAgreementTests : EndToEnd
{
    [Fact]
    public async Task Canboatjs_reads_the_captures_and_what_we_make_of_sentences_to_the_same_values()
    {
        Assert.SkipWhen(Canboat.Folder is null || Places.Peers is null, "It needs MARINE_CORPUS, and `npm install` in tests/Peers.");
        const string Script = """
            cat "$1"/nmea2000/canboat/* "$1"/nmea2000/*.log "$1"/nmea2000/*.nmea | "$0" convert --from nmea2000 --to nmea2000 >"$2/all"
            "$0" convert --from nmea0183 --to nmea2000 "$1/nmea0183/signalk-gofree-merrimac.log" >>"$2/all"
            grep -E "^[^,]*,.,($4)," "$2/all" | sort -u -t, -k2 >"$2/known"
            "$0" decode --from nmea2000 "$2/known" >"$2/ours" &
            node "$3/canboatjs.js" --numbers <"$2/known" >"$2/theirs"
            wait
            """;
        Need("node");
        var folder = Path.GetDirectoryName(Folder.Write("all", ""));
        await PipeAsync(Script, Places.Corpus, folder, Places.Peers, string.Join('|', Canboat.Decoded));
        var (ours, theirs) = (File.ReadAllLines(Path.Combine(folder, "ours")), File.ReadAllLines(Path.Combine(folder, "theirs")));
        Assert.Equal(theirs.Length, ours.Length);

        var pairs = ours.Zip(theirs).SelectMany(pair => Pair(JsonNode.Parse(pair.First), JsonNode.Parse(pair.Second))).ToList();
        var differences = pairs.Where(pair => !Agree(pair.Field, pair.Ours, pair.Theirs) && !IsExplained(pair.Name, pair.Field, pair.Ours, pair.Theirs)).ToList();

        Assert.True(differences is [], string.Join('\n', differences.GroupBy(pair => pair.Name).Select(same => $"{same.Key} × {same.Count()}: {same.First().Ours} against {same.First().Theirs}")));
        Assert.InRange(pairs.Count, 50_000, int.MaxValue);
    }

    private static IEnumerable<(string Name, JsonNode Field, JsonNode Ours, JsonNode Theirs)> Pair(JsonNode record, JsonNode other)
    {
        var items = record["fields"]["satellites"] as JsonArray ?? record["fields"]["stations"] as JsonArray ?? [];
        return Canboat.Pair(record).Select(pair => (pair, Theirs: other?["fields"]))
            .Concat(items.SelectMany((item, i) => Canboat.Pair(record, item).Select(pair => (pair, Theirs: other?["fields"]["list"]?.AsArray().ElementAtOrDefault(i)))))
            .Select(one => ($"{record["type"]} {one.pair.Name}", one.pair.Field, one.pair.Ours, one.Theirs?[(string)one.pair.Field["Id"]]));
    }

    private static bool Agree(JsonNode field, JsonNode ours, JsonNode theirs) => (ours?.GetValueKind(), theirs?.GetValueKind()) switch
    {
        (null, null) => true,
        (JsonValueKind.Array, JsonValueKind.Array) => ours.AsArray().Count == theirs.AsArray().Count,
        (JsonValueKind.String, JsonValueKind.String) => (string)ours == (string)theirs,
        (JsonValueKind.True or JsonValueKind.False, JsonValueKind.Number) => (bool)ours == ((int)theirs == 1),
        (JsonValueKind.Number, JsonValueKind.Number or JsonValueKind.String) => Math.Abs((double)ours - NumberIn(field, theirs)) <= Math.Max((double?)field["Resolution"] / 2 ?? 0, 1e-9),
        _ => false,
    };

    private static double NumberIn(JsonNode field, JsonNode theirs) => (string)field["FieldType"] switch
    {
        _ when theirs.GetValueKind() == JsonValueKind.Number => (double)theirs,
        "DATE" => (DateTime.ParseExact((string)theirs, "yyyy.MM.dd", CultureInfo.InvariantCulture) - DateTime.UnixEpoch).Days,
        "TIME" or "DURATION" => ((string)theirs).Split(':').Aggregate(0.0, (sum, part) => (60 * sum) + double.Parse(part, CultureInfo.InvariantCulture)),
        _ => double.TryParse((string)theirs, CultureInfo.InvariantCulture, out var number) ? number : double.NaN,
    };

    private static bool IsExplained(string name, JsonNode field, JsonNode ours, JsonNode theirs) => (name, ours, theirs?.ToString()) switch
    {
        // canboatjs takes these four bits for reserved ones.
        ("129540 system", _, null) => true,

        // It prints a signed field's lowest code, an impossible time, and a table's "not available".
        ("129540 range_residual", null, "-21474.83648") or ("129794 eta_time", null, "25:00:00") => true,
        (_, null, var code) => (string)field["FieldType"] == "LOOKUP" && code == $"{(1 << (int)field["BitLength"]) - 1}",
        _ => false,
    };
}
