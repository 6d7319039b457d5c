using Marine.Plugins.Gnss.NovAtel;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using static Marine.Plugins.Tests.Gnss.Pipe;

namespace Marine.Plugins.Tests.Gnss;

public class NovAtelTests
{
    private const string Header = "COM3,0,0.0,FINESTEERING,1975,393343.000,00000000,0000,113;";

    // The specification's examples. The first two have the CRC that it prints.
    private const string Position = "#BESTPOSA," + Header + "SOL_COMPUTED,SINGLE,28.23315179260,112.87713400113,79.7665,-17.0381,WGS84,1.2642,1.6209,2.1834,\"0\",0.000,0.022,28,27,27,27,0,00,30,13*db49bf3d\r\n";
    private const string Velocity = "#PSRVELA,COM2,0,0.0,FINESTEERING,1977,185272.000,00000000,0000,113;SOL_COMPUTED,NARROW_INT,0.000,1.000,0.0134,354.000053,-0.0347,0.0*d0615889\r\n";
    private static readonly string Heading = Log("HEADINGA," + Header + "SOL_COMPUTED,NARROW_INT,1.328605294,296.248487535,-71.075350314,0,0.200,0.500,\"0000\",29,24,29,7,00,00,10,01");

    private static readonly string Sentence = Wire.Lines(Wire.Sentence("GPTXT,01,01,02,BERTH #A12,B"));
    private static readonly NovAtelProtocol NovAtel = new();

    [Fact]
    public void The_examples_decode_and_are_written_again_byte_for_byte()
    {
        string[] logs = [Position, Velocity, Heading];
        var records = Decode(NovAtel, string.Concat(logs));

        records[0]["fields"].AssertHas("""{"port":"COM3","week":1975,"altitude":79.7665,"geoid_separation":-17.0381,"station":"0","tracked_satellites":28,"satellites":27}""");
        records[1]["fields"].AssertHas("""{"correction_age":1,"speed_ms":0.0134,"course_true":354.000053,"velocity_up":-0.0347}""");
        records[2]["fields"].AssertHas("""{"baseline":1.328605294,"heading":296.248487535,"heading_deviation":0.2,"satellites":24}""");

        // JSON keeps ten of a position's eleven decimals.
        logs[0] = Changed(Position, "112.87713400113", "112.87713400110");
        Assert.Equal(logs, records.Select(record => Encode(NovAtel, record.ToJsonString())));
    }

    [Fact]
    public void A_fixed_heading_converts_to_hdt() => Assert.Equal("$IIHDT,296.2,T*2D\r\n", Convert(NovAtel, Sentences, Heading)[0]);

    [Theory]
    [InlineData("NARROW_INT", "NARROW_FLOAT")]
    [InlineData("NARROW_INT", "NONE")]
    [InlineData("SOL_COMPUTED", "INSUFFICIENT_OBS")]
    [InlineData("0.200", "120.000")]
    public void A_doubtful_heading_converts_to_nothing(string good, string bad) =>
        Assert.Equal(["no-conversion"], Convert(NovAtel, Sentences, Changed(Heading, good, bad)));

    [Fact]
    public void A_position_makes_a_gga_only_when_that_is_asked_for()
    {
        var asking = new Converter(new() { To = Sentences, Only = [TypePattern.Parse("GGA", null)] }, new Hub());

        Assert.Equal(["RMC", "GLL", "ZDA"], Convert(NovAtel, Sentences, Position).Select(sentence => sentence[3..6]));
        Assert.StartsWith("$IIGGA,", Assert.Single(Through(asking, NovAtel, Position)));
    }

    [Fact]
    public void A_position_and_a_velocity_make_an_rmc_in_utc()
    {
        // 393,343 s into the week of 12 November 2017 is Thursday 13:15:43 by GPS. 0.0134 m/s is 0.026 knots.
        var rmc = Convert(NovAtel, Sentences, Velocity + Position).Single(sentence => sentence.Contains("RMC")).Split(',');

        Assert.Equal(["131525.00", "A", "N", "E", "0.03", "354.0", "161117"], [rmc[1], rmc[2], rmc[4], rmc[6], rmc[7], rmc[8], rmc[9]]);
        Assert.Equal(["2813.98", "11252.62"], [rmc[3][..7], rmc[5][..8]]);
    }

    [Theory]
    [InlineData("WGS84", "TOKYO", null)]
    [InlineData("WGS84", "USER", null)]
    [InlineData("WGS84", "", null)]
    [InlineData("SINGLE", "FIXEDPOS", "no GPS")]
    [InlineData("SINGLE", "PROPAGATED", "no GPS")]
    [InlineData("SOL_COMPUTED", "INTEGRITY_WARNING", "no GPS")]
    public void Only_a_computed_fix_in_wgs84_is_a_position(string good, string bad, string quality)
    {
        var record = Assert.Single(Decode(NovAtel, Changed(Position, good, bad)));

        Assert.Equal((null, quality), (record.Reading("position"), (string)record.Reading("gnss.methodQuality")));
    }

    [Theory]
    [InlineData("FINESTEERING", "COARSE")]
    [InlineData("1975", "951")]
    public void A_time_that_may_be_wrong_is_no_reading(string good, string bad) =>
        Assert.Null(Decode(NovAtel, Changed(Position, good, bad))[0].Reading("datetime"));

    [Fact]
    public void Any_other_log_has_raw_fields_and_is_written_again()
    {
        var log = Log("VERSIONA," + Header + "1,\"a,b #1*2\",,7");
        var record = Assert.Single(Decode(NovAtel, log));

        Assert.Equal(["1", "\"a,b #1*2\"", null, "7"], record["fields"]["raw"].AsArray().Select(field => (string)field));
        Assert.Equal(log, Encode(NovAtel, record.ToJsonString()));
    }

    [Theory]
    [InlineData("""{"type":"TIMEA","fields":{"header":["COM1"],"raw":["1\r\n$GPHDT,1,T"]}}""", "malformed")]
    [InlineData("""{"type":"TIMEA","fields":{"raw":["1"]}}""", "missing-field")]
    [InlineData("""{"type":"TIMEA","fields":{"week":1}}""", "unknown-type")]
    [InlineData("""{"type":"HEADINGA","fields":{"yaw":1}}""", "unknown-field")]
    [InlineData("""{"type":"HEADINGA","fields":{"port":"A;B"}}""", "out-of-range")]
    public void A_record_that_makes_no_log_is_refused(string record, string reason) => Assert.Equal(reason, Encode(NovAtel, record));

    [Fact]
    public void A_log_that_holds_another_is_one_log()
    {
        var log = Log("RXCONFIGA," + Header + Log("LOGA," + Header + "COM1,BESTPOSA").TrimEnd());

        Assert.Equal([log], Frame(log, readSize: 1, NovAtel).Messages.Texts());
    }

    [Theory]
    [InlineData(32 * 1024, null)]
    [InlineData((32 * 1024) + 1, "too-long")]
    [InlineData(400_000, "too-long")]
    public void A_log_may_have_32_KiB(int length, string reason)
    {
        var log = Log(("RANGEA," + Header).PadRight(length - "#*12345678".Length, '7'));

        var (messages, drops) = Frame(log + Position, readSize: 1000, NovAtel);

        Assert.Equal(reason is null ? [log, Position] : [Position], messages.Texts());
        Assert.Equal(reason is null ? [] : [reason], drops);
    }

    [Fact]
    public void A_damaged_log_costs_only_itself_however_the_stream_is_cut()
    {
        var stream = Position.Replace("28.2", "29.2") + Velocity + Heading[..90] + Position + Heading[..^6] + "\n" + Velocity.TrimEnd();

        for (var size = 1; size < 200; size++)
        {
            var (messages, drops) = Frame(stream, size, NovAtel);

            Assert.Equal([Velocity, Position, Velocity], messages.Texts());
            Assert.Equal(["bad-checksum", "cut", "cut"], drops);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Logs_and_sentences_part_in_either_order_however_the_stream_is_cut(bool isNovAtelFirst)
    {
        var named = Log("VERSIONA," + Header + "1,\"C:\\a$b!\"");
        var stream = Sentence + Position + Velocity + Sentence + Sentence + named + Heading + Sentence;

        for (var size = 1; size < 300; size++)
        {
            var (messages, drops) = Frame(stream, size, isNovAtelFirst ? [NovAtel, Sentences] : [Sentences, NovAtel]);

            Assert.Equal([Position, Velocity, named, Heading], messages.Texts(NovAtel));
            Assert.Equal([Sentence, Sentence, Sentence, Sentence], messages.Texts(Sentences));
            Assert.Empty(drops);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cut_log_does_not_swallow_the_sentence_behind_it(bool isNovAtelFirst) => Assert.Equal(
        [Sentence, Velocity],
        Frame(Position[..100] + Sentence + Velocity, readSize: 7, isNovAtelFirst ? [NovAtel, Sentences] : [Sentences, NovAtel]).Messages.Texts());

    [Fact]
    public void A_log_says_how_its_source_is_for_failover() => Assert.Equal(
        [Health.Good, Health.Bad, Health.Good, Health.Bad, Health.Unknown],
        new[] { Position, Changed(Position, "SINGLE", "NONE"), Heading, Changed(Heading, "_INT", "_FLOAT"), Velocity }.Select(log => NovAtel.HealthOf(Wire.Bytes(log))));

    private static string Changed(string log, string from, string to) => Log(log[1..^11].Replace(from, to));

    private static string Log(string body)
    {
        var crc = 0u;
        foreach (var bit in body.SelectMany(c => Enumerable.Range(0, 8).Select(place => (uint)(c >> place) & 1)))
        {
            crc = (crc >> 1) ^ (((crc & 1) ^ bit) * 0xEDB88320);
        }

        return $"#{body}*{crc:x8}\r\n";
    }
}
