using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace Marine.Plugins.Network;

/// <summary>What a Navico device says of itself: <c>{"IP":"10.0.0.2","Services":[{"Service":"nmea-0183","Port":10110}]}</c>.</summary>
/// <param name="Address">Its IPv4 address, if it gives one.</param>
/// <param name="Port">The TCP port of its NMEA 0183, if it has any.</param>
internal sealed record GoFreeAnnouncement(IPAddress? Address, int? Port)
{
    public const int Longest = 8192;

    /// <returns>Null if the datagram is no announcement.</returns>
    public static GoFreeAnnouncement? Read(ReadOnlyMemory<byte> datagram)
    {
        try
        {
            using var json = datagram.Length <= Longest ? JsonDocument.Parse(datagram.TrimEnd((byte)0)) : null;
            return json?.RootElement is { ValueKind: JsonValueKind.Object } root ? new(AddressIn(root), PortIn(root)) : null;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            // Text that is not UTF-8 is noticed only as it is read.
            return null;
        }
    }

    /// <summary>The address to call. Anyone can announce, so another machine can point the router only at its own network.</summary>
    public IPAddress AddressToCall(IPAddress sender, IEnumerable<(IPAddress Address, IPNetwork Network)> own) =>
        Address is not null && own.Any(local => local.Address.Equals(sender) || (local.Network.Contains(sender) && local.Network.Contains(Address)))
            ? Address
            : sender;

    private static IPAddress? AddressIn(JsonElement root) =>
        IPAddress.TryParse(TextOf(root, "IP"), out var address) && address.AddressFamily == AddressFamily.InterNetwork ? address : null;

    // Displays spell the service in two ways, by the age of their software.
    private static int? PortIn(JsonElement root) =>
        root.TryGetProperty("Services", out var services) && services.ValueKind == JsonValueKind.Array
        && services.EnumerateArray().FirstOrDefault(service => TextOf(service, "Service") is "nmea-0183" or "NMEA0183") is var nmea
        && ushort.TryParse(TextOf(nmea, "Port"), out var port) && port > 0
            ? port
            : null;

    private static string? TextOf(JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out var value) ? value.ToString() : null;
}
