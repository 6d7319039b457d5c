using System.Net;
using System.Net.Sockets;
using Marine.Plugins.Network;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Tests.Network;

public sealed class SocketOptionTests : IDisposable
{
    private readonly Socket _server = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 4096 };
    private readonly Socket _client = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public SocketOptionTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has these options.");
        _server.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        _server.Listen();
        _client.Connect(_server.LocalEndPoint);
    }

    [Theory]
    [InlineData(false, 30_000)]
    [InlineData(true, 0)]
    public async Task A_peer_may_pause_for_ever_only_in_batch_work(bool isBatch, int limit)
    {
        var messages = new MessageBatch();
        messages.Add(new NmeaStream().Read("$HEHDT,87.0,T*10\r\n").Messages.First with { Source = new Source("log", "file") { CanWait = isBatch } });
        var value = new byte[sizeof(int)];

        await new ImpatientOutput(_client, new SocketLink(_client)).WriteAsync(messages, CancellationToken.None);

        _client.GetRawSocketOption((int)SocketOptionLevel.Tcp, Marine.Router.Sdk.Endpoints.Sockets.TcpUserTimeout, value);
        Assert.Equal(limit, BitConverter.ToInt32(value));
    }

    [Fact]
    public void The_kernel_takes_little_for_a_peer_that_does_not_read_and_shows_how_much()
    {
        Sockets.TuneStream(_client, keepAlive: false);
        _client.Blocking = false;

        while (_client.Send(new byte[4096], SocketFlags.None, out _) > 0)
        {
        }

        Assert.InRange(new SocketLink(_client).BytesInTransit, 1, 256 * 1024);
    }

    public void Dispose()
    {
        _client.Dispose();
        _server.Dispose();
    }
}
