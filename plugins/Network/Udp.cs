using Marine.Router.Sdk.Endpoints;

namespace Marine.Plugins.Network;

/// <summary>Receives and sends datagrams: unicast, broadcast or multicast, over IPv4 or IPv6. Each message goes in a datagram of its own.</summary>
[Endpoint("udp")]
internal sealed class Udp(UdpOptions options) : IEndpoint
{
    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var sender = context.IsWritten ? await UdpSender.OpenAsync(options.Settings, context, cancellationToken) : null;
        using var receiver = context.IsRead ? UdpReceiver.Open(options.Settings, context) : null;
        var peer = string.Join(", ", new[] { receiver?.ToString(), sender?.ToString() }.OfType<string>());
        await context.ServeAsync(new Connection(peer) { Input = receiver, Output = sender, NeverBlocks = true, IsDatagram = true }, cancellationToken);
    }
}
