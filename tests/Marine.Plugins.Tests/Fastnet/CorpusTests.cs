using System.Globalization;
using System.Text.RegularExpressions;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Tests.Fastnet;

public partial class CorpusTests
{
    /// <summary>Our ids for the fact table's channels, by the start of its names.</summary>
    private static readonly (string Name, int Id)[] Ids =
    [
        ("Boatspeed", 0x41), ("Apparent Wind Speed (K", 0x4D), ("Apparent Wind Speed (m", 0x4F), ("Apparent Wind Angle", 0x51),
        ("True Wind Speed (K", 0x55), ("True Wind Speed (m", 0x56), ("True Wind Angle", 0x59), ("True Wind Direction", 0x6D), ("Velocity", 0x7F),
        ("Heading on", 0x9A), ("Heading", 0x49), ("Rudder", 0x0B), ("Course (", 0x69), ("Leeway", 0x82), ("Heel", 0x34), ("Fore", 0x9B), ("Battery", 0x8D),
        ("Sea Temperature (°C", 0x1F), ("Sea", 0x1E), ("Stored", 0xCD), ("Trip", 0xCF), ("Timer", 0x75), ("Speed Over", 0xEB),
        ("Course Over Ground (M", 0xEA), ("Course Over", 0xE9), ("Autopilot Mode", 0xB5), ("Autopilot Compass", 0xA6),
        ("Depth (M", 0xC1), ("Depth (Fe", 0xC2), ("Depth (Fa", 0xC3), ("Tidal Set", 0x84), ("Tidal Drift", 0x83),
    ];

    public CorpusTests() => Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is unset.");

    private static IEnumerable<(string File, int Frames)> Captures =>
        CaptureRow().Matches(File.ReadAllText(Path.Combine(Places.Corpus, "SOURCES.tsv")))
            .Select(row => (row.Groups[1].Value, int.Parse(row.Groups[2].Value, CultureInfo.InvariantCulture)));

    [Fact]
    public void Every_capture_gives_its_frames_however_it_is_cut_and_each_encodes_back_to_its_bytes()
    {
        Assert.NotEmpty(Captures);
        foreach (var (file, count) in Captures)
        {
            var frames = FramesOf(file);

            Assert.Equal((file, count), (file, frames.Count));
            Assert.All([1, 16], longest => Assert.Equal(frames, new Bus().ReadInPieces(BytesOf(file), new Random(longest), longest).Frames));
            Assert.All(frames, frame => Assert.Equal(frame, Bus.Encode(Bus.Decode(frame))));
        }
    }

    [Fact]
    public void Depths_in_metres_feet_and_fathoms_agree()
    {
        var records = Captures.SelectMany(capture => FramesOf(capture.File)).Select(Bus.Decode)
            .Where(record => !record.Readings[Reading.DepthBelowTransducer].IsNull).ToList();

        Assert.NotEmpty(records);
        Assert.All(records, record =>
        {
            // Each is cut to a tenth of its own unit.
            var metres = record.Readings[Reading.DepthBelowTransducer].Number.Value;
            Assert.Equal(metres, Bus.Channel(record, 0)["value"].Number);
            Assert.Equal(metres, Bus.Channel(record, 1)["value"].Number.Value * 0.3048, 0.13);
            Assert.Equal(metres, Bus.Channel(record, 2)["value"].Number.Value * 1.8288, 0.19);
        });
    }

    [Theory]
    [InlineData("heel-port", "navigation.attitude.roll", -1)]
    [InlineData("heel-stb", "navigation.attitude.roll", 1)]
    [InlineData("trim-neg", "navigation.attitude.pitch", -1)]
    [InlineData("trim-pos", "navigation.attitude.pitch", 1)]
    public void A_tilted_sensor_reads_the_way_that_its_capture_is_named(string capture, string path, int sign) =>
        Assert.Equal(sign, Math.Sign(FramesOf($"fastnet/{capture}.txt").Sum(frame => Bus.Decode(frame).Readings[Reading.Known[path]].Number ?? 0)));

    [Fact]
    public void Every_fact_in_pyfastnets_table_holds()
    {
        var facts = File.ReadLines(Path.Combine(Places.Corpus, "fastnet", "pyfastnet-facts.tsv")).Skip(1).Select(line => line.Split('\t'))
            .ToList();

        Assert.NotEmpty(facts);
        Assert.All(facts, fact =>
        {
            var (record, id) = (Bus.Decode(fact[0]), Ids.First(known => fact[1].StartsWith(known.Name, StringComparison.Ordinal)).Id);
            var channel = record.Fields["channels"].List.Single(channel => channel["id"].Number == id);
            var (shown, theirs) = (channel["display"].Text ?? channel["text"].Text, fact[3].Replace("°M", "°"));
            if (fact[2] == "value")
            {
                // pyfastnet leaves heel to port, and way made downwind, without a sign: it has them only in the layout.
                Assert.Equal(double.Parse(theirs, CultureInfo.InvariantCulture) * (id is 0x34 or 0x7F ? -1 : 1), channel["value"].Number);
            }
            else if (fact[2] == "layout")
            {
                Assert.Equal(theirs, Digits().Replace(shown, theirs == "°" ? "" : "[data]"));
            }
            else if (id == 0xB5)
            {
                Assert.Equal(theirs.Replace("Compass", "auto"), record.Readings[Reading.PilotState].Text, ignoreCase: true);
            }
            else
            {
                // It writes a minus for the rudder's symbol, and leaves out a temperature's.
                Assert.Equal(theirs, id == 0x0B ? shown.Replace('=', '-') : id is 0x1E or 0x1F ? shown[..^1] : shown);
            }
        });
    }

    private static byte[] BytesOf(string file) => Bus.Bytes(File.ReadAllText(Path.Combine(Places.Corpus, file)));

    private static List<string> FramesOf(string file) => new Bus().Read(BytesOf(file), Boundary.EndOfFile).Frames;

    [GeneratedRegex(@"^(fastnet/\S+)\t.*scan: (\d+) frames", RegexOptions.Multiline)]
    private static partial Regex CaptureRow();

    [GeneratedRegex("[0-9.]+")]
    private static partial Regex Digits();
}
