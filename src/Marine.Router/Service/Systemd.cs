using System.Globalization;
using System.Net.Sockets;
using System.Text;

namespace Marine.Router.Service;

/// <summary>Tells systemd how the router is doing, if systemd has asked. The hosting package for this has no watchdog.</summary>
internal sealed class Systemd : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { Blocking = false };
    private readonly UnixDomainSocketEndPoint _manager;
    private readonly Timer? _watchdog;

    private Systemd(string address)
    {
        _manager = new UnixDomainSocketEndPoint(address is ['@', .. var name] ? $"\0{name}" : address);
        if (long.TryParse(Environment.GetEnvironmentVariable("WATCHDOG_USEC"), CultureInfo.InvariantCulture, out var patience) && patience >= 2000)
        {
            // It runs on the thread pool, so it stops if the runtime hangs or the pool starves. A silent instrument is no reason to restart.
            _watchdog = new Timer(_ => Notify("WATCHDOG=1"), null, TimeSpan.Zero, TimeSpan.FromMicroseconds(patience / 2));
        }
    }

    public static Systemd? Find() => Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is ['/' or '@', _, ..] and { Length: < 108 } address ? new(address) : null;

    public void Notify(string state)
    {
        try
        {
            _socket.SendTo(Encoding.UTF8.GetBytes(state), _manager);
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // Routing matters more than being known to route.
        }
    }

    public void Dispose()
    {
        _watchdog?.Dispose();
        _socket.Dispose();
    }
}
