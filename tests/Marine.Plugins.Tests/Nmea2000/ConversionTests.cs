using System.Text.Json.Nodes;
using Marine.Router.Sdk.Protocols;
using static Marine.Plugins.Tests.Nmea2000.Gateway;

namespace Marine.Plugins.Tests.Nmea2000;

// Each message's bytes are worked out apart, from the value and the field's resolution.
public class ConversionTests
{
    private const string Fix = "3,129029,9,255,43,ff,1e,4f,10,f3,bf,19,00,80,96,ca,9c,3a,90,07,00,c0,85,06,cb,d8,93,fe,a0,25,26,00,00,00,00,00,23,fc,09,5a,00,8c,00,be,0f,00,00,00";
    private const string Position = "2,129025,9,255,8,40,0a,7c,20,60,f9,e3,f9";

    private readonly Hub _hub = new();

    [Theory]
    [InlineData(Depth, "IIDBT,41.0,f,12.5,M,6.84,F", "IIDPT,12.5,0.3")]
    [InlineData(Log, "IIVLW,7000.0,N,712.34,N")]
    [InlineData("2,130306,9,255,8,ff,02,02,fc,e0,fa,ff,ff", "IIMWV,330.0,R,10.0,N,A")]
    [InlineData("2,130306,9,255,8,ff,02,02,74,14,fb,ff,ff", "IIMWV,30.0,T,10.0,N,A")]
    [InlineData("2,127250,9,255,8,ff,2d,44,5d,01,3a,fb,fd", "IIHDG,102.0,,,7.0,W", "IIHDM,102.0,M", "IIHDT,95.0,T")]
    [InlineData("2,127245,9,255,8,00,ff,ff,7f,a3,fe,ff,ff", "IIRSA,-2.0,A,,V")]
    [InlineData("5,130316,9,255,8,ff,00,00,4e,71,04,ff,ff", "IIMTW,18.0,C")]
    [InlineData("2,127488,9,255,8,01,20,1c,ff,ff,7f,ff,ff", "IIRPM,E,1,1800.0,,A")]
    [InlineData("6,127508,9,255,8,00,ec,04,ff,7f,ff,ff,ff", "IIXDR,U,12.6,V,BATTERY")]
    [InlineData("3,128267,35,255,8,ff,ff,ff,ff,ff,2c,01,ff", "no-conversion")]
    [InlineData("3,128267,35,255,8,ff,fe,ff,ff,ff,2c,01,ff", "no-conversion")]
    [InlineData("2,127250,9,255,8,ff,2d,44,ff,7f,ff,7f,ff", "no-conversion")]
    [InlineData("2,127250,9,255,8,ff,00,fa,ff,7f,ff,7f,fc", "no-conversion")]
    [InlineData("3,129283,9,255,8,ff,7f,a8,b7,ff,ff,ff,ff", "no-conversion")]
    [InlineData("6,128275,35,255,8,ff,ff,ff,ff,ff,ff,a0,d0", "cut")]
    public void A_pgn_gives_its_sentences_and_what_is_not_available_gives_none(string message, params string[] sentences) =>
        Assert.Equal(sentences, _hub.Convert("nmea2000", "nmea0183").Send(message));

    [Theory]
    [InlineData("SDDPT,12.5,0.3", "3,128267,0,255,8,ff,e2,04,00,00,2c,01,ff")]
    [InlineData("SDDBT,,f,12.5,M,,F", "3,128267,0,255,8,ff,e2,04,00,00,ff,7f,ff")]
    [InlineData("WIMWV,330.0,R,10.0,N,A", "2,130306,0,255,8,ff,02,02,fc,e0,fa,ff,ff")]
    [InlineData("WIMWV,,R,10.0,N,A", "2,130306,0,255,8,ff,02,02,ff,ff,fa,ff,ff")]
    [InlineData("HEHDT,359.999,T", "2,127250,0,255,8,ff,70,f5,ff,7f,ff,7f,fc")]
    [InlineData("GPXTE,A,A,0.1,R,N,A", "3,129283,0,255,8,ff,30,a8,b7,ff,ff,ff,ff")]
    [InlineData("GPXTE,V,V,0.1,R,N,N", "3,129283,0,255,8,ff,70,ff,ff,ff,7f,ff,ff")]
    [InlineData("ERRPM,E,0,1800,,A", "2,127488,0,255,8,00,20,1c,ff,ff,7f,ff,ff")]
    public void A_sentence_gives_its_pgn(string sentence, string message) => Assert.Equal([message], _hub.Convert("nmea0183", "nmea2000").Send(sentence));

    [Fact]
    public void Seatalk_converts_both_ways()
    {
        // 12.3 ft.
        Assert.Equal(["3,128267,0,255,8,ff,77,01,00,00,ff,7f,ff"], _hub.Convert("seatalk", "nmea2000").Send("00 02 00 7B 00"));
        Assert.Equal(["00 02 00 7B 00"], _hub.Convert("nmea2000", "seatalk").Send("3,128267,0,255,8,ff,77,01,00,00,ff,7f,ff"));
    }

    [Fact]
    public void A_fix_converts_both_ways()
    {
        var sentences = _hub.Convert("nmea2000", "nmea0183").Send(Fix);
        var made = _hub.Convert("nmea0183", "nmea2000").Send([.. sentences.Where(sentence => sentence[2..5] is "RMC" or "GGA")]);

        Assert.Contains("IIGGA,120001.00,5430.0000,N,01015.0000,W,2,09,0.9,2.5,M,40.3,M,,", sentences);
        Assert.Contains("IIZDA,120001.00,15,06,2025,,", sentences);
        Assert.Contains(Position.Replace(",9,", ",0,", StringComparison.Ordinal), made);
        Records.AssertHas(
            JsonNode.Parse("""{"date":20254,"time":43201,"lat":54.5,"lon":-10.25,"altitude":2.5,"method":2,"satellites":9,"hdop":0.9,"pdop":null,"geoid_separation":40.3}"""),
            _hub.Decode("nmea2000", made.Last(message => message.Contains("129029", StringComparison.Ordinal)))["fields"]);
    }

    [Theory]
    [InlineData("03")]
    [InlineData("63")]
    [InlineData("83")]
    public void A_receiver_without_a_fix_gives_no_position_and_does_not_silence_another(string method)
    {
        var lost = Fix.Replace(",23,fc", $",{method},fc", StringComparison.Ordinal);
        var feed = _hub.Convert("nmea2000", "nmea0183");

        Assert.StartsWith("IIRMC,,V,,", Assert.Single(feed.Send(lost)));
        Assert.Equal(["no-conversion"], feed.Send(Position));
        Assert.StartsWith("IIRMC,,A,5430", feed.Send(Position.Replace(",9,", ",10,", StringComparison.Ordinal))[0]);
        Assert.Equal(["no-conversion"], feed.Send(lost));
    }

    [Fact]
    public void Steering_data_converts_both_ways()
    {
        const string Rmb = "RMB,A,0.10,R,,7,5430.0000,N,01015.0000,W,2.5,90.0,5.0,V,A";

        var made = _hub.Convert("nmea0183", "nmea2000").Send("GP" + Rmb);

        Records.AssertHas(JsonNode.Parse("""{"distance":4630,"reference":0,"bearing":1.5708,"waypoint":7,"closing_speed":2.57}"""), _hub.Decode("nmea2000", made[1])["fields"]);
        Assert.Equal("II" + Rmb, _hub.Convert("nmea2000", "nmea0183").Send([.. made])[^1]);
    }

    [Fact]
    public void Satellites_convert_both_ways()
    {
        string[] gsv = ["GPGSV,2,1,05,01,10,020,30,02,20,040,,03,30,060,33,04,40,080,34", "GPGSV,2,2,05,05,50,100,35", "GLGSV,1,1,01,70,60,120,36"];

        var made = _hub.Convert("nmea0183", "nmea2000").Send(gsv);

        Assert.StartsWith("6,129540,0,255,75,ff,ff,06,01,d1,06,a3,0d,b8,0b,", made[1]);
        Assert.Equal(gsv, _hub.Convert("nmea2000", "nmea0183").Send(made[1]));
    }

    [Theory]
    [InlineData("1", """ "lat":54.5,"lon":-10.25,"speed":6.2,"course":123.4,"heading":120,"second":7,"status":5,"radio":77,"channel":"B" """, 129038, """{"speed":3.19,"course":2.1537,"heading":2.0944,"turn":null,"transceiver":1}""")]
    [InlineData("3", """ "turn":-20.0,"own":true """, 129038, """{"message_type":3,"lat":null,"speed":null,"heading":null,"status":null,"transceiver":4}""")]
    [InlineData("18", """ "lat":1,"lon":2,"cs":true,"radio":917510 """, 129039, """{"cs":true,"radio":393222,"itdma":true}""")]
    [InlineData("19", """ "shipname":"ALPHA","to_bow":8,"to_stern":4,"to_port":1,"to_starboard":3 """, 129040, """{"shipname":"ALPHA","length":12,"beam":4,"from_starboard":3,"from_bow":8}""")]
    [InlineData("21", """ "name":"A LIGHT WITH A VERY LONG NAME","aid_type":5,"virtual_aid":true """, 129041, """{"name":"A LIGHT WITH A VERY LONG NAME","length":null,"from_bow":null}""")]
    [InlineData("5", """ "imo":9166156,"callsign":"AB1","eta":"06-15T12:30Z","draught":6.1,"to_stern":90,"to_starboard":12 """, 129794, """{"eta_time":45000,"draught":6.1,"length":90,"from_bow":null,"destination":null}""")]
    [InlineData("24", """ "shipname":"ALPHA" """, 129809, """{"shipname":"ALPHA"}""")]
    [InlineData("24", """ "callsign":"AB1","shiptype":36 """, 129810, """{"callsign":"AB1","shiptype":36}""")]
    public void Ais_converts_both_ways_and_loses_nothing(string type, string fields, int pgn, string expected)
    {
        var sentences = _hub.Convert("json", "nmea0183").Send($$$"""{"protocol":"ais","type":"{{{type}}}","fields":{"mmsi":211000001,{{{fields}}}}}""");

        var message = Assert.Single(_hub.Convert("nmea0183", "nmea2000").Send([.. sentences.Select(body => Wire.Sentence(body, '!'))]));

        Records.AssertHas(JsonNode.Parse($$"""{"type":"{{pgn}}","fields":{{expected}}}"""), _hub.Decode("nmea2000", message));
        Assert.Equal(sentences, _hub.Convert("nmea2000", "nmea0183").Send(message));
    }

    [Fact]
    public void A_record_with_both_halves_of_a_type_24_gives_both_pgns()
    {
        var messages = _hub.Convert("json", "nmea2000").Send("""{"protocol":"ais","type":"24","fields":{"mmsi":211000001,"shipname":"ALPHA","callsign":"AB1"}}""");

        Assert.Equal(2, messages.Count);
        Records.AssertHas(JsonNode.Parse("""{"type":"129809","fields":{"shipname":"ALPHA"}}"""), _hub.Decode("nmea2000", messages[0]));
        Records.AssertHas(JsonNode.Parse("""{"type":"129810","fields":{"callsign":"AB1"}}"""), _hub.Decode("nmea2000", messages[1]));
    }

    [Theory]
    [InlineData(129038, """ "turn":0.22853125 """, """{"turn":null}""")]
    [InlineData(129038, """ "turn":-0.20615625 """, """{"turn":-708.71}""")]
    [InlineData(129794, """ "shipname":"COMRADE","destination":"MA@@D2AC@@H@@@@6" """, """{"shipname":"COMRADE","destination":"MA"}""")]
    public void What_a_receiver_makes_of_an_unused_ais_field_is_left_out(int pgn, string fields, string expected)
    {
        var message = Assert.Single(_hub.Convert("json", "nmea2000").Send($$$"""{"type":"{{{pgn}}}","fields":{"mmsi":211000001,{{{fields}}}}}"""));

        var sentences = _hub.Convert("nmea2000", "nmea0183").Send(message);

        Records.AssertHas(JsonNode.Parse(expected), _hub.Decode("nmea0183", [.. sentences.Select(body => Wire.Sentence(body, '!'))])["fields"]);
    }

    [Fact]
    public void Another_ship_is_never_our_own()
    {
        var ship = _hub.Convert("nmea0183", "nmea2000").Send([.. Radio.Sentences(Radio.Position(211000001, 54.5, 10.25))])[0];

        Assert.Equal("vessels.urn:mrn:imo:mmsi:211000001", (string)_hub.Decode("nmea2000", ship)["context"]);
        Assert.Equal(["no-conversion"], _hub.Convert("nmea2000", "seatalk").Send(ship));
    }

    [Theory]
    [InlineData(null, "PCDIN,01F513,00000000,23,FFFFFFFFFFFFA0D0C50056211400")]
    [InlineData("MXPGN", "MXPGN,01F513,6823,FFFFFFFFFFFF0E00", "MXPGN,01F513,6823,14215600C5D0A001", "MXPGN,01F513,6823,FFFFFFFFFFFF0002")]
    public void A_pgn_rides_among_sentences(string carrier, params string[] sentences)
    {
        Assert.Equal(sentences, _hub.Convert("nmea2000", "nmea0183", options => options with { Wrap = true, Carrier = carrier }).Send(Log));
        Assert.Equal([Log], _hub.Convert("nmea0183", "nmea2000").Send(sentences));
        Assert.Equal(12_964_000, (int)_hub.Decode("nmea0183", sentences)["readings"]["navigation.log"]);
    }

    [Theory]
    [InlineData("""{"type":"128267","fields":{"src":35,"depth":12.5,"offset":0.3}}""", Depth)]
    [InlineData("""{"type":"130306","fields":{"reference_text":"apparent"}}""", "2,130306,0,255,8,ff,ff,ff,ff,ff,fa,ff,ff")]
    [InlineData("""{"type":"65280","fields":{"raw":"3F9F12"}}""", "7,65280,0,255,3,3f,9f,12")]
    [InlineData("""{"type":"128267","fields":{"depth":-1}}""", "out-of-range")]
    [InlineData("""{"type":"127250","fields":{"heading":90}}""", "out-of-range")]
    [InlineData("""{"type":"128267","fields":{"deep":1}}""", "unknown-field")]
    [InlineData("""{"type":"65280","fields":{"depth":1}}""", "unknown-type")]
    public void A_record_is_encoded_or_refused(string record, string result) => Assert.Equal([result], _hub.Convert("json", "nmea2000").Send(record));

    [Fact]
    public void Generic_steps_can_tell_senders_and_instances_apart()
    {
        var protocol = _hub.FindProtocol("nmea2000");
        string[] tanks = ["6,127505,9,255,8,00,00,00,00,00,00,00,ff", "6,127505,9,255,8,01,00,00,00,00,00,00,ff", "6,127505,8,255,8,01,00,00,00,00,00,00,ff"];

        Assert.Equal("128267@35", protocol.AddressOf(Wire.Bytes(Depth)).ToString());
        Assert.Equal(3, tanks.Select(tank => protocol.VariantOf(Wire.Bytes(tank))).Distinct().Count());
        Assert.Equal(Health.Bad, protocol.HealthOf("2,129025,9,255,8,ff,ff,ff,7f,ff,ff,ff,7f"u8));
        Assert.Equal(Health.Good, protocol.HealthOf(Wire.Bytes(Position)));
    }
}
