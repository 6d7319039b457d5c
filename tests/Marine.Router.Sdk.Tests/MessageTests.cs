using System.Buffers;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Tests;

public class MessageTests
{
    [Fact]
    public void A_batch_behaves_as_a_plain_queue_of_messages()
    {
        var random = new Random(1);
        var (batch, model) = (new MessageBatch(), new Queue<(string Text, string Tag)>());
        var (protocol, source) = (new LineProtocol(), new Source("test", "peer"));
        for (var i = 0; i < 20_000; i++)
        {
            if (model.Count > 0 && random.Next(100) < 48)
            {
                Assert.Equal(model.Dequeue(), (Wire.Text(batch.First.Bytes), Wire.Text(batch.First.Tags["n"u8])));
                batch.RemoveFirst();
                continue;
            }

            var (text, tag) = (new string((char)('a' + (i % 26)), random.Next(200)), i % 3 == 0 ? $"{i}" : "");
            var tags = new ArrayBufferWriter<byte>();
            Tags.Write(tags, "other"u8, "x"u8);
            Tags.Write(tags, "n"u8, Wire.Bytes(tag));
            batch.Add(new Message { Bytes = Wire.Bytes(text), Protocol = protocol, Source = source, Tags = new Tags(tags.WrittenSpan) });
            model.Enqueue((text, tag));
        }

        Assert.Equal(string.Concat(model.Select(message => message.Text)), Wire.Text(batch.Bytes.Span));
    }

    [Fact]
    public void A_label_holds_text_of_every_length_up_to_its_limit()
    {
        const string Text = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
        for (var length = 0; length <= Text.Length; length++)
        {
            Assert.Equal(Text[..Math.Min(length, 24)], Label.Of(Wire.Bytes(Text[..length])).ToString());
        }
    }

    [Fact]
    public void Labels_are_equal_when_their_text_is()
    {
        Assert.Equal(Label.Of("GPRMC"u8), Label.Join("GP"u8, "RMC"u8));
        Assert.True(Label.Of(1005).Is("1005"u8));
        Assert.NotEqual(Label.Of("DUALANTENNAHEADINGA"u8), Label.Of("DUALANTENNAHEADINGB"u8));
    }
}
