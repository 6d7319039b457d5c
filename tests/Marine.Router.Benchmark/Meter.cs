using System.Net;
using System.Net.Sockets;

namespace Marine.Router.Benchmark;

/// <summary>Relays one loopback connection, and counts its bytes in both directions.</summary>
internal sealed class Meter : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public Meter(int port)
    {
        _listener.Start();
        Bytes = RelayAsync(port);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Completes when the connection has ended.</summary>
    public Task<long> Bytes { get; }

    public void Dispose() => _listener.Dispose();

    private static async Task<long> CopyAsync(Socket from, Socket to)
    {
        var (buffer, total) = (new byte[65536], 0L);
        try
        {
            for (int count; (count = await from.ReceiveAsync(buffer)) > 0; total += count)
            {
                await to.SendAsync(buffer.AsMemory(0, count));
            }
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // The other direction has ended.
        }

        to.Dispose();
        return total;
    }

    private async Task<long> RelayAsync(int port)
    {
        using var client = await _listener.AcceptSocketAsync();
        using var server = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = client.NoDelay = true };
        await server.ConnectAsync(IPAddress.Loopback, port);
        return (await Task.WhenAll(CopyAsync(client, server), CopyAsync(server, client))).Sum();
    }
}
