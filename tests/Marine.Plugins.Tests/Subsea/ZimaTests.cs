using Marine.Plugins.Subsea.Targets;
using Marine.Plugins.Subsea.Zima;
using Marine.Plugins.Tests.Gnss;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Tests.Subsea;

public class ZimaTests : IEvents
{
    private const string Fix = "GPGLL,6000.0000,N,00500.0000,E,120000.00,A,A";

    private readonly Protocol _sentences = new Hub(new ZimaSentences()).FindProtocol("nmea0183");
    private readonly List<string> _events = [];

    [Theory]
    [InlineData("PZMA0,0", """{"error_text":"no error"}""")]
    [InlineData("PZMA0,10", """{"error_text":"standing by"}""")]
    [InlineData("PZMA1,02,00", """{"field":2,"reserved":null}""")]
    [InlineData("PZMA2,2,35", """{"field":2,"value":35}""")]
    [InlineData("PZMA3,02,09,00", """{"value":9}""")]
    [InlineData("PZMA4,12,00", """{"setting_text":"speed of sound, m/s"}""")]
    [InlineData("PZMA5,11,35.0", """{"setting_text":"salinity, ppt","value":35}""")]
    [InlineData("PZMA6,03,1013.2", """{"setting":3,"value":1013.2}""")]
    [InlineData("PZMA7,02,00", """{"action_text":"reset"}""")]
    [InlineData("PZMAA,123.4,56.7,21.5,-0.4", """{"azimuth":123.4,"distance":56.7,"snr":21.5,"doppler":-0.4}""")]
    [InlineData("PZMAB,403,21.5,0.0", """{"request_text":"set salinity to 40 ppt"}""")]
    [InlineData("PZMAC,3,412", """{"target":3,"request_text":"sleep 10 s in 60"}""")]
    [InlineData("PZMAC,3,459", """{"request_text":"user command 32"}""")]
    [InlineData("PZMAD,3,490", """{"request_text":"set address to 23"}""")]
    [InlineData("PZMAE,3,362,0,90.0,50.0,30.0,24.1,0.2", """{"request_text":"get depth","azimuth":90,"distance":50,"value":30}""")]
    [InlineData("PZMAF,8.5,1.2,1", """{"temperature":8.5,"depth":1.2,"transceiver_state":null}""")]
    [InlineData("PZMA!,Zima,256,1,Core,257,0123ABCD", """{"system":"Zima","device_text":"responder","serial_number":"0123ABCD"}""")]
    public void A_sentence_decodes_to_its_values_and_encodes_to_its_bytes(string body, string fields)
    {
        var line = Wire.Lines(Wire.Sentence(body));

        var record = Assert.Single(Pipe.Decode(_sentences, line));

        record["fields"].AssertHas(fields);
        Assert.Equal(line, Pipe.Encode(_sentences, record.ToJsonString()));
    }

    [Fact]
    public void A_device_may_name_its_core_before_its_kind() =>
        Assert.Single(Pipe.Decode(_sentences, Wire.Lines(Wire.Sentence("PZMA!,Zima,256,Core,257,1,0123ABCD"))))["fields"]
            .AssertHas("""{"core":"Core","core_version":"257","device_text":"responder","serial_number":"0123ABCD"}""");

    // At 60° N a degree is 111,412 m of latitude and 55,800 m of longitude, so 100 m is 0.0539′ and 0.1075′.
    [Theory]
    [InlineData("IITLL,01,6000.0539,N,00500.0000,E,B01,120000.00,T,", "HEHDT,90.0,T", "PSIMSSB,,B01,A,,C,H,M,-100,0,50,1,N,,")]
    [InlineData("IITLL,01,6000.0000,N,00500.1075,E,B01,120000.00,T,", "HEHDT,90.0,T", "PSIMSSB,,B01,A,,P,H,M,100,0,50,1,N,,")]
    [InlineData("IITLL,01,6000.0539,N,00459.8925,E,B01,120000.00,T,", "PSIMSSB,,B01,A,,C,N,M,100,-100,50,1,N,,")]
    [InlineData("IITLL,01,5959.9461,N,00500.1075,E,B01,120000.00,T,", "PSIMSSB,,B01,A,,C,E,M,100,-100,50,1,N,,")]
    [InlineData("IITLL,01,5959.9461,N,00500.0000,E,Z3,120000.00,T,", "HEHDT,90.0,T", "PZMAF,8.5,2.0,0", "PZMAE,3,362,0,90.0,125.0,77.0,24.1,0.2")]
    [InlineData(null, "PSIMSSB,,B01,A,,C,H,M,-100,0,50,1,N,,")]
    [InlineData(null, "HEHDT,90.0,T", "PSIMSSB,,B01,V,Rej,C,H,M,-100,0,50,1,N,,")]
    [InlineData(null, "HEHDT,90.0,T", "PSIMSSB,,B01,A,,U,N,M,6651411,276980,50,1,N,,")]
    public void A_sighting_becomes_a_position_only_with_all_that_it_needs(string target, params string[] sentences) =>
        Assert.Equal(target, Step(new()).Send([Fix, .. sentences]).SingleOrDefault(sentence => sentence.StartsWith("IITLL", StringComparison.Ordinal)));

    [Fact]
    public void A_stale_position_gives_no_target_and_an_offset_moves_it()
    {
        var step = Step(new() { Forward = -100 });
        Assert.StartsWith("IITLL,01,6000.0000,N,00500.0000,E", step.Send(Fix, "HEHDT,30.0,T", "PSIMSSB,,B01,A,,C,H,M,0,100,50,1,N,,")[^1]);

        step.Seconds = 2.5;

        Assert.Single(step.Send("PSIMSSB,,B01,A,,C,H,M,0,100,50,1,N,,"));
        Assert.Equal(["no-own-position"], _events);
    }

    [Fact]
    public void A_range_is_relative_without_a_heading_and_doubtful_without_a_depth()
    {
        var step = Step(new() { As = [TargetsStep.Kind.Ttm], AntennaAngle = 10 });

        Assert.Equal("IITTM,01,0.1000,100.0,R,,,,,,N,Z3,Q,", step.Send("PZMAE,3,361,0,90.0,185.2,,24.1,0.2")[^1]);
        Assert.Equal("IITTM,02,0.0800,10.0,T,,,,,,N,Z4,T,", step.Send("HEHDT,270.0,T", "PZMAE,4,362,0,90.0,185.2,111.12,24.1,0.2")[^1]);
    }

    void IEvents.Expect(string name)
    {
    }

    void IEvents.Add(string name) => _events.Add(name);

    private Hub.Feed Step(TargetsStep.Options options) => new(_sentences, new TargetsStep(options, this));
}
