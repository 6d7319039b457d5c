using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Tests;

public class DeframerTests
{
    private readonly MessageBatch _messages = new();
    private readonly List<string> _drops = [];

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(100)]
    public void Text_inside_a_binary_frame_is_never_taken_for_a_line(int readSize)
    {
        var stream = Open(new LineProtocol(), new CountedProtocol());

        foreach (var read in Wire.Bytes("one\n\u00D3\u0005fake\ntwo\n").Chunk(readSize))
        {
            stream.Read(read);
        }

        Assert.Equal(["line one\n", "counted \u00D3\u0005fake\n", "line two\n"], Framed());
        Assert.Empty(_drops);
    }

    [Fact]
    public void A_run_of_skipped_bytes_counts_once()
    {
        Open(new CountedProtocol()).Read(Wire.Bytes("abc\u00D3\u0001xdef"));

        Assert.Equal(["noise", "noise"], _drops);
    }

    [Fact]
    public void What_is_held_at_the_end_counts_as_cut()
    {
        var stream = Open(new LineProtocol());

        stream.Read("half"u8);
        stream.Read([], Boundary.Disconnect);

        Assert.Equal(["cut"], _drops);
        Assert.False(stream.IsHolding);
    }

    [Fact]
    public void A_framer_that_never_lets_go_is_bounded()
    {
        var stream = Open(new LineProtocol());

        stream.Read(new byte[FrameSink.MaxHeldBytes + 1]);

        Assert.Equal(["too-long"], _drops);
        Assert.False(stream.IsHolding);
    }

    [Fact]
    public void A_framer_that_throws_costs_one_read()
    {
        var stream = Open(new LineProtocol());

        stream.Read("boom\n"u8);
        stream.Read("fine\n"u8);

        Assert.Equal(["plugin-error"], _drops);
        Assert.Equal(["line fine\n"], Framed());
    }

    private Deframer Open(params Protocol[] protocols) => new(protocols, new Source("test", "peer"), _messages, _drops.Add);

    private List<string> Framed()
    {
        List<string> framed = [];
        foreach (var message in _messages)
        {
            framed.Add($"{message.Protocol} {Wire.Text(message.Bytes)}");
        }

        return framed;
    }
}

[Protocol("line", Framing = Framing.Text)]
internal sealed class LineProtocol : Protocol, IFramer
{
    public override IFramer CreateFramer() => this;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var done = bytes.StartsWith("boom"u8) ? throw new InvalidOperationException() : 0;
        for (; bytes[done..].IndexOf((byte)'\n') + 1 is > 0 and var length; done += length)
        {
            sink.Emit(bytes.Slice(done, length));
        }

        return done;
    }
}

/// <summary>A start byte, a length and that many bytes.</summary>
[Protocol("counted")]
internal sealed class CountedProtocol : Protocol, IFramer
{
    public override IFramer CreateFramer() => this;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var done = 0;
        while (done < bytes.Length)
        {
            if (bytes[done] != 0xD3)
            {
                sink.Skip(bytes.Slice(done++, 1));
            }
            else if (bytes[done..] is [_, var length, .. var rest] && rest.Length >= length)
            {
                sink.Emit(bytes.Slice(done, 2 + length));
                done += 2 + length;
            }
            else
            {
                break;
            }
        }

        return done;
    }
}
