using System.Text.Json.Nodes;
using Marine.Nmea.Ais;
using Marine.Router.Sdk.Bits;
using static Marine.Plugins.Tests.Records;
using static Marine.Testing.Radio;

namespace Marine.Plugins.Tests.Ais;

public class LayoutTests
{
    private const int Mmsi = 211000001;

    private static readonly string Fix = Bits((1, 1), (28, -6_300_000), (27, 32_700_000));
    private static readonly string Size = Bits((9, 100), (9, 20), (6, 5), (6, 7));
    private static readonly string Time = Bits((4, 5), (5, 29), (5, 0), (6, 34));
    private static readonly string Place = Bits((25, -4_410_000), (24, 2_730_000));
    private static readonly string Station = Time + Text("W-LOCK", 7, ' ') + Place;
    private static readonly string Waypoint = Bits((28, 6_000_000), (27, 33_300_000));

    /// <summary>Payloads, from the specifications' tables, and what they say.</summary>
    public static TheoryData<string, string> Payloads => new()
    {
        { Position(Mmsi, -33.5, 151.25), """{"status":0,"turn":null,"speed":12.3,"lon":151.25,"lat":-33.5,"course":224,"heading":null,"second":33}""" },
        { Head(2, Mmsi) + Bits((4, 15), (8, -15), (10, 1023), (1, 0), (28, 108_600_000), (27, 54_600_000), (12, 3600), (9, 0), (6, 60), (25, 0)), """{"turn":-10.04,"speed":null,"lon":null,"lat":null,"course":null,"heading":0,"second":null}""" },
        { Head(3, Mmsi) + Bits((4, 1), (8, 127), (10, 0)) + Fix + Bits((27, 0), (2, 2), (3, 0), (1, 1), (19, 77)), """{"status_text":"At anchor","turn":"fastright","speed":0,"accuracy":true,"maneuver":2,"raim":true,"radio":77}""" },
        { Head(4, Mmsi) + Bits((14, 2025), (4, 6), (5, 15), (5, 12), (6, 0), (6, 59)) + Fix + Bits((4, 7), (30, 0)), """{"timestamp":"2025-06-15T12:00:59Z","lon":-10.5,"lat":54.5,"epfd":7}""" },
        { Head(5, Mmsi) + Bits((2, 1), (30, 9134270)) + Text("DA1", 7) + Text("A, \"B\"", 20) + Bits((8, 82)) + Size + Bits((4, 1)) + Time + Bits((8, 122)) + Text("KIEL", 20) + "00", """{"imo":9134270,"callsign":"DA1","shipname":"A, \"B\"","shiptype_text":"Tanker, hazard category B","to_stern":20,"eta":"05-29T00:34Z","draught":12.2,"destination":"KIEL","dte":0}""" },
        { Head(6, Mmsi) + Bits((2, 3), (30, 7), (2, 2), (10, 999), (6, 9), (11, 0x5E7)), """{"seqno":3,"dest_mmsi":7,"retransmit":true,"dac":999,"fid":9,"data":"11:bce0"}""" },
        { Head(7, Mmsi) + Bits((2, 0), (30, 5), (2, 1), (30, 6), (2, 2)), """{"mmsi1":5,"mmsi2":6,"seqno2":2,"mmsi3":null}""" },
        { Head(9, Mmsi) + Bits((12, 303), (10, 142)) + Fix + Bits((12, 1545), (6, 15), (8, 0), (1, 1), (25, 0)), """{"alt":303,"speed":142,"course":154.5,"dte":1}""" },
        { Head(10, Mmsi) + Bits((2, 0), (30, 5), (2, 0)), """{"dest_mmsi":5}""" },
        { Head(12, Mmsi) + Bits((2, 1), (30, 5), (2, 0)) + Text("HELP", 4), """{"dest_mmsi":5,"text":"HELP"}""" },
        { Head(14, Mmsi) + "00" + Text("SART ACTIVE", 11) + "000000", """{"text":"SART ACTIVE"}""" },
        { Head(15, Mmsi) + Bits((2, 0), (30, 5), (6, 3), (12, 516), (2, 0), (6, 5), (12, 617), (4, 0)), """{"type1_1":3,"offset1_2":617,"mmsi2":null}""" },
        { Head(16, Mmsi) + Bits((2, 0), (30, 5), (12, 200), (10, 3), (4, 0)), """{"offset1":200,"increment1":3,"mmsi2":null}""" },
        { Head(17, Mmsi) + Bits((2, 0), (18, -600), (17, 300), (5, 0), (24, 0xABCDEF)), """{"lon":-1,"lat":0.5,"data":"24:abcdef"}""" },
        { Head(18, Mmsi) + Bits((8, 0), (10, 55)) + Fix + Bits((12, 10), (9, 2), (6, 3), (2, 0), (7, 0b1010010), (20, 9)), """{"speed":5.5,"lat":54.5,"cs":true,"display":false,"dsc":true,"assigned":true,"radio":9}""" },
        { Head(19, Mmsi) + Bits((18, 0)) + Fix + Bits((31, 0)) + Text("YACHT", 20) + Bits((8, 36)) + Size + Bits((4, 1), (7, 0b0100000)), """{"shipname":"YACHT","shiptype":36,"to_bow":100,"dte":1}""" },
        { Head(20, Mmsi) + Bits((2, 0), (12, 2182), (4, 5), (3, 7), (11, 225), (2, 0)), """{"offset1":2182,"number1":5,"timeout1":7,"increment1":225,"offset2":null}""" },
        { Head(21, Mmsi) + Bits((5, 24)) + Text("NINETEEN CHARACTERS ", 20) + Fix + Size + Bits((10, 61), (9, 0), (4, 0b0100)) + Text("MORE", 4), """{"aid_type_text":"Buoy, port hand","name":"NINETEEN CHARACTERS MORE","lat":54.5,"second":61,"virtual_aid":true}""" },
        { Head(22, Mmsi) + Bits((2, 0), (12, 2087), (12, 2088), (5, 0), (35, 5 << 5), (35, 6 << 5), (1, 1), (5, 4), (23, 0)), """{"channel_a":2087,"dest1":5,"dest2":6,"addressed":true,"zonesize":4}""" },
        { Head(23, Mmsi) + Bits((2, 0), (18, 1200), (17, 600), (18, -600), (17, -1200), (4, 6), (8, 0), (22, 0), (2, 1), (4, 9), (10, 0)), """{"ne_lon":2,"ne_lat":1,"sw_lon":-1,"sw_lat":-2,"stationtype":6,"txrx":1,"interval":9}""" },
        { Head(24, Mmsi) + "00" + Text("YACHT", 20), """{"part":"A","shipname":"YACHT"}""" },
        { Head(24, Mmsi) + "01" + Bits((8, 36)) + Text("SRT", 3) + Bits((4, 0), (20, 99)) + Text("DA1", 7) + Size + "000000", """{"part":"B","vendorid":"SRT","model":0,"serial":99,"callsign":"DA1","to_port":5}""" },
        { Head(24, 982110001) + "01" + Bits((8, 0), (84, 0), (30, Mmsi), (6, 0)), """{"mothership_mmsi":211000001}""" },
        { Head(25, Mmsi) + Bits((2, 1), (16, 134), (8, 255)), """{"addressed":false,"dest_mmsi":null,"app_id":134,"data":"8:ff"}""" },
        { Head(26, Mmsi) + Bits((2, 2), (30, 5), (4, 15), (20, 77)), """{"dest_mmsi":5,"app_id":null,"data":"4:f0","radio":77}""" },
        { Head(27, Mmsi) + Bits((2, 0), (4, 2), (18, 82_200), (17, 2904), (6, 63), (9, 167), (2, 0)), """{"status":2,"lon":137,"lat":4.84,"speed":null,"course":167}""" },
        { Head(40, Mmsi) + "101", """{"data":"3:a0"}""" },
        { Binary(1, 11) + Bits((24, 3_180_000), (25, -360_000), (5, 18), (5, 17), (6, 15), (7, 3), (7, 127), (9, 12), (9, 511), (11, 742), (7, 50), (10, 323), (9, 224), (2, 1), (8, 153), (9, 16), (2, 3), (8, 103), (9, 256), (90, 0), (4, 3), (10, 223), (3, 5), (9, 53), (2, 0), (6, 0)), """{"lat":53,"lon":-6,"timestamp":"18T17:15Z","wgust":null,"airtemp":14.2,"dewpoint":12.3,"pressure":1024,"pressuretend":"decreasing","waterlevel":-8.4,"leveltrend":null,"cspeed":10.3,"seastate":3,"watertemp":12.3,"preciptype_text":"snow","salinity":5.3}""" },
        { Binary(1, 31) + Bits((25, -360_000), (24, 3_180_000), (1, 0), (5, 1), (11, 0), (32, 0), (11, -127), (7, 101), (10, -1), (9, 214), (2, 2), (1, 1), (7, 126), (12, 1540), (109, 0), (4, 13), (10, 501), (3, 1), (9, 510), (2, 1), (10, 0)), """{"lon":-6,"airtemp":-12.7,"humidity":null,"dewpoint":-0.1,"pressure":1013,"visgreater":true,"visibility":12.6,"waterlevel":5.4,"seastate":null,"watertemp":null,"preciptype":"rain","salinity":null,"ice":"yes"}""" },
        { Seaway(1, 1) + Station + Bits((10, 32), (10, 1023), (9, 293), (14, 10132), (10, -2), (10, -512), (8, 9), (10, 60)), """{"application":"weather-station","reports":[{"time":"05-29T00:34Z","station":"W-LOCK","lon":-73.5,"lat":45.5,"wind_speed":3.2,"wind_gust":null,"wind_direction":293,"pressure":1013.2,"air_temp":-0.2,"dew_point":null,"visibility":0.9,"water_temp":6}]}""" },
        { Seaway(1, 2) + Station + Bits((10, 32), (10, 40), (9, 511), (4, 0)), """{"application":"wind","reports":[{"wind_gust":4,"wind_direction":null}]}""" },
        { Seaway(1, 3, dac: 366) + Station + Bits((1, 0), (16, -32), (2, 1), (2, 1), (12, 0)) + Station + Bits((1, 1), (16, -32768), (16, 0)), """{"reports":[{"level":-0.32,"datum_text":"IGLD-85","reading":1},{"is_depth":true,"level":null}]}""" },
        { Seaway(1, 4) + Station + Bits((8, 25), (9, 90), (16, 0)), """{"reports":[{"current_speed":2.5,"current_direction":90}]}""" },
        { Seaway(1, 5) + Station + Bits((10, 351), (10, -15), (13, 0)), """{"reports":[{"salinity":35.1,"water_temp":-1.5}]}""" },
        { Seaway(1, 6) + Station + Bits((14, 7200), (19, 0)), """{"reports":[{"flow":7200}]}""" },
        { Seaway(2, 1) + Station + Bits((9, 0)) + Text("ALPHA", 15, ' ') + "1" + Time + Bits((9, 0)), """{"lock":"W-LOCK","schedule":[{"vessel":"ALPHA","is_upbound":true,"eta":"05-29T00:34Z"}]}""" },
        { Seaway(2, 2) + Time + Text("ALPHA", 15, ' ') + Text("L1", 7, ' ') + Time + Text("L2", 7, ' ') + Time + Text("L3", 7, ' ') + Time + Bits((46, 0)), """{"vessel":"ALPHA","last_location":"L1","second_lock":"L3","second_eta":"05-29T00:34Z","delay":null}""" },
        { Seaway(2, 3) + Time + Text("UP", 16, ' ') + Place + "000" + Bits((5, 1)) + Text("ALPHA", 15, ' ') + Text("LIGHT", 12, ' ') + Bits((5, 17), (6, 5), (6, 0)), """{"direction":"UP","vessels":[{"order":1,"vessel":"ALPHA","position":"LIGHT","time":"17:05Z"}]}""" },
        { Seaway(32, 1) + Bits((8, 4), (8, 1), (8, 0)), """{"application":"version","major":4,"minor":1}""" },
        { Seaway(1, 3) + "1111", """{"data":"12:03f0"}""" },
        { Binary(219, 1) + Bits((43, 0)), """{"eta":null,"waypoints":[]}""" },
        { Binary(219, 1) + Time + Bits((18, 30), (5, 2)) + Waypoint + Waypoint, """{"duration":30,"waypoints":[{"lon":10,"lat":55.5},{"lon":10}]}""" },
        { Binary(219, 4), """{"application":"extended-voyage-plan","waypoints":[]}""" },
        { Binary(219, 4) + Waypoint + Bits((11, 0), (8, 255)) + Waypoint + Bits((8, 24), (8, 0)), """{"waypoints":[{"eta":"00:00Z","turn_radius":2.55},{"lat":55.5,"eta_minutes":24,"turn_radius":null}]}""" },
        { Addressed(219, 5) + Bits((8, 240)), """{"duration":240}""" },
        { Addressed(219, 6) + Waypoint + Bits((5, 23), (6, 59)) + Waypoint + Bits((8, 255)), """{"waypoints":[{"eta":"23:59Z"},{"eta_minutes":255}]}""" },
    };

    [Theory]
    [MemberData(nameof(Payloads))]
    public void Decodes_to_its_table_and_encodes_back_bit_for_bit(string bits, string expected)
    {
        var record = new Hub().Decode("nmea0183", Sentences(bits));

        var sentences = Encode(record.ToJsonString());

        Assert.Equal(("ais", $"{Convert.ToInt32(bits[..6], 2)}"), ((string)record["protocol"], (string)record["type"]));
        AssertHas(JsonNode.Parse(expected), record["fields"]);
        Assert.Equal(Sentences(bits, sequence: "0").Select(sentence => sentence[1..^3]), sentences);
    }

    [Theory]
    [InlineData("AIVDM,1,1,,A,{0},5", 168, """{"radio":0,"second":33}""")]
    [InlineData("AIVDM,1,1,,A,{0},9", 168, """{"radio":0}""")]
    [InlineData("AIVDM,1,1,,A,{0}", 168, """{"radio":0}""")]
    [InlineData("AIVDM,1,1,,2,{0}00,0", 168, """{"radio":0,"channel":"B"}""")]
    [InlineData("BSVDO,1,1,,,{0},0", 150, """{"second":33,"radio":null,"channel":null,"own":true}""")]
    [InlineData("AIVDM,1,1,,A,{0},0", 114, """{"lon":10,"lat":null,"course":null}""")]
    public void Decodes_what_is_there(string body, int length, string expected) => AssertHas(
        JsonNode.Parse(expected),
        new Hub().Decode("nmea0183", Wire.Sentence(body.Replace("{0}", Sentence(Position(Mmsi)[..length]).Split(',')[5], StringComparison.Ordinal), '!'))["fields"]);

    [Theory]
    [InlineData(70, """{"waypoints":[{"lon":10,"eta":"12:30Z","turn_radius":null}]}""")]
    [InlineData(28, """{"waypoints":null}""")]
    public void A_route_that_is_cut_short_is_no_cancellation(int length, string expected) => AssertHas(
        JsonNode.Parse(expected),
        new Hub().Decode("nmea0183", Sentence(Binary(219, 4) + (Waypoint + Bits((5, 12), (6, 30), (8, 9)))[..length]))["fields"]);

    [Fact]
    public void Another_ships_position_is_never_taken_for_ours()
    {
        var (theirs, ours) = (Sentence(Position(Mmsi)), Sentence(Position(Mmsi), address: "AIVDO"));

        Assert.Equal("vessels.urn:mrn:imo:mmsi:211000001", (string)new Hub().Decode("nmea0183", theirs)["context"]);
        Assert.Equal(["no-conversion"], new Hub().Convert("nmea0183", "seatalk").Send(theirs));
        Assert.Equal(["no-conversion"], new Hub().Convert("nmea0183", "seatalk").Send(Sentence(Position(Mmsi, second: 62), address: "AIVDO")));
        Assert.Contains("50 02 36 00 00", new Hub().Convert("nmea0183", "seatalk").Send(ours));
    }

    [Fact]
    public void What_a_record_leaves_out_is_sent_as_not_available() => Assert.Equal(
        Head(1, Mmsi) + Bits((4, 15), (8, -128), (10, 1023), (1, 0), (28, 108_600_000), (27, 54_600_000), (12, 0), (9, 511), (6, 60), (25, 0)),
        BitsOf(Encode("""{"type":1,"fields":{"mmsi":211000001,"course":359.97}}""")));

    [Fact]
    public void A_type_24_with_both_parts_gives_two_messages() => Assert.Equal(
        [Head(24, Mmsi) + "00" + Text("YACHT", 20), Head(24, Mmsi) + "01" + Bits((8, 36), (120, 0))],
        Encode("""{"type":"24","fields":{"mmsi":211000001,"shipname":"yacht","shiptype":36}}""").Select(sentence => BitsOf([sentence])));

    [Theory]
    [InlineData("1", "", "missing-field")]
    [InlineData("1", "\"mmsi\":1,\"latitude\":5", "unknown-field")]
    [InlineData("1", "\"mmsi\":1,\"lat\":95", "out-of-range")]
    [InlineData("1", "\"mmsi\":1,\"speed\":-1", "out-of-range")]
    [InlineData("1", "\"mmsi\":1,\"speed\":102.27", "out-of-range")]
    [InlineData("1", "\"mmsi\":2000000000", "out-of-range")]
    [InlineData("1", "\"mmsi\":1,\"lat\":1e300", "out-of-range")]
    [InlineData("1", "\"mmsi\":1,\"lat\":\"north\"", "malformed")]
    [InlineData("1", "\"mmsi\":1,\"channel\":\",\"", "malformed")]
    [InlineData("1", "\"mmsi\":1,\"scaled\":false", "not-scaled")]
    [InlineData("5", "\"mmsi\":1,\"shipname\":\"TWENTY-ONE CHARACTERS\"", "too-long")]
    [InlineData("5", "\"mmsi\":1,\"shipname\":\"\\u00c6R\\u00d8\"", "bad-character")]
    [InlineData("5", "\"mmsi\":1,\"eta\":\"13-01T00:00Z\"", "out-of-range")]
    [InlineData("8", "\"mmsi\":1,\"dac\":5,\"fid\":1,\"data\":\"99:ab\"", "malformed")]
    [InlineData("8", "\"mmsi\":1,\"dac\":316,\"fid\":1,\"reports\":[]", "no-application")]
    [InlineData("8", "\"mmsi\":1,\"dac\":316,\"fid\":1,\"id\":2,\"reports\":[{\"level\":1}]", "unknown-field")]
    [InlineData("8", "\"mmsi\":1,\"dac\":316,\"fid\":1,\"id\":2,\"reports\":[{},{},{},{},{},{},{}]", "too-long")]
    [InlineData("64", "\"mmsi\":1", "unknown-type")]
    public void A_record_that_cannot_be_sent_as_it_is_is_refused(string type, string fields, string reason) =>
        Assert.Equal([reason], Encode($$$"""{"protocol":"ais","type":"{{{type}}}","fields":{{{{fields}}}}}"""));

    [Fact]
    public void A_plugin_adds_a_payload()
    {
        var hub = new Hub(new Buoys());
        var sentence = Sentence(Binary(235, 10) + Bits((10, 250)));

        var record = hub.Decode("nmea0183", sentence);

        AssertHas(JsonNode.Parse("""{"application":"buoy","volts":12.5}"""), record["fields"]);
        Assert.Equal([sentence[1..^3]], hub.Convert("json", "nmea0183").Send(record.ToJsonString()));
    }

    [Fact]
    public void Any_bits_decode_and_what_they_say_survives_encoding()
    {
        var (random, hub) = (new Random(4), new Hub());
        for (var i = 0; i < 5000; i++)
        {
            var type = random.Next(30);
            var start = type == 8 && i % 2 == 0 ? Seaway(1 + random.Next(2), 1 + random.Next(6)) : Head(type, Mmsi);
            var first = hub.Decode("nmea0183", Sentences(start + string.Concat(Enumerable.Range(0, random.Next(700)).Select(_ => random.Next(2)))));

            var sentences = hub.Convert("json", "nmea0183").Send(first.ToJsonString());

            if (sentences is not ["missing-field" or "too-long"] && first["fields"]["data"] is null)
            {
                var second = hub.Decode("nmea0183", [.. sentences.Select(body => Wire.Sentence(body, '!'))]);
                Assert.All(
                    first["fields"].AsObject().Where(field => field.Value is JsonValue && field.Key != "vendorid"),
                    field => Assert.Equal(field.Value.ToJsonString(), second["fields"][field.Key]?.ToJsonString()));
            }
        }
    }

    private static string Binary(int dac, int fid) => Head(8, Mmsi) + Bits((2, 0), (10, dac), (6, fid));

    private static string Addressed(int dac, int fid) => Head(6, Mmsi) + Bits((2, 0), (30, 5), (2, 0), (10, dac), (6, fid));

    private static string Seaway(int fid, int id, int dac = 316) => Binary(dac, fid) + Bits((8, id));

    private static List<string> Encode(string record) => new Hub().Convert("json", "nmea0183").Send(record);

    private sealed class Buoys : IAisApplications
    {
        public IEnumerable<AisApplication> Applications => [new("buoy", dac: 235, fid: 10, BitFields.Number("volts", 10, scale: 0.05))];
    }
}
