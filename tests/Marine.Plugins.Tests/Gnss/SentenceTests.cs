using Marine.Plugins.Steps;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using static Marine.Plugins.Tests.Gnss.Pipe;

namespace Marine.Plugins.Tests.Gnss;

public class SentenceTests
{
    // The specification's examples. A {0} stands for the status.
    private const string Atr = "GPATR,062743.00,4,0.000,-0.002,0.000,0.006,{0},37.19,-76.84,";
    private const string Ori = "GPORI,060723.00,{0},3.25000000,30.450000,6.112233,3.2,8";
    private const string Tra = "GPTRA,063027.30,101.78,071.19,-00.00,{0},10,0.00,0004";
    private const string Pashr = "PASHR,024224.00,37.186,T,0.000,-76.837,0.000,0.000,0.500,0.200,{0}";
    private const string Avr = "PTNL,AVR,032735.00,+37.1860,Yaw,-76.8374,Tilt,,,0.001,{0},1.5,21";
    private const string Fpd = "GPFPD,1975,355908.00,296.248,-71.075,1.579,28.233170896,112.877141017,61.053,-0.157,0.020,-0.021,3.898,30,30,{0}";
    private const string Hpd = "GPHPD,1975,355985.00,296.248,-71.075,292.096,28.233173291,112.877139847,61.040,-492.200,567.901,-28.918,-0.003,0.001,-0.006,-0.005,-0.003,-0.006,1.808,30,30,{0}";
    private const string Gsi = "GPGSI,062742.999898971,2813.98930097,N,11252.62783945,E,3125708.481058,684257.479688,{0},22,0.60,82.60,M,-17.04,M,0,0,1.32";
    private const string Pjk = "PTNL,PJK,022832.00,111617,+3125709.515,N,+684258.136,E,{0},30,0.526,EHT+63.147,M";
    private const string Ksxt = "KSXT,2016040106284180,117.20798262,31.86242336,29.8710,349.52,1.25,350.10,18.000,,{0},12,14,,,,-3.095,17.732,0.010,,";

    [Theory]
    [InlineData("$GPATR,062743.00,4,0.000,-0.002,0.000,0.006,4,37.19,-76.84,*7F", """{"time":"06:27:43.00","north":-0.002,"up":0.006,"heading":37.19,"pitch":-76.84}""")]
    [InlineData("$GPDOP,022518.00,1.03,0.61,0.83,0.61,1.19*70", """{"pdop":1.03,"hdop":0.61,"vdop":0.83,"gdop":1.19}""")]
    [InlineData("$GPNTR,024404.00,1,17253.242,+5210.449,-16447.587,-49.685,0004*40", """{"distance":17253.242,"north":5210.449,"east":-16447.587,"station":"0004"}""")]
    [InlineData("$PASHR,024224.00,37.186,T,0.000,-76.837,0.000,0.000,0.500,0.200,2*10", """{"heading":37.186,"pitch":-76.837,"pitch_deviation":0.5,"heading_deviation":0.2}""")]
    [InlineData("$PTNL,AVR,032735.00,+37.1860,Yaw,-76.8374,Tilt,,,0.001,3,1.5,21*36", """{"subtype":"AVR","heading":37.186,"roll":null,"pdop":1.5,"satellites":21}""")]
    [InlineData("$PTNL,PJK,022832.00,111617,+3125709.515,N,+684258.136,E,1,30,0.526,EHT+63.147,M*7A", """{"date":"2017-11-16","northing":3125709.515,"height":{"reference":"EHT","metres":63.147}}""")]
    [InlineData("$PIRSR,7FFEFFFF,FFFFFE,*17", """{"gps":"7FFEFFFF","glonass":"FFFFFE"}""")]
    public void An_example_whose_sum_holds_decodes_and_is_written_again_byte_for_byte(string sentence, string fields)
    {
        var record = Assert.Single(Decode(Sentences, sentence + "\r\n"));

        record["fields"].AssertHas(fields);
        Assert.Equal(sentence + "\r\n", Encode(Sentences, record.ToJsonString()));
    }

    [Theory]
    [InlineData(Fpd)]
    [InlineData(Hpd)]
    public void A_long_sentence_is_written_with_all_its_decimals(string form) =>
        Assert.Equal(Wire.Lines(Wire.Sentence(With(form, "1"))), Encode(Sentences, Record(With(form, "1")).ToJsonString()));

    [Theory]
    [InlineData(Atr, 37.19, "4", "0 1 2 5")]
    [InlineData(Ori, 30.45, "4", "0 1 2 5")]
    [InlineData(Tra, 101.78, "4", "0 1 2 5")]
    [InlineData(Pashr, 37.186, "2", "0 1")]
    [InlineData(Avr, 37.186, "3", "0 1 2 4")]
    [InlineData(Fpd, 296.248, "1 11", "0 2 3 12 01 4B")]
    [InlineData(Hpd, 296.248, "4", "0 1 2 5")]
    [InlineData(Ksxt, 349.52, "0,3 1,3 3,3", "3,0 3,1 3,2 3,")]
    public void A_heading_is_a_reading_only_when_its_solution_is_fixed(string form, double heading, string good, string bad)
    {
        Assert.All(good.Split(' '), status => Assert.Equal(heading, Record(With(form, status)).Degrees("headingTrue")));
        Assert.All(bad.Split(' '), status => Assert.Null(Record(With(form, status)).Reading("headingTrue")));
    }

    [Theory]
    [InlineData("PASHR,024224.00,37.186,T,0.000,1.000,0.000,0.000,0.500,5.100,2")]
    [InlineData("PTNL,AVR,032735.00,+37.1860,Yaw,,,-0.5000,Roll,2.000,3,1.5,21")]
    public void A_fixed_heading_is_withheld_if_it_is_uncertain_or_across_the_boat(string body)
    {
        Assert.Equal(37.186, (double)Record(body)["fields"]["heading"]);
        Assert.Null(Record(body).Reading("headingTrue"));
    }

    [Theory]
    [InlineData(Fpd, "11", "0", 28.233170896, 112.877141017, "DGNSS fix")]
    [InlineData(Fpd, "2", "3", 28.233170896, 112.877141017, "GNSS Fix")]
    [InlineData(Hpd, "5", "0", 28.233173291, 112.877139847, "RTK float")]
    [InlineData(Gsi, "4", "0", 28 + (13.98930097 / 60), 112 + (52.62783945 / 60), "RTK fixed integer")]
    [InlineData(Ksxt, "2,0", "0,3", 31.86242336, 117.20798262, "RTK float")]
    public void A_position_is_a_reading_only_with_a_fix(string form, string good, string bad, double latitude, double longitude, string kind)
    {
        var (fix, lost) = (Record(With(form, good)), Record(With(form, bad)));

        Assert.Equal(latitude, (double)fix.Reading("position")["latitude"], 1e-9);
        Assert.Equal(longitude, (double)fix.Reading("position")["longitude"], 1e-9);
        Assert.Equal(kind, (string)fix.Reading("gnss.methodQuality"));
        Assert.Equal((null, "no GPS"), (lost.Reading("position"), (string)lost.Reading("gnss.methodQuality")));
    }

    [Fact]
    public void Speeds_and_times_become_si_and_utc()
    {
        var (ksxt, fpd) = (Record(With(Ksxt, "1,3")), Record(With(Fpd, "1").Replace("-0.157,0.020", "-3.000,4.000")));

        ksxt["readings"].AssertHas("""{"navigation.speedOverGround":5,"navigation.datetime":"2016-04-01T06:28:41.800Z"}""");

        // Week 1975 began on 12 November 2017; 355,908 s is 4 days and 02:51:48, less 18 leap seconds.
        fpd["readings"].AssertHas("""{"navigation.speedOverGround":5,"navigation.datetime":"2017-11-16T02:51:30.000Z"}""");
        Assert.Equal(323.1301, fpd.Degrees("courseOverGroundTrue"));
    }

    [Theory]
    [InlineData("PASHR,POS,0,03,120000.00,5436.0,N,01021.0,E,1.0")]
    [InlineData("PASHR,120000.000,10.00,T,1.00,2.00,0.00,0.1,0.1,0.1,2,1")]
    [InlineData("PTNL,GGK,120000.00,061525,5436.0,N,01021.0,E,3,10,1.5,EHT+1.0,M")]
    [InlineData("GPHPD,2300,1.00,10.0,1.0,20.0,54.6,10.35,1.0,0,0,0,0,0,0,1.0,20,4")]
    public void Another_makers_sentence_of_the_same_type_stays_raw(string body) =>
        Assert.Equal(body.Count(c => c == ','), Record(body)["fields"]["raw"].AsArray().Count);

    [Theory]
    [InlineData("GPTRA,063027.30,361.00,1.00,0.00,4,10,0.00,0004", "out-of-range")]
    [InlineData("PASHR,024224.00,37.186,M,0.000,1.000,0.000,0.000,0.500,0.200,2", "malformed")]
    [InlineData("PTNL,AVR,032735.00,+37.1860,Tilt,-76.8374,Yaw,,,0.001,3,1.5,21", "malformed")]
    [InlineData("PTNL,PJK,022832.00,111617,+1.0,N,+1.0,E,1,30,0.5,EHT+63.147,F", "malformed")]
    [InlineData("PTNL,PJK,022832.00,161117,+1.0,N,+1.0,E,1,30,0.5,EHT+63.147,M", "out-of-range")]
    [InlineData("PIRTR,0,0375", "malformed")]
    public void A_field_that_is_not_of_its_kind_drops_the_sentence(string body, string reason) => Assert.Equal(reason, (string)Record(body));

    [Theory]
    [InlineData("PIRPR", """{"port":1,"baud":9600,"protocol":4,"sentences":"f79"}""", "PIRPR,1,9600,4,0F79")]
    [InlineData("PIRPR", "{}", "PIRPR,,,,")]
    [InlineData("PIRTR", """{"datum":2,"zone_minutes":-210}""", "PIRTR,2,-0330")]
    [InlineData("PIRSR", """{"gps":"-1"}""", "PIRSR,FFFFFFFF,,")]
    [InlineData("PIRER", """{"test":0}""", "PIRER,0")]
    [InlineData("PIRRA", """{"satellites":[7,68]}""", "PIRRA,7,68")]
    [InlineData("PTNL", """{"subtype":"PJK","time":"12:00:00"}""", "PTNL,PJK,120000,,,,,,,,,,M")]
    [InlineData("KSXT", """{"time":"2025-06-15T12:00:00.50","heading":359.9999999999}""", "KSXT,20250615120000.50,,,,0.00,,,,,,,,,,,,,,,,")]
    public void A_record_is_encoded_from_its_fields(string type, string fields, string body) =>
        Assert.Equal(Wire.Lines(Wire.Sentence(body)), Encode(Sentences, $$"""{"type":"{{type}}","fields":{{fields}}}"""));

    [Theory]
    [InlineData("PIRPR", """{"baud":300}""")]
    [InlineData("PIRTR", """{"datum":5}""")]
    [InlineData("PIRSR", """{"glonass":"1FFFFFF"}""")]
    [InlineData("PIRER", """{"test":1}""")]
    public void A_request_that_the_receiver_does_not_allow_is_refused(string type, string fields) =>
        Assert.Equal("out-of-range", Encode(Sentences, $$"""{"type":"{{type}}","fields":{{fields}}}"""));

    [Theory]
    [InlineData(false, "PIRTR,2,0000")]
    [InlineData(false, "PIRTA,1,-0300")]
    [InlineData(false, "PIRTA,9,bad")]
    [InlineData(false, "PIRTA,2,0000", "PIRTR,,")]
    [InlineData(false, "PIRTA,2,0000", "PIRTA,0,bad")]
    [InlineData(true, "PIRTA,2,0000", "PIRTA,0,0000")]
    [InlineData(true, "PIRTR,,")]
    public void Standard_sentences_give_no_position_after_their_source_names_another_datum(bool hasPosition, params string[] before)
    {
        var record = Record([.. before, "GNRMC,120001,D,5436.0,N,01021.0,E,6,45,150625,,,D"]);

        Assert.Equal((hasPosition, 54.6), (record.Reading("position") is not null, (double)record["fields"]["lat"]));
    }

    [Theory]
    [InlineData(Pjk)]
    [InlineData("PIRGK,022832.00,{0},6200000.5,7412000.5,150.0,2.5,45.0,161117,1.1,1.9,30")]
    public void Grid_coordinates_give_neither_a_position_nor_a_course(string form)
    {
        var record = Record(With(form, "1"));

        record["readings"].AssertHas("""{"navigation.gnss.satellites":30,"navigation.datetime":"2017-11-16T02:28:32.000Z"}""");
        Assert.Equal((null, null), (record.Reading("position"), record.Reading("courseOverGroundTrue")));
    }

    [Theory]
    [InlineData("PIRPR,,,,", Role.Command)]
    [InlineData("PIRTR,0,0000", Role.Command)]
    [InlineData("PIRSR,-1,-1,", Role.Command)]
    [InlineData("PIRER,0", Role.Command)]
    [InlineData("PIRTA,0,0000", Role.Alarm)]
    [InlineData(Avr, Role.Report)]
    [InlineData("PTNL,GGK,1", Role.Event)]
    public void Requests_are_commands_and_solutions_are_reports(string form, Role role) => Assert.Equal(role, Sentences.RoleOf(Bytes(form, "3")));

    [Fact]
    public void Avr_and_pjk_do_not_replace_each_other() => Assert.NotEqual(Sentences.VariantOf(Bytes(Avr, "3")), Sentences.VariantOf(Bytes(Pjk, "3")));

    [Theory]
    [InlineData(Tra, "4", "HEHDT,1,T", Health.Good)]
    [InlineData(Tra, "5", "HEHDT,1,T", Health.Bad)]
    [InlineData(Ksxt, "1,0", "GPGGA,", Health.Good)]
    [InlineData(Ksxt, "0,3", "GPGGA,", Health.Bad)]
    public void A_sentence_fails_over_with_the_standard_ones_on_its_subject(string form, string status, string standard, Health health) =>
        Assert.Equal((Sentences.SubjectOf(Bytes(standard, "")), health), (Sentences.SubjectOf(Bytes(form, status)), Sentences.HealthOf(Bytes(form, status))));

    [Fact]
    public void Derive_adds_hdt_from_the_named_types_while_their_heading_is_valid()
    {
        var feed = new Hub.Feed(Sentences, new DeriveStep(new() { TrueHeadingFrom = [TypePattern.Parse("KSXT", null)] }));
        string[] others = [With(Ksxt, "3,2"), With(Tra, "4")];

        Assert.Equal([With(Ksxt, "3,3"), "IIHDT,349.5,T", .. others], feed.Send([With(Ksxt, "3,3"), .. others]));
    }

    [Fact]
    public void Derive_turns_the_heading_of_antennas_that_stand_across_the_boat()
    {
        var calibrate = new Dictionary<string, Calibration> { ["navigation.headingTrue"] = new() { Offset = -90 } };
        var feed = new Hub.Feed(Sentences, new DeriveStep(new() { TrueHeadingFrom = [TypePattern.Parse("PTNL", null)], Calibrate = calibrate }));

        Assert.Equal([With(Avr, "3").Replace("+37.1860", "+307.1860"), "IIHDT,307.2,T"], feed.Send(With(Avr, "3")));
    }

    private static string With(string form, string status) => form.Replace("{0}", status);

    private static byte[] Bytes(string form, string status) => Wire.Bytes(Wire.Lines(Wire.Sentence(With(form, status))));
}
