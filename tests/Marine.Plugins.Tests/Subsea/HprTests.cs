using System.Text.Json.Nodes;
using Marine.Plugins.Subsea.Hpr400;
using Marine.Plugins.Tests.Gnss;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Subsea;

public class HprTests
{
    // The specification's two examples.
    private static readonly byte[] Position = Convert.FromHexString(
        "553a0001009400010000000000fce4c94272466ec247cd8040bbedc94225856ec2c2cc8c40805be842000000000000000000000000010102000000585c0040b011aa");

    private static readonly byte[] Lbl = Convert.FromHexString(
        "554100020008001807620d2b234af80aff027aa5cff8d3fc68403de2a3fb5d1459c070019cc0efb3a841ff3a073edaa1fc3dca39183e000000000000000000000000000000005017aa");

    private readonly HprProtocol _hpr = new(new());

    public static TheoryData<byte[]> Examples => [Position, Lbl];

    [Fact]
    public void The_examples_decode_to_their_printed_values()
    {
        var (position, lbl) = (Decode(Position)["fields"], Decode(Lbl)["fields"]);

        position.AssertHas("""{"tp_index":148,"tp_code":"B48","operation_mode_text":"training","reply_status_text":"ok","td_beam":1,"td_type":1,"td_num":2,"instr_data":[]}""");
        Assert.Equal([100.95, -59.57, 4.03, 100.96, -59.63, 4.40, 2.01], Rounded(position, "filt_x_pos", "filt_y_pos", "filt_z_pos", "x_pos", "y_pos", "z_pos", "stand_dev"));
        lbl.AssertHas("""{"sequence_number":8,"time":"1998-07-24T13:43:35.74","interrogation_age":2808,"tp_array":255,"td_num":2,"pos_type_text":"vessel","is_utm":false}""");
        Assert.Equal([199.90, -100.32, -4.88, 0.13, 0.12, 0.15], Rounded(lbl, "pos_east", "pos_north", "depth", "hor_err_ellipse_major", "hor_err_ellipse_minor", "z_standard_deviation"));
        Assert.Equal("transponders.B48", (string)Decode(Position)["context"]);
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_encodes_to_its_bytes(byte[] example) => Assert.Equal(Wire.Text(example), Pipe.Encode(_hpr, Decode(example).ToJsonString()));

    [Fact]
    public void Ranges_come_as_lists_of_eight()
    {
        var data = new byte[77];
        (data[0], data[4], data[22], data[23], data[24], data[75]) = (9, 30, 2, 0x80, 0x11, 4);
        BitConverter.GetBytes(1234.5f).CopyTo(data, 31);

        var record = Decode(Serial(4, data));

        record["fields"].AssertHas("""{"range_age":[0,30,0,0,0,0,0,0],"pos_type_text":"ROV 2","range":[1234.5,0,0,0,0,0,0,0],"diagnostic_text":"gyro error"}""");
        Assert.Equal(["ok", "timeout on first pulse, rejected by filter", "no measurement"], record["fields"]["reply_status_text"].AsArray().Take(3).Select(text => (string)text));
        Assert.Equal(Wire.Text(Serial(4, data)), Pipe.Encode(_hpr, record.ToJsonString()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(4096)]
    public void Damage_costs_one_telegram(int readSize)
    {
        var damaged = Position.ToArray();
        damaged[20] ^= 1;

        var (messages, drops) = Pipe.Frame(Wire.Text([.. Lbl, .. damaged, .. Position, 0x55, 0xFF, 0xFF, .. Position[..30], .. Lbl]), readSize, _hpr);

        Assert.Equal([Wire.Text(Lbl), Wire.Text(Position), Wire.Text(Lbl)], messages.Texts());
        Assert.Equal(["bad-checksum", "noise", "bad-checksum"], drops);
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void A_datagram_of_any_form_is_the_same_message(byte[] example)
    {
        byte[] udp = [example[3], .. example[5..^3]];
        byte[] adp = [.. Enumerable.Repeat((byte)7, 16), .. example[5..^3]];

        Assert.All([(Form.Auto, udp), (Form.Auto, adp), (Form.Auto, example), (Form.Udp, udp), (Form.Adp, adp)], way => Assert.Equal([Wire.Text(example)], Datagrams(way.Item1, way.Item2)));
        Assert.Equal([Wire.Text(example)], Datagrams(Form.Auto, example[..59], example[59..]));
        Assert.Equal([Wire.Text(example)], Datagrams(Form.Auto, example, udp));
        Assert.Empty(Datagrams(Form.Adp, adp[..^1], [1]));
    }

    [Theory]
    [InlineData(0, 0, 0, "PSIMSSB,,B48,A,,C,H,M,100.96,-59.63,4.40,2.01,N,,")]
    [InlineData(0, 1, 0, "PSIMSSB,,B48,A,,C,E,M,100.96,-59.63,4.40,2.01,N,,")]
    [InlineData(1, 0, 0, "PSIMSSB,,B48,A,,C,H,M,100.96,-59.63,4.40,2.01,D,4.50,")]
    [InlineData(0, 0, 0x01, "PSIMSSB,,B48,V,NRy,C,H,M,,,,,N,,")]
    [InlineData(0, 0, 0x20, "PSIMSSB,,B48,V,ATT,C,H,M,,,,,N,,")]
    public void A_transponders_position_becomes_psimssb(byte kind, byte form, byte status, string sentence)
    {
        byte[] data = [.. Position[5..^3], .. kind == 1 ? BitConverter.GetBytes(4.5f) : []];
        (data[4], data[6], data[7]) = (kind, form, status);

        Assert.Equal([Wire.Lines(Wire.Sentence(sentence))], ToNmea(Serial(1, data)));
    }

    [Theory]
    [InlineData(0, 0, "PSIMLBP,134335.74,255,Ve,A,C,-100.32,199.90,-4.88,0.13,0.12,21.1,")]
    [InlineData(0x83, 16, "PSIMLBP,134335.74,255,R3,FER,U,,,,,,,")]
    public void An_lbl_position_becomes_psimlbp(byte item, byte status, string sentence)
    {
        var data = Lbl[5..^3];
        (data[49], data[50]) = (item, status);

        Assert.Equal([Wire.Lines(Wire.Sentence(sentence))], ToNmea(Serial(2, data)));
    }

    private static IEnumerable<double> Rounded(JsonNode fields, params string[] names) => names.Select(name => Math.Round((double)fields[name], 2));

    private static byte[] Serial(byte type, byte[] data)
    {
        byte[] summed = [0x55, (byte)data.Length, 0, type, 0, .. data];
        return [.. summed, .. BitConverter.GetBytes((ushort)summed.Sum(value => value)), 0xAA];
    }

    private static List<string> Datagrams(Form form, params byte[][] datagrams)
    {
        var messages = new MessageBatch();
        var deframer = new Deframer([new HprProtocol(new() { Form = form })], new Source("hpr", "test"), messages, _ => { });
        Array.ForEach(datagrams, datagram => deframer.Read(datagram, Boundary.Datagram));
        return messages.Texts();
    }

    private JsonNode Decode(byte[] frame) => Assert.Single(Pipe.Decode(_hpr, Wire.Text(frame)));

    private List<string> ToNmea(byte[] frame) =>
        Pipe.Through(new Converter(new() { To = Pipe.Sentences }, new Hub(new ToSentences(new Hub()))), _hpr, Wire.Text(frame));
}
