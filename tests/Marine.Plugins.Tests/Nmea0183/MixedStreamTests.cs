using Marine.Plugins.Nmea0183;
using Marine.Plugins.Raw;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Nmea0183;

public class MixedStreamTests
{
    private const string Heading = "$HEHDT,87.0,T*10";

    [Theory]
    [InlineData("\u00D3\0AB", "\r\n", "\n\u0001")]
    [InlineData("a\\b\\", "\n", "\r\nCD")]
    [InlineData("\r\n$!", "\r", "\rx")]
    [InlineData("", "", ",text\r\n")]
    public void Every_byte_beside_a_sentence_goes_to_the_next_protocol_however_the_stream_is_cut(string before, string lineEnd, string after)
    {
        var stream = Wire.Bytes(before + Heading + lineEnd + after + Wire.Tag("s:x") + Heading + "\r\n" + after);

        for (var size = 1; size <= stream.Length; size++)
        {
            var (sentences, raw) = Split(stream.Chunk(size));

            Assert.Equal([Heading + "\r\n", Heading + "\r\n"], sentences);
            Assert.Equal(before + after + after, string.Concat(raw));
        }
    }

    [Fact]
    public void Binary_passes_whole_and_in_long_runs()
    {
        var binary = new byte[100_000];
        new Random(1).NextBytes(binary);

        var (_, raw) = Split([binary]);

        Assert.Equal(Wire.Text(binary), string.Concat(raw));
        Assert.InRange(raw.Count, 1, 100);
    }

    private static (List<string> Sentences, List<string> Raw) Split(IEnumerable<byte[]> reads)
    {
        var messages = new MessageBatch();
        var deframer = new Deframer([new Nmea0183Protocol(new(), new Hub()), new RawProtocol()], new Source("mast", "test"), messages, _ => { });
        foreach (var read in reads)
        {
            deframer.Read(read);
        }

        deframer.Read([], Boundary.EndOfFile);
        (List<string> sentences, List<string> raw) = ([], []);
        foreach (var message in messages)
        {
            (message.Protocol is RawProtocol ? raw : sentences).Add(Wire.Text(message.Bytes));
        }

        return (sentences, raw);
    }
}
