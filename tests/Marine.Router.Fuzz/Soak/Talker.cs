using System.Net;
using System.Net.Sockets;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Fuzz.Soak;

/// <summary>An instrument on a TCP connection, which now and then dies in the middle of a message and comes back.</summary>
internal sealed class Talker(Protocol protocol, int port, int pace)
{
    private static readonly TimeSpan Between = TimeSpan.FromMilliseconds(40);

    public long Sent { get; private set; }

    public int Deaths { get; private set; }

    public async Task RunAsync(CancellationToken stop)
    {
        var (random, units) = (new Random(port), Samples.UnitsOf(protocol));
        for (; !stop.IsCancellationRequested; Deaths++)
        {
            using var socket = await Connections.OpenAsync(port);
            var draining = Connections.ReadToEndAsync(socket, _ => { });
            using var writer = new Transmission(protocol);
            for (var (i, life) = (random.Next(units.Count), random.Next(2000 / pace)); life > 0 && !stop.IsCancellationRequested; i++, life--)
            {
                var unit = units[i % units.Count];
                await socket.SendAsync(writer.Write(unit), CancellationToken.None);
                Sent += unit.Count;
                await Task.Delay(Between, CancellationToken.None);
            }

            var last = writer.Write(units[0]);
            await socket.SendAsync(last.AsMemory(0, last.Length / 2), CancellationToken.None);
            socket.Shutdown(SocketShutdown.Send);
            await Task.WhenAny(draining, Task.Delay(500, CancellationToken.None));
        }
    }
}

/// <summary>Counts the messages of one protocol that come over any number of connections.</summary>
internal sealed class Listener(Protocol protocol)
{
    private long _heard;

    public long Heard => Interlocked.Read(ref _heard);

    public Task ListenAsync(Socket socket)
    {
        var messages = new MessageBatch();
        var stream = new Deframer([protocol], new Source("soak", "router") { CanWait = true }, messages, _ => { });
        return Connections.ReadToEndAsync(socket, bytes =>
        {
            stream.Read(bytes);
            Interlocked.Add(ref _heard, messages.Count);
            messages.Clear();
        });
    }
}

internal static class Connections
{
    public static async Task<Socket> OpenAsync(int port)
    {
        for (var tries = 0; true; tries++)
        {
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            try
            {
                await socket.ConnectAsync(IPAddress.Loopback, port);
                return socket;
            }
            catch (SocketException) when (tries < 300)
            {
                socket.Dispose();
                await Task.Delay(100);
            }
        }
    }

    public static async Task ReadToEndAsync(Socket socket, Action<ReadOnlySpan<byte>> take)
    {
        var buffer = new byte[16384];
        try
        {
            while (await socket.ReceiveAsync(buffer) is > 0 and var count)
            {
                take(buffer.AsSpan(0, count));
            }
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // Either end may close it.
        }
    }
}
