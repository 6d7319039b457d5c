using Marine.Plugins.Research.Lines;
using Marine.Plugins.Tests.Gnss;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Research;

public class DatagramTests
{
    private const string Pause = "";

    [Theory]
    [InlineData("1.5|2.5|3.5", "1.5", "2.5", Pause, "3.5")]
    [InlineData("1000.5|2000.5|3000.5|4.5", "1000.5", "2000.5", "3000.5", "4.5")]
    [InlineData("1.5|2.5|3.5", "1", ".", "5\r\n2", ".5\r\n", "3", ".5\r\n")]
    [InlineData("1|.5|2.5", "1", Pause, ".5\n2", ".5\n")]
    public void Each_datagram_is_a_line_unless_its_sender_ends_lines(string lines, params string[] datagrams)
    {
        var messages = new MessageBatch();
        var deframer = new Deframer([new TextProtocol(new() { MaxLength = 16 })], new Source("lab", "test"), messages, Assert.Fail);

        foreach (var datagram in datagrams)
        {
            deframer.Read(Wire.Bytes(datagram), datagram == Pause ? Boundary.Silence : Boundary.Datagram);
        }

        Assert.Equal(lines.Split('|'), messages.Texts().Select(text => text.TrimEnd()));
    }
}
