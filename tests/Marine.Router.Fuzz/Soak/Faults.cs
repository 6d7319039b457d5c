using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Marine.Testing;

namespace Marine.Router.Fuzz.Soak;

/// <summary>What goes wrong in a season, every few seconds. Each fault repeats until it is told to stop, and leaves things in order.</summary>
/// <param name="boat">Whom it happens to.</param>
/// <param name="pace">What the pauses between faults are divided by.</param>
/// <param name="stop">Ends it.</param>
internal sealed class Faults(Boat boat, int pace, CancellationToken stop)
{
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, int> _counts = new();

    public Listener Peer { get; } = new(Host.Find("json"));

    public Listener Plotter { get; } = new(Host.Find("nmea0183"));

    public long SentByGps { get; private set; }

    public int this[string fault] => _counts.GetValueOrDefault(fault);

    public Task RunAsync() => Task.WhenAll(KillPeerAsync(), PullAsync("gps", 9002, TalkAsync), PullAsync("plotter", 9003, Plotter.ListenAsync), ChurnAsync(), StallAsync(), FillDiskAsync(), JumpClockAsync(), ReloadAsync());

    public override string ToString() => string.Join(", ", _counts.OrderBy(count => count.Key).Select(count => $"{count.Value} {count.Key}"));

    private static Socket Listen(int port)
    {
        var listener = new Socket(SocketType.Stream, ProtocolType.Tcp);
        listener.Bind(new IPEndPoint(IPAddress.Loopback, port));
        listener.Listen();
        return listener;
    }

    private async Task RepeatAsync(string name, Func<int, Task> fault)
    {
        for (var count = 0; !stop.IsCancellationRequested; _counts[name] = ++count)
        {
            await fault(count);
        }
    }

    private async Task PauseAsync(double mostSeconds) =>
        await Task.Delay(TimeSpan.FromSeconds(mostSeconds / pace * (0.25 + (0.75 * Random.Shared.NextDouble()))), stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    // The peer reads to the end before it goes, since what a kernel loses for a dead program no sender can count.
    private Task KillPeerAsync() => RepeatAsync("peers killed", async _ =>
    {
        using (var peer = await AcceptOnceAsync())
        {
            var listening = Peer.ListenAsync(peer);
            await PauseAsync(30);
            peer.Shutdown(SocketShutdown.Send);
            await listening;
        }

        await PauseAsync(5);

        static async Task<Socket> AcceptOnceAsync()
        {
            using var listener = Listen(Boat.PeerPort);
            return await listener.AcceptAsync();
        }
    });

    private async Task PullAsync(string device, int port, Func<Socket, Task> use)
    {
        using var listener = Listen(port);
        await RepeatAsync($"{device} ptys pulled", async _ =>
        {
            using var cable = Process.Start("socat", [$"PTY,link={boat.PathOf(device)},rawer", $"TCP:127.0.0.1:{port}"]);
            using var far = await listener.AcceptAsync();
            var inUse = use(far);
            await PauseAsync(40);
            cable.Kill();
            await Task.WhenAll(inUse, cable.WaitForExitAsync());
            File.Delete(boat.PathOf(device));
            await PauseAsync(5);
        });
    }

    // A real port hears nothing until it is opened, where a pty would keep it.
    private async Task TalkAsync(Socket gps)
    {
        var ended = Connections.ReadToEndAsync(gps, _ => { });
        while (!ended.IsCompleted && (await boat.ScrapeAsync())("marine_endpoint_up", "\"gps\"") == 0)
        {
            await Task.Delay(200);
        }

        while (await Task.WhenAny(ended, Task.Delay(100)) != ended)
        {
            gps.Send(Wire.Bytes(Wire.Lines(Wire.Sentence($"IIMTW,{SentByGps++},C"))), SocketFlags.None, out var _);
        }
    }

    private Task ChurnAsync() => RepeatAsync("clients come and gone", async count =>
    {
        using var client = await Connections.OpenAsync(Boat.OutPort(count % Host.Protocols.Count));
        client.LingerState = new LingerOption(count % 2 == 0, 0);
        await PauseAsync(0.4);
    });

    private Task StallAsync() => RepeatAsync("sets of clients stalled", async _ =>
    {
        var clients = Host.Protocols.Select(_ => new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 1024 }).ToList();
        await Task.WhenAll(clients.Select((client, i) => client.ConnectAsync(IPAddress.Loopback, Boat.OutPort(i))));
        await PauseAsync(240);
        clients.ForEach(client => client.Dispose());
    });

    private Task FillDiskAsync() => RepeatAsync("disks filled", async _ =>
    {
        await PauseAsync(60);
        using var filling = Process.Start("sh", ["-c", "cat /dev/zero >\"$0\" 2>/dev/null", boat.PathOf("disk/ballast")]);
        await filling.WaitForExitAsync();
        await PauseAsync(15);
        File.Delete(boat.PathOf("disk/ballast"));
    });

    private Task JumpClockAsync() => RepeatAsync("clock jumps", async count =>
    {
        await PauseAsync(45);
        boat.SetClock((count % 4) switch { 0 => DateTimeOffset.UtcNow, 1 => DateTimeOffset.UtcNow.AddHours(-1), 2 => DateTimeOffset.UtcNow.AddYears(20), _ => DateTimeOffset.UnixEpoch.AddMinutes(1) });
    });

    private Task ReloadAsync() => RepeatAsync("reloads", async count =>
    {
        await PauseAsync(10);
        await boat.ReloadAsync(count + 1);
    });
}
