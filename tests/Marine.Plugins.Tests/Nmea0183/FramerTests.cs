using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Nmea0183;

public class FramerTests
{
    private const string Heading = "$HEHDT,87.0,T*10";
    private const string Wind = "$WIMWV,40.0,R,8.2,N,A*1d";

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\n")]
    [InlineData("\r")]
    [InlineData("\r\r\n")]
    [InlineData("")]
    public void Any_line_end_or_none_gives_each_sentence_once(string end)
    {
        var stream = new NmeaStream().Read(Heading + end + Wind + end, Boundary.EndOfFile);

        Assert.Equal([Heading, Wind], stream.Sentences);
        Assert.Empty(stream.Drops);
    }

    public static TheoryData<string> OddButWellFormed =>
    [
        Wire.Sentence("GNGGA,123519.00,4807.038123456,N,01131.000345678,E,4,24,0.55,1545.4321,M,46.9123,M,1.0,0001"),
        Wire.Sentence("02MWV,40.0,R,8.2,N,A"),
        Wire.Sentence("STI,IC,ok"),
        Wire.Sentence("SNRSTAT,1"),
        Wire.Sentence("PZMA!,Zima,1"),
        Wire.Sentence("PSRF150"),
        Wire.Sentence("--VDM,1,1,,A,0,0", '!'),
        Wire.Sentence("GPTXT,01,01,02,Antenna open! $5 a *star*"),
        Wire.Sentence("GPWPL,5436.0,N,01021.0,E,Rødbyhavn"),
        "$HEHDT,55,T*1",
        "$HEHDT,87.0,T*11",
        "$IIMTW,14.5,C",
        "$PMLR,06,00,02A9",
        "$KSXT,1,2*0123ABCD",
    ];

    [Theory]
    [MemberData(nameof(OddButWellFormed))]
    public void An_odd_sentence_passes_unchanged_wherever_it_is_split(string sentence)
    {
        var line = sentence + "\r\n";
        for (var cut = 0; cut <= line.Length; cut++)
        {
            var stream = new NmeaStream().Read(line[..cut]).Read(line[cut..]);

            Assert.Equal([sentence], stream.Sentences);
            Assert.Empty(stream.Drops);
        }
    }

    [Theory]
    [InlineData("$SDDPT,12", "cut")]
    [InlineData("$SDDPT,12.5,0.3*6", "cut")]
    [InlineData("$SDDPT,12.5,0.3*\r\n", "malformed")]
    [InlineData("$SDDPT,12\0.5,0.3\r\n", "malformed")]
    [InlineData("$SDDPT,12\u00B5.5,0.3*62\r\n", "malformed")]
    [InlineData("$SDDPT\r\n", "noise")]
    [InlineData("$SD\r\n", "noise")]
    [InlineData("5,0.3*62\r\n", "noise")]
    [InlineData("# see $SDDPT,depth for the layout\r\n", "malformed")]
    [InlineData("\u00B5b\u0001\u0007$\0!\u00FF", "noise")]
    [InlineData("{\"class\":\"VERSION\"}\r\n", "noise")]
    public void A_scrap_is_counted_once_and_the_next_sentence_arrives(string scrap, string reason)
    {
        var stream = new NmeaStream().Read(scrap + Heading + "\r\n");

        Assert.Equal([Heading], stream.Sentences);
        Assert.Equal([reason], stream.Drops);
    }

    [Theory]
    [InlineData(1024, true)]
    [InlineData(1025, false)]
    public void The_length_limit_is_exact(int length, bool passes)
    {
        foreach (var sentence in new[] { Wire.Sentence("PLONG,".PadRight(length - 4, 'x')), "$PLONG,".PadRight(length, 'x') })
        {
            var stream = new NmeaStream().Read(Wire.Lines(sentence, Heading));

            Assert.Equal(passes ? [sentence, Heading] : [Heading], stream.Sentences);
            Assert.Equal(passes ? [] : ["too-long"], stream.Drops);
        }
    }

    [Theory]
    [InlineData("$GPGGA,", 'x')]
    [InlineData("$GPGGA,", '*')]
    [InlineData("", '$')]
    [InlineData("", '\\')]
    [InlineData("\\", '!')]
    [InlineData("", '\0')]
    public void An_endless_line_is_skipped_in_bounded_memory(string start, char filler)
    {
        var stream = new NmeaStream().Read(start);
        var read = Wire.Bytes(new string(filler, 4096));
        var before = GC.GetAllocatedBytesForCurrentThread();

        for (var i = 0; i < 500; i++)
        {
            stream.Read(read);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 * 1024);
        Assert.Equal([Heading], stream.Read("\r\n" + Heading + "\r\n").Sentences);
        Assert.Single(stream.Drops);
    }

    [Fact]
    public void A_datagram_ends_a_sentence_that_has_its_sum() =>
        Assert.Equal([Heading], new NmeaStream().Read(Heading, Boundary.Datagram).Sentences);

    [Fact]
    public void A_sentence_may_be_split_over_datagrams_at_any_byte()
    {
        for (var cut = 1; cut < Heading.Length; cut++)
        {
            Assert.Equal([Heading], new NmeaStream().Read(Heading[..cut], Boundary.Datagram).Read(Heading[cut..], Boundary.Datagram).Sentences);
        }
    }

    [Fact]
    public void A_datagram_with_no_sum_goes_out_when_another_starts_or_none_follows()
    {
        var stream = new NmeaStream().Read("$IIMTW,14.5,C", Boundary.Datagram);
        Assert.Empty(stream.Sentences);

        stream.Read("$IIMTW,14.6,C", Boundary.Datagram).Read("", Boundary.Silence);

        Assert.Equal(["$IIMTW,14.5,C", "$IIMTW,14.6,C"], stream.Sentences);
    }

    [Fact]
    public void Silence_on_a_stream_releases_a_whole_sentence_and_keeps_half_of_one()
    {
        var stream = new NmeaStream().Read(Heading).Read("", Boundary.Silence);
        Assert.Equal([Heading], stream.Sentences);

        stream.Read("\r\n$IIMTW,14").Read("", Boundary.Silence).Read(".5,C\r\n");

        Assert.Equal([Heading, "$IIMTW,14.5,C"], stream.Sentences);
    }

    [Theory]
    [InlineData("$IIMTW,14.5,C", Boundary.EndOfFile, true)]
    [InlineData("$IIMTW,14.5,C", Boundary.Disconnect, false)]
    [InlineData("$HEHDT,8", Boundary.EndOfFile, false)] // This sender's headings have sums, so this one has been cut.
    [InlineData("$HEHDT,55,T*1", Boundary.Disconnect, true)]
    [InlineData("$HEHDT,87.0,T*1", Boundary.EndOfFile, false)]
    public void The_last_sentence_passes_only_if_it_can_be_trusted_to_be_whole(string last, Boundary end, bool passes)
    {
        var stream = new NmeaStream().Read(Heading + "\r\n" + last, end);

        Assert.Equal(passes ? [Heading, last] : [Heading], stream.Sentences);
        Assert.Equal(passes ? [] : ["cut"], stream.Drops);
    }

    [Fact]
    public void Text_around_a_sentence_becomes_its_tags_and_time()
    {
        var blocks = Wire.Tag("g:1-1-7") + Wire.Tag("s:shore!,c:1700000000");

        var stream = new NmeaStream().Read($"{blocks}{Heading},b003,1600000000\r\n1500000000.5 {Wind}\n{Heading},r1,1400000000\n");

        Assert.Equal([Heading, Wind, Heading], stream.Sentences);
        Assert.Equal([(blocks, "", ",b003,1600000000", 1700000000), ("", "1500000000.5 ", "", 1500000000.5), ("", "", ",r1,1400000000", 1400000000)], Metadata(stream));
    }

    [Theory]
    [InlineData("\\s:shore,c:1700000000*00\\")]
    [InlineData("\\s:shore,c:17000")]
    [InlineData("ore,c:1700000000*2B\\")]
    public void A_damaged_tag_block_costs_only_its_tags(string block)
    {
        var stream = new NmeaStream().Read(block + Heading + "\r\n");

        Assert.Equal([Heading], stream.Sentences);
        Assert.True(stream.Messages.First.Tags.Packed.IsEmpty);
        Assert.Equal(["bad-tag-block"], stream.Drops);
    }

    private static List<(string, string, string, double)> Metadata(NmeaStream stream)
    {
        List<(string, string, string, double)> all = [];
        foreach (var message in stream.Messages)
        {
            all.Add((Wire.Text(TagBlock.Of(message).Text), Wire.Text(message.Tags[Tags.Before]), Wire.Text(message.Tags[Tags.After]), (message.Time - DateTime.UnixEpoch).TotalSeconds));
        }

        return all;
    }
}
