using System.Text.Json.Nodes;
using Marine.Plugins.Json;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Json;

public class JsonTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    [InlineData(1_000_000)]
    public void Objects_are_framed_by_line_and_the_rest_is_counted(int readSize)
    {
        var (messages, drops) = (new MessageBatch(), new List<string>());
        var deframer = new Deframer([new JsonProtocol()], new Source("test", "peer"), messages, drops.Add);

        foreach (var read in Wire.Bytes($" {{\"a\":1}} \r\nnoise\n{{{new string(' ', 200_000)}}}\n\n{{\"talker\":\"GP\",\"type\":\"RMC\"}}").Chunk(readSize))
        {
            deframer.Read(read);
        }

        deframer.Read([], Boundary.EndOfFile);
        Assert.Equal("{\"a\":1}\n{\"talker\":\"GP\",\"type\":\"RMC\"}\n", Wire.Text(messages.Bytes.Span));
        Assert.Equal(["noise", "too-long"], drops);
        messages.RemoveFirst();
        Assert.Equal(("RMC", "GPRMC"), (messages.First.Type.ToString(), messages.First.Address.ToString()));
    }

    [Theory]
    [InlineData("0.1")]
    [InlineData("-0.000123")]
    [InlineData("0.00000001")]
    [InlineData("99999.99")]
    [InlineData("123456789.123")]
    [InlineData("-999999999999")]
    public void A_number_reads_back_as_it_was_sent(string number) =>
        Assert.Equal(double.Parse(number, System.Globalization.CultureInfo.InvariantCulture), (double)new Hub().Decode("nmea0183", $"HEROT,{number},A")["fields"]["rate"]);

    [Fact]
    public void Text_from_the_wire_stays_text()
    {
        var line = Assert.Single(new Hub().Convert("nmea0183", "json").Send("GPTXT,01,01,02,\"}^1B[2J^0A^5C<b>^F8"));

        Assert.Equal("\"}\u001B[2J\n\\<b>ø", (string)JsonNode.Parse(line)["fields"]["text"]);
        Assert.DoesNotContain(line, c => c is < ' ' or '<' or > '~');
    }
}
