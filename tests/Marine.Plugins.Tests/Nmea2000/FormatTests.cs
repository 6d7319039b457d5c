using Marine.Plugins.Nmea2000;
using Marine.Plugins.Nmea2000.Formats;
using Marine.Router.Sdk.Protocols;
using static Marine.Plugins.Tests.Nmea2000.Gateway;

namespace Marine.Plugins.Tests.Nmea2000;

public class FormatTests
{
    // Its sum is 0x100 less the low byte of all from 0x93 on, and the source address 0x10 is doubled.
    private const string NgtDepth = "1002 93 13 03 0BF501 FF 1010 E2329302 08 FFE20400002C01FF 85 1003";

    [Theory]
    [InlineData("2025-06-15T12:00:01.250Z," + Depth)]
    [InlineData("2025-06-15-12:00:01.250,3,128267,35,255,8,FF,E2,04,00,00,2C,01,FF")]
    [InlineData(Depth)]
    [InlineData("12:00:01.250 R 0DF50B23 FF E2 04 00 00 2C 01 FF")]
    [InlineData("12:00:01.250 r 0df50b23 ff e2 04 00 00 2c 01 ff ")]
    [InlineData("0DF50B23 FF E2 04 00 00 2C 01 FF")]
    [InlineData("A120001.250 23FF3 1F50B FFE20400002C01FF")]
    [InlineData("A120001 23FF3 1F50B FFE20400002C01FF")]
    [InlineData("(1749988801.250000) can0 0DF50B23#FFE20400002C01FF")]
    [InlineData("(1749988801.250000) vcan0 0DF50B23#FFE20400002C01FF R")]
    [InlineData("  can0  0DF50B23   [8]  FF E2 04 00 00 2C 01 FF")]
    [InlineData(" (2025-06-15 12:00:01.250000)  can0  RX - -  0DF50B23   [8]  FF E2 04 00 00 2C 01 FF   '.....,..'")]
    [InlineData("<0x0df50b23> [8] ff e2 04 00 00 2c 01 ff ")]
    [InlineData("$PCDIN,01F50B,0001C35C,23,FFE20400002C01FF*52")]
    [InlineData("$MXPGN,01F50B,3823,FF012C000004E2FF*1D")]
    [InlineData("!PDGY,128267,3,35,255,481.706,/+IEAAAsAf8=")]
    public void Each_text_format_is_recognised(string line) =>
        Assert.Equal([Depth], Read("# a comment", line.StartsWith('$') ? Wire.Sentence(line[1..^3]) : line));

    [Theory]
    [InlineData("2025-06-15T12:00:01.250Z," + Depth)]
    [InlineData("2025-06-15T14:00:01.250+02:00," + Depth)]
    [InlineData("(1749988801.250000) can0 0DF50B23#FFE20400002C01FF")]
    public void A_date_and_time_on_the_line_is_the_messages(string line)
    {
        var gateway = new Gateway();
        gateway.Send(line);

        Assert.Equal(new DateTime(2025, 6, 15, 12, 0, 1, 250), gateway.LastTime);
    }

    [Theory]
    [InlineData("2025-06-15T12:00:01.250Z,3,128267,35,255,8,ff,e2,04", "malformed")]
    [InlineData("2025-06-15T12:00:01.250Z,3,128267,35,255,2,ff,e2,04", "malformed")]
    [InlineData("12:00:01.250 R 0DF50B23 FF E2 04 00 00 2C 01 FF 00", "malformed")]
    [InlineData("12:00:01.250 R 0DF50B23 FF E2 0", "malformed")]
    [InlineData("  can0  0DF50B23   [8]  FF E2 04", "malformed")]
    [InlineData("(1749988801.250000) can0 123#FFE2", "other-protocol")]
    [InlineData("$PCDIN,01F50B,0001C35C,23,FFE20400002C01FF*00", "bad-checksum")]
    [InlineData("$PCDIN,01F50B,0001C35C,23,FFE204", "cut")]
    [InlineData("$HEHDT,87.0,T*10", "noise")]
    public void A_bad_line_costs_only_itself(string line, string reason) => Assert.Equal([reason, Depth], Read(line, Depth));

    [Theory]
    [InlineData(nameof(Format.Plain), false, "2025-06-15T12:00:01.250Z," + Depth + "\n")]
    [InlineData(nameof(Format.YachtDevices), false, "12:00:01.250 R 0DF50B23 FF E2 04 00 00 2C 01 FF\r\n")]
    [InlineData(nameof(Format.YachtDevices), true, "0DF50B23 FF E2 04 00 00 2C 01 FF\r\n")]
    [InlineData(nameof(Format.Actisense), false, "A120001.250 23FF3 1F50B FFE20400002C01FF\r\n")]
    [InlineData(nameof(Format.Candump), false, "(1749988801.250000) can0 0DF50B23#FFE20400002C01FF\n")]
    [InlineData(nameof(Format.Pcdin), false, "$PCDIN,01F50B,00000000,23,FFE20400002C01FF")]
    [InlineData(nameof(Format.Mxpgn), false, "$MXPGN,01F50B,3823,FF012C000004E2FF")]
    [InlineData(nameof(Format.Mxpgn), true, "$MXPGN,01F50B,B8FF,FF012C000004E2FF")]
    public void Each_text_format_is_written(string format, bool isToSend, string line) =>
        Assert.Equal(line.StartsWith('$') ? Wire.Lines(Wire.Sentence(line[1..])) : line, Write(Depth, Enum.Parse<Format>(format), isToSend));

    [Fact]
    public void The_binary_format_is_read_and_written_with_its_escapes()
    {
        const string Message = "3,128267,16,255,8,ff,e2,04,00,00,2c,01,ff";
        var frame = Convert.FromHexString(NgtDepth.Replace(" ", "", StringComparison.Ordinal));
        byte[] damaged = [.. frame[..12], 0, .. frame[13..]];

        Assert.Equal(Wire.Text(frame), Write(Message, Format.Ngt));
        Assert.Equal("1002940E030BF501FF08FFE20400002C01FF421003", Convert.ToHexString(Wire.Bytes(Write(Message, Format.Ngt, isToSend: true))));
        Assert.Equal(["bad-checksum", "cut", Message, Depth], new Gateway().Send([.. damaged, .. frame[..7], .. frame, .. Wire.Bytes(Depth + "\n")]));
    }

    [Fact]
    public void A_written_message_keeps_the_names_that_a_topic_is_made_of()
    {
        var protocol = new Nmea2000Protocol(new());
        var name = "6,129809,43,255,25,18,6c,81,97,0e" + string.Concat(Enumerable.Repeat(",41", 20));

        Assert.All(Enum.GetValues<Format>().Select(format => Wire.Bytes(Write(name, format))).Append(Wire.Bytes(name)), written =>
            Assert.Equal("129809 129809@43 244810092", $"{protocol.TypeOf(written)} {protocol.AddressOf(written)} {protocol.SenderOf(written)}"));
    }

    [Fact]
    public void An_addressed_message_keeps_its_destination_in_the_identifier()
    {
        Assert.Equal("18EA2307 14 F0 01\r\n", Write("6,59904,7,35,3,14,f0,01", Format.YachtDevices, isToSend: true));
        Assert.Equal(["6,59904,7,35,3,14,f0,01"], Read("18EA2307 14 F0 01"));
    }

    [Fact]
    public void What_a_gateway_cannot_or_must_not_send_is_refused()
    {
        Assert.Equal("bus-management", Write("6,60928,35,255,8,19,e8,e4,10,00,82,78,c0", Format.Actisense, isToSend: true));
        Assert.Equal("too-long", Write("6,129540,35,255,224" + string.Concat(Enumerable.Repeat(",00", 224)), Format.Candump));
        Assert.Equal("gateway-status", Write("7,262400,0,255,1,12", Format.YachtDevices));
    }

    [Theory]
    [InlineData(true, false, "echo")]
    [InlineData(true, true, Depth)]
    [InlineData(false, false, Depth)]
    public void What_a_live_gateway_has_itself_sent_is_read_only_on_request(bool isLive, bool transmitted, string result) =>
        Assert.Equal([result], new Gateway(isLive, new() { Transmitted = transmitted }).Send("12:00:01.250 T 0DF50B23 FF E2 04 00 00 2C 01 FF"));

    [Theory]
    [InlineData(1785, "3,130820,35,255,1785,01")]
    [InlineData(1786, "noise")]
    [InlineData(17_850, "too-long")]
    public void A_message_of_over_1785_bytes_costs_only_itself(int length, string start)
    {
        var results = Read($"3,130820,35,255,{length}{string.Concat(Enumerable.Repeat(",01", length))}", Depth);

        Assert.StartsWith(start, results[0], StringComparison.Ordinal);
        Assert.Equal([Depth], results[1..]);
    }

    [Fact]
    public void A_line_that_a_closing_connection_has_cut_is_no_message() =>
        Assert.Equal(["cut"], new Gateway(isLive: true).Send("12:00:01.250 R 0DF50B23 FF E2 04"u8, Boundary.EndOfFile));

    [Fact]
    public void Any_cutting_of_any_format_among_noise_gives_the_same_messages()
    {
        var random = new Random(1);
        foreach (var format in Enum.GetValues<Format>())
        {
            var stream = Wire.Bytes(string.Concat(Enumerable.Range(0, 40).Select(i =>
                $"{Wire.Text(random.GetItems<byte>("\u0010\u0002\u0003$,#[(A0 \r"u8, 12))}\u0010\u0003\u0010\u0003\n{Write(i % 2 == 0 ? Depth : Log, format)}")));
            var (gateway, found) = (new Gateway(), new List<string>());
            for (var at = 0; at < stream.Length;)
            {
                found.AddRange(gateway.Send(stream.AsSpan()[at..(at = Math.Min(at + random.Next(1, 40), stream.Length))]));
            }

            Assert.Equal(Enumerable.Range(0, 40).Select(i => i % 2 == 0 ? Depth : Log), found.Where(result => char.IsDigit(result[0])));
        }
    }
}
