using System.Text;
using System.Text.Json.Nodes;
using Marine.Router.Sdk.Protocols;
using static Marine.Plugins.Tests.Records;
using static Marine.Testing.Corrections;
using static Marine.Testing.Radio;

namespace Marine.Plugins.Tests.Rtcm;

public class Rtcm3Tests
{
    private const string Heading = "$HEHDT,87.0,T*10\r\n";
    private const string FalseStart = "\xD3\x03\xFF";

    private static readonly string First = Wire.Text(Msm(1077, 1000, tail: Wire.Bytes("$SDDPT,12.5,0.3*62\r\n")));
    private static readonly string Second = Wire.Text(Rtcm3(4072, "1"));

    // The equator at 90° east, 100 m up.
    private static readonly string Position = Bits((12, 633), (6, 0), (4, 0b1100), (38, 0), (2, 2), (38, 63_782_370_000), (2, 1), (38, 0));

    public static TheoryData<int, string, string> Payloads => new()
    {
        { 1005, Position, """{"station_id":633,"gps":true,"galileo":false,"sro":true,"y":6378237,"quarter_cycle":1,"lat":0,"lon":90,"alt":100}""" },
        { 1006, Position + Bits((16, 15_432)), """{"h":1.5432,"length":21}""" },
        { 1005, Bits((12, 1), (128, 0)), """{"x":0,"lat":null,"alt":null}""" },
        { 1007, Bits((12, 1)) + Counted("CHOKE") + Bits((8, 3)), """{"desc":"CHOKE","setup_id":3}""" },
        { 1008, Bits((12, 1)) + Counted("") + Bits((8, 0)) + Counted("S1"), """{"desc":null,"serial":"S1"}""" },
        { 1033, Bits((12, 1), (24, 0)) + Counted("RX") + Counted("1.2") + Counted("9"), """{"receiver":"RX","firmware":"1.2","receiver_serial":"9"}""" },
        { 1029, Bits((12, 1), (16, 60_000), (17, 86_399), (7, 2)) + Counted("ä€"), """{"mjd":60000,"sec":86399,"msg":"ä€"}""" },
        { 1004, Bits((12, 1), (30, 604_799_000), (1, 1), (5, 9), (1, 0), (3, 2), (8, 255)), """{"tow":604799000,"sync":true,"nsat":9,"interval":2,"data":"8:ff"}""" },
        { 1012, Bits((12, 1), (27, 86_399_000), (1, 0), (5, 3), (1, 1), (3, 0), (3, 0)), """{"tow":86399000,"sync":false,"nsat":3,"smoothing":true}""" },
        { 1087, Bits((12, 1), (3, 6), (27, 5), (1, 1), (3, 4), (7, 0), (2, 1), (6, 0), (64, long.MinValue + 1), (32, 3 << 29), (7, 0b1011000)), """{"day":6,"tow":5,"iods":4,"steering":1,"satellites":[1,64],"signals":[2,3],"ncell":3}""" },
        { 4072, Bits((12, 0xABC)), """{"raw":"12:abc0"}""" },
    };

    [Theory]
    [MemberData(nameof(Payloads))]
    public void Decodes_to_its_table_and_encodes_back(int type, string bits, string expected)
    {
        var frame = BitConverter.ToString(Rtcm3(type, bits)).Replace('-', ' ');

        var record = new Hub().Decode("rtcm3", frame);

        AssertHas(JsonNode.Parse(expected), record["fields"]);
        Assert.Equal([frame], new Hub().Convert("json", "rtcm3").Send(record.ToJsonString()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(9999)]
    public void Parts_sentences_from_frames_and_finds_none_inside_a_frame(int piece)
    {
        var port = new Port("nmea0183", "rtcm3").Read(Heading + First + Ubx(Heading + Second) + Second + Heading + First, piece: piece);

        Assert.Equal([Heading, First, Second, Heading, First], port.Messages);
        Assert.Equal(["other-protocol"], port.Drops);
    }

    [Theory]
    [InlineData(8192, "other-protocol")]
    [InlineData(8193, "noise")]
    public void A_ubx_frame_has_a_largest_size(int size, string reason) => Assert.Equal([reason], new Port("rtcm3").Read(Ubx(new string('\0', size))).Drops);

    [Fact]
    public void Raw_gets_the_other_binary() => Assert.Equal([First, Ubx(Heading)], new Port("nmea0183", "rtcm3", "raw").Read(First + Ubx(Heading)).Messages);

    [Fact]
    public void A_wrong_bit_anywhere_costs_that_frame_only()
    {
        for (var bit = 0; bit < 8 * First.Length; bit++)
        {
            var damaged = Wire.Bytes(First);
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));

            var port = new Port("rtcm3").Read(Second + Wire.Text(damaged) + Second + First, piece: 5);

            Assert.Equal([Second, Second, First], port.Messages);
            Assert.Single(port.Drops);
        }
    }

    [Fact]
    public void A_false_start_holds_up_frames_only_until_a_silence() =>
        Assert.Equal([First, Second], new Port("rtcm3").Read(FalseStart + First + Second, Boundary.Silence).Messages);

    [Fact]
    public void A_frame_outlasts_a_stall() => Assert.Equal([First], new Port("nmea0183", "rtcm3").Read(First[..^4], Boundary.Silence).Read(First[^4..^3], Boundary.Silence).Read(First[^3..]).Messages);

    [Fact]
    public void An_empty_frame_passes() => Assert.Single(new Port("rtcm3").Read("\xD3\0\0\x47\xEA\x4B").Messages);

    private static string Counted(string text) => BitsOf([(byte)Encoding.UTF8.GetByteCount(text), .. Encoding.UTF8.GetBytes(text)]);

    private static string Ubx(string payload)
    {
        var body = $"\x04\x02{(char)(payload.Length & 255)}{(char)(payload.Length >> 8)}{payload}";
        return $"\u00B5b{body}{(char)(body.Sum(c => c) & 255)}{(char)(body.Select((c, i) => c * (body.Length - i)).Sum() & 255)}";
    }
}
