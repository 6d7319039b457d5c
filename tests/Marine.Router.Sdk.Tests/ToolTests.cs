using System.Net.Sockets;
using System.Text;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Sdk.Tests;

public class ToolTests
{
    [Fact]
    public void A_recent_table_keeps_what_is_in_use_and_reports_the_rest()
    {
        var forgotten = 0;
        var table = new RecentTable<int, int>(10, _ => forgotten++);
        table.Set(-1, 42);

        for (var key = 0; key < 1000; key++)
        {
            table.Set(key, key);
            Assert.True(table.TryGet(-1, out var kept) && kept == 42);
            Assert.InRange(table.Count, 1, 20);
        }

        Assert.Equal(1001, forgotten + table.Count);
    }

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Wide_text_is_recognised(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);

        Assert.Equal(encoding.WebName, WideText.Detect([.. withMark ? encoding.Preamble : [], .. encoding.GetBytes("$HEHDT,87.0,T*10")]).WebName);
    }

    [Theory]
    [InlineData("$HEHDT,87.0,T*10\r\n")]
    [InlineData("\0\0\0\0\0\0\0\0\0\0\0\0$HEHDT")]
    [InlineData("\u00FF\u00FE$HEHDT,87.0,T*10")]
    public void Plain_text_and_binary_are_not_taken_for_wide_text(string start) => Assert.Null(WideText.Detect(Wire.Bytes(start)));

    [Fact]
    public void This_runtime_still_lets_a_socket_complete_inline()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The mode exists on Unix only.");
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);

        Assert.True(SocketLink.CompleteInline(socket));
    }
}
