using System.Text.Json.Nodes;
using Marine.Plugins.Deck.AutoAnchor;
using Marine.Plugins.Deck.Lopolight;
using Marine.Plugins.Tests.Gnss;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Deck;

public class DeckSentenceTests
{
    private static readonly string Lamps = ":,:,6,3,C," + string.Concat(Enumerable.Repeat("0,", 21)) + ",D,:,:,:,G";

    private readonly Protocol _sentences = new Hub(new LopolightSentences(), new AutoAnchorSentences()).FindProtocol("nmea0183");

    [Fact]
    public void The_status_of_the_specifications_table_gives_each_lamps_state()
    {
        var record = Decode($"PLPL,S,1,NL,B,C,{Lamps}");

        record["fields"].AssertHas("""
            {"panel":1,"communication_fault":false,"power_fault":true,"lamp_1":"on","lamp_3":"dimmed-6","lamp_4":"dimmed-3","lamp_5":"fault",
             "lamp_26":"off","lamp_27":null,"lamp_28":"heated","lamp_31":"on","lamp_32":"group-on"}
            """);
        record["readings"].AssertHas("""{"electrical.navigationLights.1.lamps.5.state":"fault","electrical.navigationLights.1.powerFault":true}""");
        Assert.Equal(Line($"PLPL,S,1,NL,B,C,{Lamps}"), Pipe.Encode(_sentences, record.ToJsonString()));
    }

    [Fact]
    public void With_a_communication_fault_no_lamp_is_known() =>
        Assert.DoesNotContain("lamps", Decode($"PLPL,S,2,NL,C,B,{Lamps}")["readings"].ToJsonString());

    [Theory]
    [InlineData("NLALR,118,A,V,NL118-fault", """{"panel":1,"cause":"lamp","lamp":18,"condition_text":"active","buzzer_text":"silenced"}""")]
    [InlineData("NLALR,208,V,V,NL208-fault", """{"panel":2,"lamp":8,"condition_text":"cleared"}""")]
    [InlineData("NLALR,1P,A,A,NLPWR-fault", """{"panel":1,"cause":"power","lamp":null,"buzzer_text":"sounding"}""")]
    [InlineData("IIACK,105", """{"alarm":"105"}""")]
    [InlineData("IINLQ,DDC", """{"sentence":"DDC"}""")]
    [InlineData("NLDDC,,40,,R", """{"status":"R"}""")]
    [InlineData("PAAN,STAT,10.1,C,0,13.5,0,0,0", """{"rode":10.1,"section_text":"chain","direction_text":"stopped","voltage":13.5,"rpm":0,"load":0,"error_text":"none","running_time":null}""")]
    [InlineData("PAAN,STAT,42.0,R,2,11.9,30,,8,310", """{"direction_text":"up","load":null,"error":8,"running_time":310}""")]
    [InlineData("PAAN,STAT,3.5,C,1,12.0,60,25.5,DEMO,7,310", """{"error":"DEMO","pulses":7,"running_time":310}""")]
    [InlineData("PAAN,VERSION,1.02,100206,rev B,4711", """{"software":"1.02","built":"2006-02-10","hardware":"rev B","serial_number":"4711"}""")]
    [InlineData("PAAN,CONFIG,0,330,12,80", """{"profile":0,"circumference":330,"profiles":12,"max_rode":80}""")]
    [InlineData("PAAN,SETCONF,3,,80", """{"profile":3,"circumference":null}""")]
    [InlineData("PAAN,CLR,1", """{"clear_text":"factory defaults"}""")]
    [InlineData("PAAN,MSG,CONFIG,-1", """{"message":"CONFIG","interval_text":"once, now"}""")]
    [InlineData("PAAN,MSG,AASTAT,0.5", """{"interval":0.5}""")]
    [InlineData("PAAN,DEMO,1", """{"mode_text":"demo"}""")]
    public void A_sentence_decodes_to_its_values_and_encodes_to_its_bytes(string body, string fields)
    {
        var record = Decode(body);

        record["fields"].AssertHas(fields);
        Assert.Equal(Line(body), Pipe.Encode(_sentences, record.ToJsonString()));
    }

    [Theory]
    [InlineData("PAAN,STAT,10.1,C,2,13.5,30,0,0", """{"navigation.anchor.rodeDeployed":10.1,"navigation.anchor.windlass.state":"up","navigation.anchor.windlass.voltage":13.5,"navigation.anchor.windlass.revolutions":0.5}""")]
    [InlineData("PAAN,STAT,10.1,C,2,13.5,30,0,DEMO", "{}")]
    [InlineData("PAAN,STAT,0.0,C,0,0.0,0,0,9", "{}")]
    public void Only_a_real_windlass_gives_readings(string body, string readings) => Assert.Equal(readings, Decode(body)["readings"]?.ToJsonString() ?? "{}");

    [Theory]
    [InlineData("PLPL", """{"kind":"K","panel":1,"lamp_1":"fault"}""")]
    [InlineData("PLPL", """{"kind":"K","lamp_1":"on"}""")]
    [InlineData("PAAN", """{"kind":"SETCONF","profile":0}""")]
    [InlineData("PAAN", """{"kind":"CLR"}""")]
    [InlineData("PAAN", """{"kind":"MSG","message":"STAT","interval":1}""")]
    public void A_command_that_the_device_could_misread_is_refused(string type, string fields) =>
        Assert.Equal("out-of-range", Pipe.Encode(_sentences, $$"""{"type":"{{type}}","fields":{{fields}}}"""));

    [Fact]
    public void Two_panels_do_not_replace_each_other_and_commands_are_commands()
    {
        Assert.NotEqual(_sentences.VariantOf("$PLPL,S,1,NL,B,B"u8), _sentences.VariantOf("$PLPL,S,2,NL,B,B"u8));
        Assert.Equal([Role.Report, Role.Command, Role.Command], [_sentences.RoleOf("$PLPL,S,1"u8), _sentences.RoleOf("$PLPL,K,1"u8), _sentences.RoleOf("$PAAN,CLR,0"u8)]);
    }

    private static string Line(string body) => Wire.Lines(Wire.Sentence(body));

    private JsonNode Decode(string body) => Assert.Single(Pipe.Decode(_sentences, Line(body)));
}
