namespace Marine.Router.Sdk.Protocols;

/// <summary>How a server's clients reach it.</summary>
public enum Transport
{
    /// <summary>A plain stream.</summary>
    Tcp,

    /// <summary>A WebSocket, on a port that also serves an <see cref="IWebProtocol"/>'s documents.</summary>
    WebSocket,
}

/// <summary>A <see cref="Protocol"/> that apps look for by mDNS.</summary>
public interface IAnnounced
{
    /// <summary>What a server of this protocol is announced as.</summary>
    IReadOnlyList<Service> ServicesOver(Transport transport);
}

/// <summary>A kind of service in DNS-SD.</summary>
/// <param name="Type">Its registered name, such as <c>_nmea-0183._tcp</c>.</param>
/// <param name="Text">Its TXT record's entries, as <c>key=value</c>, of up to 255 bytes each.</param>
public sealed record Service(string Type, IReadOnlyList<string> Text);
