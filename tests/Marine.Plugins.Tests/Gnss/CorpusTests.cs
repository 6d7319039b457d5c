using System.Globalization;
using Marine.Plugins.Gnss.NovAtel;
using static Marine.Plugins.Tests.Gnss.Pipe;

namespace Marine.Plugins.Tests.Gnss;

public class CorpusTests
{
    private static readonly NovAtelProtocol NovAtel = new();

    [Theory]
    [InlineData("novatel-edie-logs.txt", 46)]
    [InlineData("novatel-swri-logs.txt", 12)]
    public void Real_logs_pass_whole_and_decode(string file, int count)
    {
        var stream = Read(file);
        var (lines, records) = (stream.Split("\r\n")[..^1], Decode(NovAtel, stream));

        Assert.Equal(stream, string.Concat(Frame(stream, readSize: 61, Sentences, NovAtel).Messages.Texts()));
        Assert.Equal(count, records.Count);
        Assert.All(lines.Zip(records), pair =>
        {
            var (line, record) = pair;
            if (line.StartsWith("#BESTPOSA", StringComparison.Ordinal))
            {
                Assert.Equal(Number(line.Split(';')[1], 2), (double)record.Reading("position")["latitude"], 1e-9);
            }
            else
            {
                Assert.Equal(line + "\r\n", Encode(NovAtel, record.ToJsonString()));
            }
        });
    }

    // Of the five HEADINGA, one has a wrong CRC, three are float, and the fixed one gives its own deviation as 205 degrees.
    [Fact]
    public void No_doubtful_real_heading_becomes_hdt() => Assert.Equal(
        ["bad-checksum", "noise", "no-conversion", "no-conversion", "no-conversion", "no-conversion"],
        Convert(NovAtel, Sentences, Read("unicore-headinga-ksxt.txt")));

    [Fact]
    public void Real_ksxt_gives_a_position_and_if_fixed_a_heading_with_either_kind_of_sum()
    {
        var lines = Read("unicore-headinga-ksxt.txt").Split('\n').Where(line => line.StartsWith('$')).ToList();

        Assert.Equal(4, lines.Count);
        Assert.All(lines, line =>
        {
            var record = Assert.Single(Decode(Sentences, line + "\n"));
            Assert.Equal(Number(line, 3), (double)record.Reading("position")["latitude"]);
            Assert.Equal(Number(line, 11) == 3 ? Number(line, 5) : null, record.Degrees("headingTrue"));
        });
    }

    [Theory]
    [InlineData("pynmeagps-trimble_nmea.log", "PTNL", 4)]
    [InlineData("pynmeagps-trimble_nmea.log", "PASHR", 0)]
    [InlineData("pynmeagps-unicore_nmea.log", "HPD", 0)]
    [InlineData("gpsd/rst39.log", "PASHR", 0)]
    public void Real_sentences_of_these_types_have_named_fields_only_in_a_known_shape(string file, string type, int named)
    {
        var lines = Read(file).Split('\n').Where(line => line.StartsWith('$') && line.Split(',')[0].EndsWith(type, StringComparison.Ordinal));
        var records = Decode(Sentences, string.Join('\n', lines) + "\n").Where(record => record.ToString() != "bad-checksum").ToList();

        Assert.NotEmpty(records);
        Assert.Equal(named, records.Count(record => record["fields"]["raw"] is null));
        Assert.All(records, record => Assert.Null(record.Reading("position")));
    }

    private static double Number(string text, int field) => double.Parse(text.Split(',')[field], CultureInfo.InvariantCulture);

    private static string Read(string file)
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is not set.");
        return Wire.Text(File.ReadAllBytes(Path.Combine(Places.Corpus, "nmea0183", file)));
    }
}
