using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Threading.Channels;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Network.Mdns;

/// <summary>Announces one port on every IPv4 network that can reach it, and answers questions about it. Between packets it does nothing.</summary>
internal sealed class Responder(Offer offer, IPAddress? bind, TimeProvider clock, ILog log)
{
    private static readonly IPEndPoint Group = new(new IPAddress([224, 0, 0, 251]), 5353);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    /// <summary>Runs until it is cancelled. A failure is logged, and costs the port nothing else.</summary>
    public async Task RunAsync(CancellationToken closed)
    {
        await Task.Yield();

        // The event may still be under way after its handler has been removed, so it must touch nothing that is disposed.
        var changed = Channel.CreateBounded<bool>(1);
        NetworkAddressChangedEventHandler onChange = (_, _) => changed.Writer.TryWrite(true);
        try
        {
            NetworkChange.NetworkAddressChanged += onChange;
            while (true)
            {
                using var round = CancellationTokenSource.CreateLinkedTokenSource(closed);
                var networks = Networks();
                var serving = Task.WhenAll(networks.Select(network => ServeAsync(network, round.Token, closed)));
                try
                {
                    do
                    {
                        await changed.Reader.ReadAsync(closed);
                    }
                    while (Networks().SequenceEqual(networks));
                }
                finally
                {
                    await round.CancelAsync();
                    await serving;
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The port has closed.
        }
        catch (NetworkInformationException e)
        {
            log.Warn($"cannot announce the port: {e.Message}");
        }
        finally
        {
            NetworkChange.NetworkAddressChanged -= onChange;
        }
    }

    /// <remarks>No event tells when a cable is plugged into an interface with a fixed address, so one that is down is listened on too.</remarks>
    private List<Network> Networks() =>
    [
        .. NetworkInterface.GetAllNetworkInterfaces()
            .Where(device => device is { SupportsMulticast: true, NetworkInterfaceType: not NetworkInterfaceType.Loopback })
            .SelectMany(device => device.GetIPProperties().UnicastAddresses.Where(own => IsListenedOn(own.Address)).Take(1)
                .Select(own => new Network(
                    device.GetIPProperties().GetIPv4Properties().Index, own.Address, new IPNetwork(own.Address, own.PrefixLength), device.OperationalStatus == OperationalStatus.Down))),
    ];

    private bool IsListenedOn(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetwork && (bind is null || bind.Equals(address) || bind.Equals(IPAddress.Any) || bind.Equals(IPAddress.IPv6Any));

    private async Task ServeAsync(Network network, CancellationToken round, CancellationToken closed)
    {
        var zone = new Zone(offer.RecordsAt(network.Address));
        try
        {
            // Bound to the group, it shares the port with avahi and takes none of the unicast that is meant for that.
            using var socket = UdpReceiver.Listen(new() { Group = Group.Address, Listen = Group.Port, Bind = network.Address });
            socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.PacketInformation, true);
            socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, network.Address.GetAddressBytes());
            socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive, 255);
            log.Info($"announced as '{offer.Name}' on {network.Address}{(network.WasDown ? ", once that network is up" : "")}");
            try
            {
                await Task.WhenAll(network.WasDown ? Task.CompletedTask : AnnounceAsync(socket, zone, round), AnswerAsync(socket, zone, network, round));
            }
            catch (OperationCanceledException) when (closed.IsCancellationRequested && Networks().Contains(network with { WasDown = false }))
            {
                await SendAsync(socket, zone.Goodbye, Group);
            }
        }
        catch (OperationCanceledException)
        {
            // The networks have changed, and the next round announces afresh.
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            log.Warn($"cannot announce the port on {network.Address}: {e.Message}");
        }
    }

    private async Task AnnounceAsync(Socket socket, Zone zone, CancellationToken round)
    {
        await SendAsync(socket, zone.Announcement, Group);
        await Task.Delay(Pause, clock, round);
        await SendAsync(socket, zone.Announcement, Group);
    }

    private async Task AnswerAsync(Socket socket, Zone zone, Network network, CancellationToken round)
    {
        var buffer = new byte[Packet.Longest];
        var hasWarned = false;
        while (true)
        {
            // Linux hands a socket what any other has joined the group for, on whichever interface.
            var received = await socket.ReceiveMessageFromAsync(buffer, new IPEndPoint(IPAddress.Any, 0), round);
            if (received.PacketInformation.Interface != network.Index || Packet.Read(buffer.AsSpan(0, received.ReceivedBytes)) is not { } packet)
            {
                continue;
            }

            var from = (IPEndPoint)received.RemoteEndPoint;
            if (!packet.IsResponse && from.Port == Group.Port)
            {
                await SendAsync(socket, zone.Answer(packet, clock.GetUptime()), Group);
            }
            else if (!packet.IsResponse && network.Subnet.Contains(from.Address))
            {
                await SendAsync(socket, zone.AnswerPlainly(packet), from);
            }
            else if (packet.IsResponse && !hasWarned && zone.RivalsIn(packet).Any() && (from.Address.Equals(network.Address) || !Interfaces.Own().Any(own => own.Address.Equals(from.Address))))
            {
                hasWarned = true;
                log.Warn($"{from.Address} announces another port as '{offer.Name}', and apps may take either; change `announce`");
            }
        }
    }

    private async Task SendAsync(Socket socket, Packet? packet, IPEndPoint to)
    {
        try
        {
            await (packet is null ? Task.CompletedTask : socket.SendToAsync(packet.Write(), to));
        }
        catch (SocketException e)
        {
            log.Warn($"cannot send an mDNS answer: {e.Message}");
        }
    }

    private sealed record Network(int Index, IPAddress Address, IPNetwork Subnet, bool WasDown);
}
