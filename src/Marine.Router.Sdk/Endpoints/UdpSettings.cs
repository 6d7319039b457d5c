using System.Net;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>Where a <see cref="UdpReceiver"/> listens and a <see cref="UdpSender"/> sends.</summary>
public sealed record UdpSettings
{
    /// <summary>The port to listen on, or 0 for any free one.</summary>
    public int? Listen { get; init; }

    /// <summary>The local address, or null for all.</summary>
    public IPAddress? Bind { get; init; }

    /// <summary>The multicast group to join.</summary>
    public IPAddress? Group { get; init; }

    /// <summary>The name or address to send to, or null for the broadcast address of <see cref="Interface"/>.</summary>
    public string? Host { get; init; }

    /// <summary>The port to send to.</summary>
    public int? Port { get; init; }

    /// <summary>The network interface, or null for the system's choice.</summary>
    public string? Interface { get; init; }

    /// <summary>How many routers a multicast datagram may cross, plus one.</summary>
    public int Ttl { get; init; } = 1;

    /// <summary>Whether the fragments of a payload share a datagram.</summary>
    public bool Coalesce { get; init; }

    /// <summary>The interface that both directions keep to. Where there is multicast, <see cref="Interface"/> is for that alone.</summary>
    public string? OnlyInterface => Group is not null || (IPAddress.TryParse(Host, out var host) && Sockets.IsMulticast(host)) ? null : Interface;
}
