using Marine.Plugins.Nmea0183.Ethernet;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Tests.Nmea0183;

public class EthernetTests : IOutput
{
    private const string Header = "UdPbC\0";
    private const string Heading = "$HEHDT,87.0,T*10";

    private readonly List<string> _drops = [];
    private readonly List<string> _datagrams = [];
    private readonly Unpacker _unpacker;

    public EthernetTests() => _unpacker = new Unpacker("SI0001", (reason, count) => _drops.AddRange(Enumerable.Repeat(reason, count)));

    [Fact]
    public async Task Lines_are_counted_from_1_to_999_and_round_again()
    {
        await PackAsync([Wire.Tag("s:mast,n:7") + Heading, .. Enumerable.Repeat(Heading, 999)]);

        Assert.Equal([.. Enumerable.Range(1, 999).Append(1).Select(count => Header + Line($"s:SI0001,n:{count}"))], _datagrams);
    }

    [Fact]
    public async Task The_sentences_of_one_message_are_a_group_in_one_datagram()
    {
        var parts = Radio.Sentences(Radio.Named(211000001, "ALPHA"));

        await PackAsync([.. parts, .. parts]);

        Assert.Equal(
            [Header + Line("g:1-2-1,s:SI0001,n:1", parts[0]) + Line("g:2-2-1,s:SI0001,n:2", parts[1]), Header + Line("g:1-2-2,s:SI0001,n:3", parts[0]) + Line("g:2-2-2,s:SI0001,n:4", parts[1])],
            _datagrams);
    }

    [Fact]
    public async Task No_datagram_is_longer_than_1472_bytes()
    {
        // The header, the block, the line end and the sentence's own frame take 6, 17, 2 and 10 bytes.
        static string Long(int length) => Wire.Sentence("PXYZA," + new string('x', length - 35));

        await PackAsync([Long(1473), Long(1472), .. Enumerable.Range(1, 2).Select(part => Wire.Tag($"g:{part}-2-77") + Long(1000))]);

        Assert.Equal([1472, 1008, 1008], _datagrams.Select(datagram => datagram.Length));
        Assert.StartsWith(Header + Wire.Tag("g:2-2-1,s:SI0001,n:3"), _datagrams[2], StringComparison.Ordinal);
        Assert.Equal(["too-long"], _drops);
    }

    [Fact]
    public void Each_identity_is_a_source_and_a_gateways_block_has_the_last_word() => Assert.Equal(
        ["HE0001 at 10.9.0.2", "GP0002 at 10.9.0.2", "10.9.0.2:5000"],
        Sources(Header + Line("s:HE0001") + Wire.Tag("s:mast") + Line("s:GP0002") + Wire.Lines(Heading)));

    [Theory]
    [InlineData("", "s:HE0001", "bad-header")]
    [InlineData("RaUdP\0", "s:HE0001", "binary-transfer")]
    [InlineData(Header + @"\s:HE0001*00\", "n:1", "bad-tag-block")]
    [InlineData(Header, "s:SI0001", "echo")]
    [InlineData(Header, "s:HE0001,d:EI0001", "other-destination")]
    [InlineData(Header, "s:HE0001,d:EI0001,d:SI0001", null)]
    public void What_is_not_a_sentence_for_us_is_counted(string start, string tags, string reason)
    {
        Assert.Equal(reason is null ? 1 : 0, Sources(start + Line(tags)).Count);
        Assert.Equal(reason is null ? [] : [reason], _drops);
    }

    [Fact]
    public void A_datagram_that_is_too_long_is_dropped()
    {
        Assert.Empty(Sources(Header + Line("s:HE0001").PadRight(1467)));
        Assert.Equal(["too-long"], _drops);
    }

    [Fact]
    public void A_groups_first_line_speaks_for_the_rest()
    {
        Assert.Empty(Sources(Header + Line("g:1-2-5,s:AI0001,d:EI0001") + Line("g:2-2-5")));
        Assert.Equal(["AI0001 at 10.9.0.2", "AI0001 at 10.9.0.2"], Sources(Header + Line("g:1-2-6,s:AI0001") + Line("g:2-2-6")));
    }

    [Theory]
    [InlineData(0, 500, 501, 502)]
    [InlineData(2, 5, 8, 9)]
    [InlineData(0, 998, 999, 1, 2)]
    [InlineData(2, 998, 2)]
    [InlineData(1, 5, 7, 6, 8)]
    [InlineData(0, 400, 1, 2)]
    public void Gaps_in_the_line_count_are_counted_and_every_line_passes(int lost, params int[] counts)
    {
        Assert.Equal(counts.Length, counts.Sum(count => Sources(Header + Line($"s:HE0001,n:{count}")).Count));
        Assert.Equal(Enumerable.Repeat("lost", lost), _drops);
    }

    [Theory]
    [InlineData(1024, 1)]
    [InlineData(10_240, 0)]
    public void The_latest_1024_senders_are_followed(int senders, int lost)
    {
        Assert.All(Enumerable.Range(0, senders), sender => Assert.Single(Sources(Header + Line($"s:HE{sender:D4},n:5"))));

        Sources(Header + Line("s:HE0000,n:7"));

        Assert.Equal(lost, _drops.Count);
    }

    [Theory]
    [InlineData("MISC", "239.192.0.1:60001")]
    [InlineData("navd", "239.192.0.4:60004")]
    [InlineData("USR8", "239.192.0.16:60016")]
    [InlineData("NETA", "239.192.0.56:60056")]
    [InlineData("239.1.2.3:4000", "239.1.2.3:4000")]
    [InlineData("239.1.2.3", null)]
    [InlineData("NAVX", null)]
    public void A_transmission_group_has_a_name_or_an_address(string text, string place) => Assert.Equal(place, TransmissionGroup.TryParse(text, null, out var group) ? group.ToString() : null);

    ValueTask IOutput.WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        foreach (var message in messages)
        {
            _datagrams.Add(Wire.Text(message.Bytes));
        }

        return ValueTask.CompletedTask;
    }

    private static string Line(string tags, string sentence = Heading) => Wire.Lines(Wire.Tag(tags) + sentence);

    private ValueTask PackAsync(string[] lines) => new Packer("SI0001", this, _drops.Add).WriteAsync(new NmeaStream(2048).Read(Wire.Lines(lines)).Messages, CancellationToken.None);

    private List<string> Sources(string datagram) => _unpacker.Open(Wire.Bytes(datagram), "10.9.0.2:5000").ConvertAll(line => line.Source);
}
