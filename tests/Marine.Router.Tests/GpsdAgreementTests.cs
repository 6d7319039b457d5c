using System.Globalization;
using System.Text.Json.Nodes;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class GpsdAgreementTests : EndToEnd
{
    private const double Knot = 1852.0 / 3600;

    [Fact]
    public async Task Positions_times_and_speeds_agree_with_gpsds_expected_files()
    {
        List<string> differences = [];
        var compared = 0;
        foreach (var expected in Directory.GetFiles(Corpus("nmea0183", "gpsd"), "*.chk"))
        {
            var theirs = Objects(File.ReadAllText(expected))
                .Where(report => (string)report["class"] == "TPV" && report["time"] is not null && report["lat"] is not null)
                .ToLookup(report => TimeOnly.FromDateTime((DateTime)report["time"]));
            using var decoder = new Child(RouterProcess.Program, "decode", "--from", "nmea0183", expected[..^4]);
            await decoder.FinishAsync();
            foreach (var record in Objects(decoder.Output).Where(record => record["readings"]["navigation.position"] is not null && record["fields"]["time"] is not null))
            {
                var ours = record["readings"];
                var reports = theirs[TimeOnly.Parse((string)record["fields"]["time"], CultureInfo.InvariantCulture)].ToList();
                compared += Math.Min(reports.Count, 1);
                differences.AddRange(reports.Count == 0 || reports.Exists(report => Agree(ours, report)) ? [] : [$"{Path.GetFileName(expected)} {ours.ToJsonString()} {reports[^1].ToJsonString()}"]);
            }
        }

        Assert.True(differences is [], string.Join('\n', differences.DistinctBy(line => line.Split(' ')[0])));
        Assert.InRange(compared, 400, int.MaxValue);
    }

    [Fact]
    public async Task Gpsd_reads_what_we_make_of_seatalk_to_the_same_values()
    {
        var gpsdecode = Need("gpsdecode");
        var seconds = Enumerable.Range(0, 4)
            .Select(second => $"54 {second}1 00 0C\n56 61 0F 19\n99 00 FC\n52 01 41 00\n53 20 00\n00 02 40 7B 00\n50 02 21 05 94\n51 02 97 E2 84\n");
        var bus = Folder.Write("bus.txt", string.Concat(seconds));

        var reports = Objects(await PipeAsync("\"$0\" convert --from seatalk --to nmea0183 --hex \"$1\" | \"$2\"", bus, gpsdecode)).ToList();

        var fix = reports.Last(report => report["lat"] is not null && report["track"] is not null);
        Assert.StartsWith("2025-06-15T12:00:0", (string)fix["time"]);
        Assert.Equal(-(33 + (51.25 / 60)), (double)fix["lat"], 1e-8);
        Assert.Equal(151 + (12.5 / 60), (double)fix["lon"], 1e-8);
        Assert.Equal(6.5 * Knot, (double)fix["speed"], 0.001);
        Assert.Equal(184, (double)fix["track"]);
        Assert.Contains(reports, report => (double?)report["depth"] == 3.75);
    }

    // gpsd moves a date that it thinks too old on by whole eras of 1,024 weeks. We report what the receiver said.
    private static bool Agree(JsonNode ours, JsonNode theirs) =>
        Math.Abs((double)ours["navigation.position"]["latitude"] - (double)theirs["lat"]) < 1e-6
        && Math.Abs((double)ours["navigation.position"]["longitude"] - (double)theirs["lon"]) < 1e-6
        && (((DateTime)theirs["time"] - (DateTime?)ours["navigation.datetime"])?.TotalDays ?? 0) % (1024 * 7) == 0
        && !(Math.Abs(((double?)ours["navigation.speedOverGround"] - (double?)theirs["speed"]) ?? 0) > 0.03);
}
