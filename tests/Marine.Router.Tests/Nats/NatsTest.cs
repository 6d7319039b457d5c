using System.Net.Sockets;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Nats;

/// <summary>A test against nats-server, with several routers.</summary>
public abstract class NatsTest : EndToEnd
{
    private int _routers;

    protected int Port { get; } = FreePort();

    protected string Core => $"type: nats, url: 'nats://127.0.0.1:{Port}', subject: 'fleet.{{vessel}}', vessel: aurora";

    protected string Stream => $"{Core}, stream: fleet";

    protected static int FreePort()
    {
        using var probe = Peer.Bound(SocketType.Stream);
        return probe.Port;
    }

    private protected static async Task ExpectAsync(RouterProcess reader, string[] lines)
    {
        await Wait.Until(() => reader.Output.Contains(lines[^1], StringComparison.Ordinal));
        Assert.Equal(Wire.Lines(lines), reader.Output);
    }

    private protected static async Task KillAsync(Child child)
    {
        await child.SignalAsync("KILL");
        await child.ExitAsync();
    }

    private protected async Task<Child> StartServerAsync(string more = "", int? port = null)
    {
        port ??= Port;
        var settings = $"listen: 127.0.0.1:{port}\nserver_name: n{port}\njetstream {{ store_dir: \"{Folder[$"store-{port}"]}\" }}\n{more}\n";
        var server = new Child(Need("nats-server"), "-c", Folder.Write($"{port}.conf", settings));
        await Wait.Until(() => server.Errors.Contains("Server is ready", StringComparison.Ordinal));
        return server;
    }

    /// <summary>Runs a router with a route file of its own.</summary>
    private protected RouterProcess Start(string input, string output, string steps = "")
    {
        var yaml = $"endpoints:\n  in: {{ {input} }}\n  out: {{ {output} }}\nroutes:\n  r: {{ from: in, steps: [{steps}], to: out }}\nhttp: {{ port: 0 }}\n";
        return new RouterProcess(RouterProcess.Program, "run", Folder.Write($"router-{++_routers}.yaml", yaml));
    }

    /// <summary>Connects as a client that knows nothing of routers, and waits until the server has taken the commands.</summary>
    private protected async Task<Peer> SpeakAsync(string commands)
    {
        var client = await Peer.ConnectAsync(Port);
        await client.SendAsync($"CONNECT {{\"verbose\":false}}\r\n{commands}PING\r\n");
        await HearAsync(client, "PONG\r\n");
        return client;
    }

    /// <summary>What the server says up to this text, without the pings that it may send at any time.</summary>
    private protected static async Task<string> HearAsync(Peer client, string last)
    {
        var heard = "";
        while (!heard.EndsWith(last, StringComparison.Ordinal))
        {
            heard += Assert.Single(await client.ReadAsync(1));
        }

        return heard.Replace("PING\r\n", "", StringComparison.Ordinal);
    }
}
