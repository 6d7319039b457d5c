using System.Text.Json.Nodes;
using Marine.Plugins.Autonomy.Aydp;
using Marine.Plugins.Tests.Gnss;

namespace Marine.Plugins.Tests.Autonomy;

public class AydpTests
{
    /// <summary>2025-01-01 12:00:00 UTC.</summary>
    private const long Noon = 1_735_732_800;

    private static readonly byte[] Place = [.. BitConverter.GetBytes(54.5), .. BitConverter.GetBytes(-10.25), .. BitConverter.GetBytes(2.5f)];
    private static readonly string Heartbeat = Frame(0x80, []);

    private readonly AydpProtocol _aydp = new(new());

    [Theory]
    [InlineData(0x88, "0001", "8", """{"address_text":"enable direct control","value":1}""")]
    [InlineData(0x89, "02", "9", """{"command_text":"store configuration","seconds":null}""")]
    [InlineData(0x89, "010800", "9", """{"command_text":"request data","address":8}""")]
    [InlineData(0x87, "0100" + "010200002041", "7", """{"outputs":[{"device":1,"channel":2,"value":10}]}""")]
    [InlineData(0x88, "03341205000000BEEF", "8", """{"update_text":"element","address":4660,"index":5,"data":"BEEF"}""")]
    [InlineData(0x84, "0301000200030109", "4", """{"fix_text":"3D","mean_dop_raw":1,"hdop_raw":2,"vdop_raw":259,"satellites":9}""")]
    [InlineData(0x85, "0107010002000300", "5", """{"satellites":[{"id":7,"azimuth_raw":1,"elevation_raw":2,"snr_raw":3}]}""")]
    [InlineData(0x80, "", "128", """{"seconds":null}""")]
    [InlineData(0, "", "0", """{"seconds":1735732800,"milliseconds":250}""")]
    [InlineData(6, "FFFF", "6", """{"raw":"FFFF"}""")]
    [InlineData(100 + 128, "01", "100", """{"raw":"01"}""")]
    public void A_frame_decodes_to_its_values_and_encodes_to_its_bytes(int type, string data, string name, string fields)
    {
        var frame = Frame(type, Convert.FromHexString(data));

        var record = Assert.Single(Pipe.Decode(_aydp, frame));

        Assert.Equal(name, (string)record["type"]);
        record["fields"].AssertHas(fields);
        Assert.Equal(frame, Pipe.Encode(_aydp, record.ToJsonString()));
    }

    [Theory]
    [InlineData(22)]
    [InlineData(26)]
    [InlineData(27)]
    public void Each_header_length_is_read_and_written_and_routes_as_the_usual_one(int header)
    {
        var protocol = new AydpProtocol(new() { HeaderLength = header });
        var written = new System.Buffers.ArrayBufferWriter<byte>();

        var (messages, _) = Pipe.Frame(Frame(3, Place, header), 1, protocol);
        protocol.WriteToStream(messages.First.Bytes, written);

        Assert.Equal([Frame(3, Place)], messages.Texts());
        Assert.Equal(new DateTime(2025, 1, 1, 12, 0, 0, 250), messages.First.Time);
        Assert.Equal(Frame(3, Place, header), Wire.Text(written.WrittenSpan));
    }

    [Theory]
    [InlineData("FF8909000000010800 7F", "bad-checksum")] // The specification's "request data".
    [InlineData("FF83FFFFFFFF", "noise")]
    [InlineData("FF8300000000", "noise")]
    [InlineData("FF8300100000", "cut")]
    [InlineData("FFFFFF", "noise")]
    public void Damage_costs_only_itself_however_the_stream_is_cut(string damage, string reason)
    {
        var stream = Heartbeat + Wire.Text(Convert.FromHexString(damage.Replace(" ", ""))) + Frame(3, Place) + Heartbeat;

        Assert.All([1, 2, 7, 4096], size =>
        {
            var (messages, drops) = Pipe.Frame(stream, size, _aydp);
            Assert.Equal([Heartbeat, Frame(3, Place), Heartbeat], messages.Texts());
            Assert.Equal([reason], drops);
        });
    }

    [Theory]
    [InlineData(0x83, "00", "malformed")]
    [InlineData(0x85, "FF07010002000300", "malformed")]
    [InlineData(0x83, "0000000000C05740" + "0000000000000000" + "00000000", "out-of-range")] // Latitude 95.
    public void Data_that_does_not_fit_its_type_gives_no_record(int type, string data, string reason) =>
        Assert.Equal(reason, (string)Assert.Single(Pipe.Decode(_aydp, Frame(type, Convert.FromHexString(data)))));

    [Theory]
    [InlineData("7", """{"outputs":[{"device":1,"channel":2}]}""", "missing-field")]
    [InlineData("7", """{"outputs":[{"device":256,"channel":2,"value":1}]}""", "out-of-range")]
    [InlineData("3", """{"latitude":1}""", "unknown-field")]
    [InlineData("255", "{}", "unknown-type")]
    public void A_record_that_would_send_a_wrong_value_is_refused(string type, string fields, string reason) =>
        Assert.Equal(reason, Pipe.Encode(_aydp, $$"""{"type":"{{type}}","fields":{{fields}}}"""));

    [Fact]
    public void A_position_and_its_fix_become_sentences_until_the_fix_is_lost()
    {
        var hub = new Hub(_aydp, new ToSentences(new Hub()));
        string Fix(byte type) => Frame(4, [type, 0, 0, 0, 0, 0, 0, 9]);
        var converter = new Router.Sdk.Conversion.Converter(new() { To = hub.FindProtocol("nmea0183") }, hub);

        var made = Pipe.Through(converter, _aydp, Fix(3) + Frame(3, Place) + Fix(1) + Frame(3, Place));

        Assert.Equal(Wire.Lines(Wire.Sentence("IIGSA,A,3,,,,,,,,,,,,,,,")), made[0]);
        Assert.Equal(Wire.Lines(Wire.Sentence("IIGGA,120000.25,5430.0000,N,01015.0000,W,1,09,,2.5,M,,M,,")), made[1]);
        Assert.Contains(made, line => line.StartsWith("$IIRMC,120000.25,A,5430.0000,N,01015.0000,W,,,010125", StringComparison.Ordinal));
        Assert.DoesNotContain("5430", string.Concat(made.SkipWhile(line => !line.StartsWith("$IIGSA,A,1,", StringComparison.Ordinal))));
        Assert.Equal("no-conversion", made[^1]);
    }

    [Fact]
    public void A_gga_becomes_a_fix_and_a_position() => Assert.Equal(
        [Frame(0x84, [3, 0, 0, 0, 0, 0, 0, 8]), Frame(0x83, Place)],
        Pipe.Convert(Pipe.Sentences, _aydp, Wire.Lines(Wire.Sentence("GPGGA,120000,5430.000,N,01015.000,W,1,08,1.0,2.5,M,45.0,M,,"))));

    [Fact]
    public void A_position_of_zeros_is_no_position() =>
        Assert.Equal("{}", Assert.Single(Pipe.Decode(_aydp, Frame(0x83, new byte[20])))["readings"]?.ToJsonString() ?? new JsonObject().ToJsonString());

    private static string Frame(int type, byte[] data, int header = 22)
    {
        byte[] time = type >= 128 ? [] : [.. BitConverter.GetBytes(Noon), .. new byte[header == 22 ? 0 : 4], .. BitConverter.GetBytes(250L), .. new byte[header == 27 ? 1 : 0]];
        byte[] frame = [0xFF, (byte)type, .. BitConverter.GetBytes(7 + time.Length + data.Length), .. time, .. data];
        return Wire.Text([.. frame, frame.Aggregate((sum, value) => (byte)(sum ^ value))]);
    }
}
