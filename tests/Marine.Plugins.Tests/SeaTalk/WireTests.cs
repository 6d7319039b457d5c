using System.Buffers;
using Marine.Plugins.SeaTalk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.SeaTalk;

public class WireTests
{
    [Theory]
    [InlineData("FF0099 00 FFFF", "9900FF")]
    [InlineData("FF0000 02 00 FF0020 01 41 00", "collision 20014100")]
    [InlineData("41 00 FF0020 01 41 00 07", "noise 20014100 noise")]
    [InlineData("FF0020 01 FF41 00 FF0099 00 03", "malformed 990003")]
    [InlineData("FF0020 01 41", "cut")]
    public void Marks_frame_the_stream_however_it_is_cut(string stream, string expected) =>
        Assert.All([1, 2, 100], size => Assert.Equal(expected, string.Join(' ', Frame(Hex(stream), Parity.Space, size))));

    [Theory]
    [InlineData("20014100 990003 0002007B00", "20014100 990003 0002007B00")]
    [InlineData("7B00 20014100 990003", "noise 20014100 990003")]
    [InlineData("000200 20014100 990003", "noise 20014100 990003")]
    public void Without_the_ninth_bit_the_framer_finds_its_way_back(string stream, string expected) =>
        Assert.All([1, 2, 100], size => Assert.Equal(expected, string.Join(' ', Frame(Hex(stream), Parity.None, size))));

    [Theory]
    [InlineData(Parity.Space, "FF0099 00 FFFF")]
    [InlineData(Parity.Mark, "99 FF0000 FF00FF")]
    [InlineData(Parity.Odd, "99 FF0000 FF00FF")] // Each has an even number of ones, for which odd parity expects the bit set.
    [InlineData(Parity.Even, "FF0099 00 FFFF")]
    [InlineData(Parity.None, "99 00 FF")]
    public void A_stream_is_written_as_a_port_would_read_it(Parity marking, string expected)
    {
        var stream = new ArrayBufferWriter<byte>();

        new SeaTalkProtocol(new() { Marking = marking }, TimeProvider.System).WriteToStream([0x99, 0x00, 0xFF], stream);

        Assert.Equal(Hex(expected), stream.WrittenSpan.ToArray());
        Assert.Equal(["9900FF"], Frame(Hex(expected), marking, 1));
    }

    [Theory]
    [InlineData(Parity.Space)]
    [InlineData(Parity.Odd)]
    [InlineData(Parity.None)]
    public void Noise_gives_the_same_datagrams_however_it_is_cut(Parity marking)
    {
        var noise = new Random(1).GetItems<byte>([0xFF, 0xFF, 0, 0, 0, 1, 2, 0x20, 0x99, 0x41], 50_000);

        var whole = Frame(noise, marking, noise.Length);

        Assert.Equal(whole, Frame(noise, marking, 1));
        Assert.DoesNotContain("plugin-error", whole);
    }

    [Fact]
    public void The_public_capture_gives_its_nine_datagrams()
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is unset.");

        // It was read with odd parity. Its one collision comes after the noise at its start, which has two false commands in it.
        var framed = Frame(File.ReadAllBytes(Path.Combine(Places.Corpus, "seatalk", "marnav-parmrk-stream.bin")), Parity.Odd, 5)
            .SkipWhile(item => !char.IsAsciiDigit(item[0])).ToList();

        Assert.Equal((9, 1), (framed.Count(item => item != "collision"), framed.Count(item => item == "collision")));
        Assert.Equal(["00", "26", "27"], framed[..3].Select(item => item[..2]));
    }

    private static byte[] Hex(string text) => Convert.FromHexString(text.Replace(" ", "", StringComparison.Ordinal));

    /// <summary>The datagrams and the reasons for drops, in the order that they came.</summary>
    private static List<string> Frame(byte[] stream, Parity marking, int readSize)
    {
        List<string> found = [];
        var messages = new MessageBatch();
        void Collect(string drop)
        {
            for (; messages.Count > 0; messages.RemoveFirst())
            {
                found.Add(Convert.ToHexString(messages.First.Bytes));
            }

            found.AddRange(drop is null ? [] : [drop]);
        }

        var deframer = new Deframer([new SeaTalkProtocol(new() { Marking = marking }, TimeProvider.System)], new Source("bus", "test"), messages, Collect);
        foreach (var read in stream.Chunk(readSize))
        {
            deframer.Read(read);
        }

        deframer.Read([], Boundary.EndOfFile);
        Collect(null);
        return found;
    }
}
