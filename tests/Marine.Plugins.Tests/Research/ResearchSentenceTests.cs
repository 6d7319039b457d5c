using System.Text.Json.Nodes;
using Marine.Plugins.Gnss.Sentences;
using Marine.Plugins.Nmea0183;
using Marine.Plugins.Research.Sentences;
using Marine.Plugins.Tests.Gnss;

namespace Marine.Plugins.Tests.Research;

public class ResearchSentenceTests
{
    private readonly Hub _hub = new(new ReceiverSentences(), new ResearchSentences());

    [Theory]
    [InlineData("PTNL,VHD,030556.00,093098,187.718,-22.138,-76.929,-5.015,0.033,0.006,3,07,2.4,M", """{"date":"1998-09-30","azimuth":187.718,"quality_text":"RTK fixed","pdop":2.4}""")]
    [InlineData("PASHR,085335.000,224.19,T,-1.26,0.83,0.00,0.101,0.113,0.267,1,0", """{"roll":-1.26,"aiding_status":1,"imu_status":0}""")]
    [InlineData("PSXN,20,1,0,0,2", """{"horizontal_quality_text":"reduced","attitude_quality_text":"invalid"}""")]
    [InlineData("PSXN,22,0.03,-0.80", """{"gyro_offset":-0.8}""")]
    [InlineData("PSXN,23,0.35,-1.74,218.26,0.58", """{"roll":0.35,"pitch":-1.74,"heading":218.26,"heave":0.58}""")]
    [InlineData("PSXN,26,0,44.7100,-0.1200,3.0000,NRP", """{"forward":44.71,"name":"NRP"}""")]
    [InlineData("PSIMSSB,121826.83,B01,V,NRy,C,H,M,,,,,N,,", """{"error_text":"no reply","x":null}""")]
    [InlineData("PSIMSSB,121826.83,M21,A,,D,N,F,1830.0000,N,06845.0000,W,12.00,2.0,N,,", """{"lat":18.5,"lon":-68.75,"depth":12}""")]
    [InlineData("PSIMSNS,121826.83,B01,1,2,0.10,-0.20,0.05,123.40,a5,0.50,,M121", """{"positioning":"SSBL","deskew":"vessel","is_mobile":false,"is_utc":true,"station":"M121"}""")]
    [InlineData("PSIMSNS,121826.83,B01,1,2,0.10,-0.20,0.05,123.40,,2,0.50,,M121", """{"positioning":"LBL","age":0.5}""")]
    [InlineData("PSIMLBP,121826.83,1,Ve,FER,C,10.50,-20.25,5.00,1.0,0.5,45.0,0.8", """{"status_text":"too few replies","y":-20.25,"residual":0.8}""")]
    [InlineData("PKEL99,00012,F0001,01082014,000001.834,Metres,3.5kHz,4396.03,1,0.00,0.00,Chirp,Squarelaw,2,6.0,0.00200,10.0,4000.0,5000.0,,", """{"date":"2014-08-01","depth":4396.03,"end_depth":5000}""")]
    [InlineData("UWFO,21.8054,5.17647,36.5878,1.000,2.000,3.000,4.000,5.000,6.000,7.000,8.000,10.00,11.00,1.500,2.500", """{"salinity":36.5878,"analogue_8":8,"flow_2":2.5}""")]
    [InlineData("PFEC,AIcmd,0,,A", """{"subtype":"AIcmd","data":["0",null,"A"]}""")]
    [InlineData("PFEC,AICmd,0", """{"subtype":"AICmd","data":["0"]}""")]
    public void A_sentence_decodes_to_its_values_and_encodes_to_its_bytes(string body, string fields)
    {
        var record = Assert.Single(Pipe.Decode(_hub.FindProtocol("nmea0183"), Wire.Lines(Wire.Sentence(body))));

        record["fields"].AssertHas(fields);
        Assert.Equal([body], _hub.Convert("json", "nmea0183").Send(record.ToJsonString()));
    }

    [Theory]
    [InlineData("3,07,2.4M", 187.718)]
    [InlineData("7,07,2.4,M", 187.718)]
    [InlineData("6,07,2.4,M", null)]
    public void A_Trimble_heading_needs_a_fixed_solution_and_its_last_letter_may_have_no_comma(string end, double? heading)
    {
        var record = _hub.Decode("nmea0183", $"PTNL,VHD,030556.00,093098,187.718,-22.138,-76.929,-5.015,0.033,0.006,{end}");

        Assert.Equal((2.4, heading), ((double)record["fields"]["pdop"], record.Degrees("headingTrue")));
    }

    [Fact]
    public void A_heading_that_the_Seapath_has_called_invalid_gives_no_reading()
    {
        const string Attitude = "PSXN,23,0.35,-1.74,218.26,0.58";

        var record = _hub.Decode("nmea0183", "PSXN,20,0,0,2,0", Attitude);

        Assert.Equal((null, 0.35), (record.Degrees("headingTrue"), record.Degrees("attitude.roll")));
        Assert.Equal(218.26, _hub.Decode("nmea0183", "PSXN,20,0,0,2,0", "PSXN,20,0,0,0,0", Attitude).Degrees("headingTrue"));
    }

    [Fact]
    public void A_transponder_is_never_our_own_vessel()
    {
        var record = _hub.Decode("nmea0183", "PSIMSSB,121826.83,B01,A,,R,N,M,1.0,-0.5,100.0,2.0,N,,");

        Assert.Equal("transponders.B01", (string)record["context"]);
        Assert.Equal(57.29578, (double)record.Reading("position")["latitude"], 5);
    }

    [Fact]
    public void A_dialect_overrules_the_number_of_fields()
    {
        var line = Wire.Lines(Wire.Sentence("PASHR,085335.000,224.19,T,-1.26,0.83,0.00,0.101,0.113,0.267,1"));

        JsonNode Fields(params string[] dialects) => Pipe.Decode(new Nmea0183Protocol(new() { Dialects = dialects }, _hub), line)[0]["fields"];

        Fields().AssertHas("""{"heading_quality":1}""");
        Fields("motion-sensor").AssertHas("""{"aiding_status":1}""");
    }
}
