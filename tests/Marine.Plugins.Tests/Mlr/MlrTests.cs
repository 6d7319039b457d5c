using Marine.Plugins.Mlr;
using Marine.Plugins.Mlr.Sentences;
using Marine.Plugins.Steps;
using Marine.Plugins.Tests.Gnss;
using Marine.Router.Sdk.Protocols;
using static Marine.Plugins.Tests.Gnss.Pipe;

namespace Marine.Plugins.Tests.Mlr;

public class MlrTests
{
    private const string Stop = "$PMLR,06,00,02A9\r\n";

    private static readonly MlrProtocol Mlr = new();
    private static readonly string Identity = Wire.Lines(Wire.Sentence("PMLR,IDGPS,01,SP24XC,MY BOAT  ,0123456789,2.05ENGLISH21/06/00"));

    [Fact]
    public void The_worked_example_decodes_to_its_two_points_and_back()
    {
        var records = Decode(Mlr, MlrTrack.Example);
        var points = records[1]["fields"]["points"].AsArray();

        Assert.Equal(["DEBUT", "TRACK", "FIN"], records.Select(record => (string)record["type"]));
        Assert.Equal(2, points.Count);
        points[0].AssertHas("""{"number":1,"time":"2000-06-21T14:00:00Z","altitude":80,"starts_recording":false}""");
        points[1].AssertHas("""{"number":2,"time":"2000-06-21T14:00:05Z","altitude":80.5}""");
        Assert.Equal(
            [47, -1, 47 + (0.010 / 60), -1 - (0.008 / 60)],
            points.SelectMany(point => new[] { (double)point["lat"], (double)point["lon"] }),
            (expected, actual) => Math.Abs(expected - actual) < 1e-7);
        Assert.Equal(MlrTrack.Example, string.Concat(records.Select(record => Encode(Mlr, record.ToJsonString()))));
    }

    [Fact]
    public void South_and_below_the_sea_are_negative_and_an_old_point_is_never_the_boats_position()
    {
        Decode(Mlr, MlrTrack.Points(2, 1, 1))[0]["fields"]["points"][0].AssertHas("""{"lat":-45,"lon":90,"altitude":-1}""");
        Assert.Equal(["no-conversion"], Convert(Mlr, Sentences, MlrTrack.TwoPoints));
    }

    [Fact]
    public void A_latitude_past_the_pole_drops_its_frame() =>
        Assert.Equal("out-of-range", (string)Decode(Mlr, MlrTrack.Points(2, 1, 1, "50000000 00000000 000000 00"))[0]);

    [Theory]
    [InlineData("$PMLR,24,02,0100,0398", """{"command":"24","data":"0100"}""")]
    [InlineData("$PMLR,24,02,0101,0399", """{"command":"24","data":"0101"}""")]
    [InlineData("$PMLR,26,01,01,0339", """{"command":"26","data":"01"}""")]
    [InlineData("$PMLR,06,00,02A9", """{"command":"06","data":null}""")]
    public void The_specifications_commands_decode_and_encode(string command, string fields)
    {
        Decode(Mlr, command + "\r\n")[0]["fields"].AssertHas(fields);
        Assert.Equal(command + "\r\n", Encode(Mlr, $$"""{"type":"PMLR","fields":{{fields}}}"""));
        Assert.Equal(Role.Command, Mlr.RoleOf(Wire.Bytes(command + "\r\n")));
    }

    [Theory]
    [InlineData("$PMLR,1,01E8\r\n")]
    [InlineData("$PMLR,1,2*00\r\n")]
    public void A_sentence_of_unknown_form_is_raw_and_keeps_its_kind_of_sum(string sentence)
    {
        var record = Assert.Single(Decode(Mlr, sentence));

        Assert.Equal(("1", sentence), ((string)record["fields"]["raw"][0], Encode(Mlr, record.ToJsonString())));
    }

    [Fact]
    public void A_real_downloaders_commands_are_what_we_write()
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is not set.");
        var stream = File.ReadAllText(Path.Combine(Places.Corpus, "other", "mlr-pmlr.nmea"));

        Assert.Equal(stream, string.Concat(Decode(Mlr, stream).Select(record => Encode(Mlr, record.ToJsonString()))));
    }

    [Fact]
    public void Idgps_has_its_software_in_three_parts()
    {
        var record = Assert.Single(Decode(Mlr, Identity));

        record["fields"].AssertHas("""{"model":"SP24XC","serial":"0123456789","software":{"version":"2.05","options":"ENGLISH","date":"2000-06-21"}}""");
        Assert.Equal(Identity, Encode(Mlr, record.ToJsonString()));
    }

    [Theory]
    [InlineData("PMLR", """{"command":"2"}""", "malformed")]
    [InlineData("PMLR", """{"command":"24","data":"0,"}""", "malformed")]
    [InlineData("PMLR", """{"data":"01"}""", "missing-field")]
    [InlineData("FIN", """{"sequence":256}""", "out-of-range")]
    [InlineData("TRACK", """{"sequence":2,"points":[]}""", "missing-field")]
    [InlineData("TRACK", """{"sequence":2,"points":[{"number":1,"time":"2000-01-01T00:00:00Z","lat":91,"lon":0,"altitude":0}]}""", "out-of-range")]
    [InlineData("ROUTE", "{}", "unknown-type")]
    public void A_record_that_makes_no_frame_is_refused(string type, string fields, string reason) =>
        Assert.Equal(reason, Encode(Mlr, $$"""{"type":"{{type}}","fields":{{fields}}}"""));

    [Theory]
    [InlineData("$PMLR,24,02,0101,0399", "same", "same", "same", "same")]
    [InlineData("$PMLR,06,00,02a9", "same", "same", "same", "same")]
    [InlineData("$PMLR,06,00,02A8", "bad-checksum", "bad-checksum", "bad-checksum", "$PMLR,06,00,02A9")]
    [InlineData("$PMLR,24,02,0100", "same", "no-checksum", "$PMLR,24,02,0100,0398", "$PMLR,24,02,0100,0398")]
    [InlineData("$PMLR,06,00,", "same", "no-checksum", "$PMLR,06,00,02A9", "$PMLR,06,00,02A9")]
    [InlineData("$PMLR,06,01,02A9", "bad-checksum", "bad-checksum", "bad-checksum", "bad-checksum")]
    [InlineData("$PMLR,", "bad-checksum", "bad-checksum", "bad-checksum", "bad-checksum")]
    [InlineData("$PMLR,IDGPS,01", "same", "no-checksum", "$PMLR,IDGPS,01*4B", "$PMLR,IDGPS,01*4B")]
    public void The_checksum_step_goes_by_a_commands_own_sum_in_either_protocol(string line, params string[] byMode)
    {
        foreach (var protocol in new[] { new Hub(new CommandSum()).FindProtocol("nmea0183"), Mlr })
        {
            var results = Enum.GetValues<ChecksumStep.Mode>().Except([ChecksumStep.Mode.AddOnly]).Select(mode => Through(new ChecksumStep(new() { Mode = mode }), protocol, line + "\r\n").Single().TrimEnd());

            Assert.Equal(byMode.Select(result => result == "same" ? line : result), results);
        }
    }

    [Fact]
    public void A_damaged_frame_costs_only_itself_however_the_stream_is_cut()
    {
        var wrong = MlrTrack.TwoPoints.Replace('{', '|');
        var stream = Stop + MlrTrack.Start + wrong + Identity + MlrTrack.Points(2, 1, 27)[..30] + MlrTrack.TwoPoints + MlrTrack.End;

        for (var size = 1; size <= stream.Length; size++)
        {
            var (messages, drops) = Frame(stream, size, Mlr);

            Assert.Equal([Stop, MlrTrack.Start, Identity, MlrTrack.TwoPoints, MlrTrack.End], messages.Texts());
            Assert.Equal(["bad-checksum", "cut"], drops);
        }
    }

    [Fact]
    public void Other_sentences_go_to_nmea0183_in_a_mixed_stream()
    {
        var heading = Wire.Lines(Wire.Sentence("HEHDT,87.0,T"));
        var stream = heading + Stop + MlrTrack.Example + heading;

        for (var size = 1; size <= stream.Length; size++)
        {
            var (messages, drops) = Frame(stream, size, Sentences, Mlr);

            Assert.Equal(stream, string.Concat(messages.Texts()));
            Assert.Equal([heading, heading], messages.Texts(Sentences));
            Assert.Empty(drops);
        }
    }
}
