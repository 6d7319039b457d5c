using System.Text.Json.Nodes;
using Marine.Router.Sdk.Protocols;
using static Marine.Plugins.Tests.Records;
using static Marine.Testing.Corrections;
using static Marine.Testing.Radio;

namespace Marine.Plugins.Tests.Rtcm;

public class Rtcm2Tests
{
    private const string Fill = "10101010";

    private static readonly string Correction = Bits((1, 0), (2, 1), (5, 24), (16, -238), (8, 6), (8, 207));
    private static readonly string[] Traffic = [Rtcm2(9, Correction + Fill), Rtcm2(6), Rtcm2(16, BitsOf("BEACON"u8.ToArray())), Rtcm2(1, Correction + Correction + Fill + Fill)];
    private static readonly string[] Alone = [.. Traffic.Select(data => Stream(Chained(data)))];

    public static TheoryData<int, string, string> Messages => new()
    {
        { 1, Correction + Fill, """{"station_id":428,"zcount":2205,"seqnum":6,"length":2,"satellites":[{"ident":24,"udre":1,"prc":-4.76,"rrc":0.012,"iod":207}]}""" },
        { 2, Bits((8, 0x80), (16, 1000), (8, -2), (8, 1)) + Fill, """{"satellites":[{"ident":32,"prc":320,"rrc":-0.064}]}""" },
        { 9, Bits((8, 5), (16, -32768), (8, -128), (8, 1)) + Fill, """{"satellites":[{"ident":5,"prc":null,"rrc":null}]}""" },
        { 3, Bits((32, 0), (32, 0), (32, -635_675_231)), """{"z":-6356752.31,"lat":-90,"alt":-0.0042}""" },
        { 32, Bits((32, -637_813_700), (64, 0)), """{"x":-6378137,"lat":0,"lon":180}""" },
        { 4, Bits((3, 1), (5, 16)) + BitsOf("PE9\0\0"u8.ToArray()), """{"system":"GLONASS","sense":1,"datum":"PE9","dx":null}""" },
        { 4, Bits((8, 0)) + BitsOf("EURAB"u8.ToArray()) + Bits((16, -870), (16, 0), (16, 5)), """{"sense":2,"datum":"EURAB","dx":-87,"dz":0.5}""" },
        { 5, Bits((6, 7), (1, 1), (3, 4), (5, 31), (3, 0b101), (4, 15), (2, 0)), """{"satellites":[{"ident":7,"iodl":true,"health":4,"snr":55,"new_data":false,"tou":75}]}""" },
        { 33, Bits((6, 7), (18, 0)), """{"satellites":[{"snr":null}]}""" },
        { 6, Fill + Fill + Fill, """{"length":1}""" },
        { 34, Fill + Fill + Fill, """{"satellites":[]}""" },
        { 7, Bits((16, 32767), (16, -32767), (10, 120), (12, 975), (2, 1), (10, 425), (3, 5), (3, 2)), """{"satellites":[{"lat":90,"lon":-180,"range":120,"frequency":287.5,"station_id":425,"bitrate":200,"modulation":"MSK","synchronous":true}]}""" },
        { 35, Bits((66, 0), (3, 3), (3, 4)), """{"satellites":[{"frequency":190,"bitrate":110,"modulation":"FSK"}]}""" },
        { 8, Bits((16, 16384), (16, -8192), (6, 33), (2, 3), (7, 'P'), (7, 'L'), (18, 0)), """{"satellites":[{"lat":45,"lon":-45,"code":33,"health":3,"name":"PL"}]}""" },
        { 13, Bits((8, 0x80), (16, 5418), (16, -792), (8, 0)), """{"status":true,"rangeflag":false,"lat":54.18,"lon":-7.92,"range":1024}""" },
        { 14, Bits((10, 1023), (8, 167), (6, 18)), """{"week":1023,"hour":167,"leapsecs":18}""" },
        { 15, Bits((3, 1), (5, 9), (14, 350), (14, -20), (12, 0xAAA)), """{"satellites":[{"g":1,"ident":9,"delay":3.5,"rate":-0.01}]}""" },
        { 16, BitsOf("QUICK\0"u8.ToArray()), """{"message":"QUICK"}""" },
        { 36, BitsOf([140, 160, 191, 170, (byte)'1', 159]), """{"message":"Маяк1Я"}""" },
        { 18, Bits((2, 2), (22, 599_999), (8, 0b0100_0011), (3, 2), (5, 31), (32, 734)), """{"f":2,"tom":599999,"satellites":[{"m":0,"pc":1,"ident":3,"dq":2,"clc":31,"carrierphase":734}]}""" },
        { 19, Bits((4, 3), (20, 0), (8, 0b1010_0011), (4, 7), (4, 15), (32, 4_000_000_000)), """{"sm":3,"satellites":[{"m":1,"g":1,"dq":7,"me":15,"pseudorange":4000000000}]}""" },
        { 20, Bits((24, 0), (8, 3), (8, 0), (8, 77), (24, -256)), """{"satellites":[{"iod":77,"carrierphase":-256}]}""" },
        { 21, Bits((24, 0), (8, 0x83), (1, 0), (3, 5), (4, 2), (8, 77), (16, 100), (8, 100)), """{"satellites":[{"dq":5,"me":2,"prc":2,"rrc":3.2}]}""" },
        { 31, Correction + Fill, """{"satellites":[{"prc":-4.76,"change":true,"tod":79}]}""" },
        { 37, Bits((3, 0), (3, 1), (3, 0), (7, -18), (32, 5_000_000)), """{"system1":"GPS","system2":"GLONASS","seconds":-18,"fraction":0.001}""" },
        { 59, Bits((24, 0xABCDEF)), """{"raw":"24:abcdef"}""" },
    };

    [Theory]
    [MemberData(nameof(Messages))]
    public void Decodes_to_its_table_and_encodes_back(int type, string body, string expected)
    {
        var record = new Hub().Decode("rtcm2", Hex(Rtcm2(type, body)));

        AssertHas(JsonNode.Parse(expected), record["fields"]);
        Assert.Equal([Hex(Rtcm2(type, body))], new Hub().Convert("json", "rtcm2").Send(record.ToJsonString()));
    }

    [Fact]
    public void A_large_correction_takes_the_coarse_scale() => Assert.Equal(
        [Hex(Rtcm2(1, Bits((8, 0x85), (16, 2500), (8, 1), (8, 0)) + Fill))],
        new Hub().Convert("json", "rtcm2").Send("""{"type":1,"fields":{"station_id":428,"zcount":2205,"seqnum":6,"satellites":[{"ident":5,"prc":800,"rrc":0.032}]}}"""));

    [Theory]
    [InlineData(16, "\"message\":\"Маяк\"", "bad-character")]
    [InlineData(3, "\"x\":1", "missing-field")]
    [InlineData(1, "\"satellites\":[{\"ident\":33}]", "out-of-range")]
    [InlineData(1, "\"satellites\":[{\"ident\":1,\"prc\":20000}]", "out-of-range")]
    [InlineData(65, "", "unknown-type")]
    public void A_record_that_cannot_be_sent_is_refused(int type, string fields, string reason) =>
        Assert.Equal([reason], new Hub().Convert("json", "rtcm2").Send($$$"""{"type":{{{type}}},"fields":{{{{fields}}}}}"""));

    [Fact]
    public void Finds_messages_at_any_bit_in_either_polarity_however_they_are_read()
    {
        foreach (var (offset, before) in Enumerable.Range(0, 12).SelectMany(offset => "00 01 10 11".Split(' ').Select(before => (offset, before))))
        {
            var bits = new string('0', offset) + Chained(string.Concat(Traffic), before);

            Assert.Equal(Alone, new Port("rtcm2").Read(Stream(bits), piece: 1 + offset).Messages);
            Assert.Equal(Alone, new Port("rtcm2").Read(Stream(string.Concat(bits.Select(bit => (char)(bit ^ 1))))).Messages);
        }
    }

    [Fact]
    public void A_wrong_or_lost_bit_costs_that_message_only()
    {
        var bits = Chained(string.Concat(Traffic));
        for (var at = 180; at < 290; at++)
        {
            var port = new Port("rtcm2").Read(Stream(bits[..at] + (char)(bits[at] ^ 1) + bits[(at + 1)..]));

            Assert.Equal([Alone[0], Alone[1], Alone[3]], port.Messages);
            Assert.Single(port.Drops);
            Assert.Equal(Alone[3], new Port("rtcm2").Read(Stream(bits.Remove(at, 1))).Messages[^1]);
        }
    }

    [Fact]
    public void Data_that_looks_like_a_header_is_no_message()
    {
        var decoy = Rtcm2(59, Bits((48, 0)) + Rtcm2(6, station: 9) + Bits((24, 0)));

        Assert.Equal([Alone[0]], new Port("rtcm2").Read(Stream(Chained(decoy + Traffic[0])[45..])).Messages);
    }

    [Fact]
    public void Line_ends_and_sentences_may_stand_between_messages()
    {
        const string Heading = "$HEHDT,87.0,T*10\r\n";
        var lines = new Port("rtcm2").Read(string.Join("\r\n", Alone));

        Assert.Equal(Alone, lines.Messages);
        Assert.Empty(lines.Drops);
        Assert.Equal([Alone[0], Heading, Alone[1]], new Port("nmea0183", "rtcm2").Read(Alone[0] + Heading + Alone[1], Boundary.Silence, piece: 3).Messages);
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(24, "cut")]
    [InlineData(88, "no-conversion")]
    public void Ais_type_17_becomes_a_message(int lost, string reason) => Assert.Equal(
        [reason ?? Hex(Traffic[0])],
        new Hub().Convert("nmea0183", "rtcm2").Send(Sentence(Head(17, 2110001) + Bits((42, 0)) + Traffic[0][8..^lost])));

    private static string Stream(string bits) => Wire.Text(SixOfEight(bits));

    private static string Hex(string data) => BitConverter.ToString(SixOfEight(Chained(data))).Replace('-', ' ');
}
