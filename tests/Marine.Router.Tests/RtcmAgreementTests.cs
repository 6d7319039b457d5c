using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

/// <summary>Compares RTCM records with other decoders', field by field. Each allowed difference is explained where it is allowed.</summary>
public class RtcmAgreementTests : EndToEnd
{
    private static readonly Dictionary<string, string> DataFields = new()
    {
        ["DF003"] = "station_id",
        ["DF004"] = "tow",
        ["DF005"] = "sync",
        ["DF006"] = "nsat",
        ["DF007"] = "smoothing",
        ["DF008"] = "interval",
        ["DF021"] = "itrf",
        ["DF024"] = "galileo",
        ["DF025"] = "x",
        ["DF026"] = "y",
        ["DF027"] = "z",
        ["DF028"] = "h",
        ["DF031"] = "setup_id",
        ["DF034"] = "tow",
        ["DF035"] = "nsat",
        ["DF051"] = "mjd",
        ["DF052"] = "sec",
        ["DF141"] = "refstation",
        ["DF142"] = "sro",
        ["DF248"] = "tow",
        ["DF364"] = "quarter_cycle",
        ["DF393"] = "sync",
        ["DF409"] = "iods",
        ["DF411"] = "steering",
        ["DF416"] = "day",
        ["DF427"] = "tow",
        ["NSat"] = "nsat",
        ["NSig"] = "nsig",
        ["NCell"] = "ncell",
    };

    [Theory]
    [InlineData("rtcm2", "gpsd-sample.rtcm2")]
    [InlineData("rtcm2", "gpsd-rtcm2.log")]
    [InlineData("rtcm2", "gpsd-rtcm2.bend.log")]
    [InlineData("rtcm3", "gpsd-rtcm3.log")]
    [InlineData("rtcm3", "gpsd-rtcm3.2.log")]
    [InlineData("rtcm3", "gpsd-rtcm3.bndm.log")]
    [InlineData("rtcm3", "gpsd-rtcm3_102x135.log")]
    [InlineData("rtcm3", "gpsd-ublox-f9p-rtcm.log")]
    [InlineData("rtcm3", "gpsd-ublox-zed-f9t-rtcm3.log")]
    public async Task Agrees_with_gpsds_expected_file(string protocol, string log) =>
        AssertAgree(RtcmIn(await File.ReadAllTextAsync(Corpus("rtcm", log + ".chk"))), RtcmIn(await PipeAsync($"\"$0\" decode --from {protocol} \"$1\"", Corpus("rtcm", log))));

    [Theory]
    [InlineData("gpsd-sample.rtcm2", 9)]
    [InlineData("gpsd-rtcm2.bend.log", 18)]
    [InlineData("gpsd-rtcm2.bend.log", 3)]
    public async Task Gpsdecode_reads_all_that_we_filter_and_encode(string log, int type)
    {
        var some = $"\"$0\" decode --from rtcm2 \"$1\" | grep '\"type\":\"{type}\"' | awk 'NR % 3'";
        var ours = RtcmIn(await PipeAsync(some, Corpus("rtcm", log)));

        var theirs = RtcmIn(await PipeAsync($"{some} | \"$0\" encode --to rtcm2 | {Need("gpsdecode")}", Corpus("rtcm", log)));

        Assert.Equal(ours.Count, theirs.Count);
        AssertAgree(theirs, ours);
    }

    [Theory]
    [InlineData("pyrtcm-NTRIP-USCL00CHL0")]
    [InlineData("pyrtcm-RTCM3")]
    [InlineData("pyrtcm-RTCMMSM3")]
    public async Task Agrees_with_pyrtcms_expected_file(string name)
    {
        var theirs = File.ReadLines(Corpus("rtcm", name + ".expected.txt")).Where(line => line.StartsWith("<RTCM(", StringComparison.Ordinal)).ToList();

        var ours = RtcmIn(await PipeAsync("\"$0\" decode --from rtcm3 \"$1\"", Corpus("rtcm", name + ".log")));

        Assert.Equal(theirs.Select(line => line[6..10]), ours.Select(record => (string)record["type"]));
        Assert.All(theirs.Zip(ours).Where(pair => pair.Second["fields"]["raw"] is null), pair => Assert.All(
            Regex.Matches(pair.First, @"(\w+)=([-\d.]+)").Where(match => DataFields.ContainsKey(match.Groups[1].Value)),
            match => Assert.Equal(NumberIn(match.Groups[2]).Value, NumberIn(pair.Second["fields"][DataFields[match.Groups[1].Value]]).Value, 1e-6)));
    }

    [Theory]
    [InlineData("pyrtcm-NTRIP-USCL00CHL0.log")]
    [InlineData("pyrtcm-NTRIP-1300-1302.log")]
    public async Task Every_type_passes_and_encodes_back_byte_for_byte(string log)
    {
        var bytes = Wire.Text(await File.ReadAllBytesAsync(Corpus("rtcm", log)));

        Assert.Equal(bytes, await PipeAsync("\"$0\" convert --from rtcm3 --to rtcm3 \"$1\"", Corpus("rtcm", log)));
        Assert.Equal(bytes, await PipeAsync("\"$0\" decode --from rtcm3 \"$1\" | \"$0\" encode --to rtcm3", Corpus("rtcm", log)));
    }

    private static List<JsonObject> RtcmIn(string text) => [.. Objects(text).Where(record => (string)record["class"] is "RTCM2" or "RTCM3" || record.ContainsKey("protocol"))];

    // gpsd loses some messages while it finds its place in a stream, and prints some twice, so only the order must be the same.
    private static void AssertAgree(List<JsonObject> theirs, List<JsonObject> ours)
    {
        var next = 0;
        Assert.NotEmpty(theirs);
        foreach (var their in theirs)
        {
            var candidates = ours.Index().Skip(next).Where(our => (string)our.Item["type"] == their["type"].ToString())
                .Select(our => (our.Index, Differences: Differences(their, our.Item["fields"].AsObject(), (int)their["type"]).ToList())).Take(5).ToList();
            var closest = candidates.MinBy(candidate => candidate.Differences.Count);
            Assert.True(closest.Differences is [], $"type {their["type"]}: {string.Join("; ", closest.Differences.Take(6))}");
            next = closest.Index;
        }
    }

    private static IEnumerable<string> Differences(JsonObject theirs, JsonObject ours, int type) => theirs.SelectMany(field =>
    {
        var (name, their) = (field.Key.ToLowerInvariant(), field.Value);
        if (!ours.TryGetPropertyValue(name, out var our) || name == "data" || IsTheirMistake(name, type, their, ours))
        {
            return [];
        }

        // gpsd sorts some lists, and calls satellite 32 by its code, 0.
        static IEnumerable<JsonObject> Sorted(JsonNode list) => list.AsArray().Select(item => item.AsObject()).OrderBy(item => (int)item["ident"] % 32);
        return their is JsonArray list && list.Count == our.AsArray().Count ? Sorted(list).Zip(Sorted(our)).SelectMany(pair => Differences(pair.First, pair.Second, type))
            : their.ToString() == (our?.ToString() ?? "") || NumberIn(their) - NumberIn(our) is > -1e-6 and < 1e-6 ? []
            : [$"{name}: {their.ToJsonString()} against {our?.ToJsonString()}"];
    });

    private static bool IsTheirMistake(string name, int type, JsonNode their, JsonObject ours) => (name, type) switch
    {
        ("ident", _) => ((int)their, (int)ours[name]) == (0, 32),

        // gpsd leaves the day of the week on top of GLONASS's time of day.
        ("tow", >= 1081 and <= 1087) => (long)their == (((long?)ours["day"] ?? 7) << 27) + (long)ours["tow"],

        // It counts every pair of a satellite and a signal, sent or not; pyrtcm counts as we do.
        ("ncell", _) => (int)their == (int)ours["nsat"] * (int)ours["nsig"],

        // It prints each byte of UTF-8 as a character, and never fills in the multipath error.
        ("msg", 1029) => their.ToString() == Wire.Text(System.Text.Encoding.UTF8.GetBytes(ours[name].ToString())),
        ("me", 19) => (int)their == 0,
        _ => false,
    };
}
