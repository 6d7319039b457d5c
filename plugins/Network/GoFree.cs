using System.Net;
using System.Net.Sockets;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Network;

/// <summary>Finds a B&amp;G, Lowrance or Simrad display by its GoFree announcements, and reads its NMEA 0183.</summary>
[Endpoint("gofree")]
internal sealed class GoFree(GoFree.Options options, TimeProvider clock) : IEndpoint
{
    private static readonly UdpSettings Announcements = new() { Group = new([239, 2, 1, 1]), Listen = 2052 };

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The network interface to look on, such as wlan0. Without it, the system chooses.</summary>
        public string? Interface { get; init; }

        /// <summary>Looks for a display again after this long with nothing received.</summary>
        public TimeSpan IdleTimeout { get; init; } = TimeSpan.FromSeconds(10);

        public void Check(OptionCheck check)
        {
            if (check.IsWritten)
            {
                check.Error(nameof(Interface), "a gofree endpoint cannot be written to; name it only in a `from`");
            }

            if (IdleTimeout <= TimeSpan.Zero)
            {
                check.Error(nameof(IdleTimeout), "`idle-timeout` must be longer than zero");
            }
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        var display = await FindAsync(context, cancellationToken);
        var client = new TcpClient(new() { Host = display.Address.ToString(), Port = display.Port, IdleTimeout = options.IdleTimeout }, clock);
        await client.RunAsync(context, cancellationToken);
    }

    private async Task<IPEndPoint> FindAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var socket = UdpReceiver.Listen(Announcements with { Interface = options.Interface });
        context.Listening($"{Announcements.Group}:{Announcements.Listen} for a display");
        var buffer = new byte[ushort.MaxValue];
        while (true)
        {
            var received = await socket.ReceiveFromAsync(buffer, SocketFlags.None, new IPEndPoint(IPAddress.Any, 0), cancellationToken);
            switch (GoFreeAnnouncement.Read(buffer.AsMemory(0, received.ReceivedBytes)))
            {
                case { Port: { } port } announcement:
                    return new(announcement.AddressToCall(((IPEndPoint)received.RemoteEndPoint).Address, Interfaces.Own()), port);
                case null:
                    context.Drop(DropReasons.Malformed);
                    break;
            }
        }
    }
}
