using Marine.Plugins.Research.Lines;
using Marine.Plugins.Tests.Gnss;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records.Described;

namespace Marine.Plugins.Tests.Research;

public class TextTests
{
    private static readonly TextProtocol Text = new(new()
    {
        MaxLength = 100,
        Layouts =
        [
            new() { Line = "ctd", Pairs = "=", Fields = [new() { Name = "t", Unit = "degF", Reading = "environment.water.temperature", Missing = "-999" }, new() { Name = "c", Scale = 0.1 }] },
            new() { Line = "note", Keyword = "N", Fields = [new() { Name = "words", Type = FieldType.Text }, new() { Name = "count" }] },
            new() { Line = "air", Format = "T:{t}C P:{p}", Fields = [new() { Name = "t" }, new() { Name = "p" }] },
        ],
    });

    [Theory]
    [InlineData("04:022470 02", """{"interval":4,"counts":22470,"status_text":"sensor not valid"}""")]
    [InlineData("*14.213/00:00:01.0 F:027311.250 S:142 D:+012.5m L0 0965ms Q:99 W", """{"field":27311.25,"depth":12.5,"signal_text":"excellent","warnings_text":["weak signal"]}""")]
    [InlineData(" 1528.10 000.00", """{"sound_speed":1528.1,"temperature":null}""")]
    [InlineData("\u000102RD,2014-08-01T20:28:46.352,0000120,00000030,000015.5,2787", """{"winch":2,"name":null,"tension":120,"speed":30,"payout":15.5}""")]
    [InlineData("t=50,c=3", """{"t":50,"c":0.3}""")]
    [InlineData("T:-1.5C P:1013", """{"t":-1.5,"p":1013}""")]
    [InlineData("hello, world", """{"raw":"hello, world"}""")]
    public void A_line_decodes_to_its_values_and_encodes_to_its_bytes(string line, string fields)
    {
        var record = Assert.Single(Pipe.Decode(Text, line + "\n"));

        record["fields"].AssertHas(fields);
        Assert.Equal(line + "\r\n", Pipe.Encode(Text, record.ToJsonString()));
    }

    [Fact]
    public void A_field_becomes_a_reading_by_its_unit_unless_it_is_missing() => Assert.Equal(
        [283.15, null],
        Pipe.Decode(Text, "c=1, T=50\rt=-999.0\r").Select(record => (double?)record["readings"]["environment.water.temperature"] is { } kelvin ? Math.Round(kelvin, 6) : (double?)null));

    [Fact]
    public void A_wrong_sum_costs_one_line() =>
        Assert.Equal("bad-checksum", Pipe.Convert(Text, Pipe.Json, "02RD,2014-08-01T20:28:46.352,0000120,00000030,000015.5,1234\n")[0]);

    [Theory]
    [InlineData("a,b")]
    [InlineData("a\\nb")]
    public void Text_cannot_add_a_field_or_a_line(string words) =>
        Assert.Matches("^(malformed|bad-character)$", Pipe.Encode(Text, $$$"""{"type":"note","fields":{"words":"{{{words}}}","count":1}}"""));

    [Theory]
    [InlineData(1)]
    [InlineData(4096)]
    public void A_line_that_is_too_long_costs_only_itself(int readSize)
    {
        var (messages, drops) = Pipe.Frame($"a\r{new string('x', 500)}\r\nb", readSize, Text);

        Assert.Equal(["a\r\n", "b\r\n"], messages.Texts());
        Assert.Equal(["too-long"], drops);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(7, true)]
    [InlineData(4096, false)]
    public void Sentences_and_lines_in_one_stream_each_keep_their_time(int readSize, bool isTextFirst)
    {
        Protocol[] protocols = isTextFirst ? [Text, Pipe.Sentences] : [Pipe.Sentences, Text];
        var (messages, drops) = Pipe.Frame("1406851201.000 21.7\n2014-08-01T00:00:02Z $HEHDT,218.53,T*12\n2014-08-01 00:00:03 01:022470 00\n", readSize, protocols);

        List<string> seen = [];
        foreach (var message in messages)
        {
            seen.Add($"{message.Time:s} {message.Type}");
        }

        Assert.Equal(["2014-08-01T00:00:01 LINE", "2014-08-01T00:00:02 HDT", "2014-08-01T00:00:03 BGM3"], seen);
        Assert.Empty(drops);
    }
}
