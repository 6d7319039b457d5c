using System.Globalization;
using System.Net;
using System.Net.NetworkInformation;
using Marine.Plugins.Kplex.Reading;
using Marine.Router.Sdk.Endpoints;

namespace Marine.Plugins.Kplex.Translation.Transports;

/// <summary>Reads ports and hosts, and looks nothing up on the network.</summary>
internal static class Addresses
{
    public const int NmeaPort = 10110;
    public const int GpsdPort = 2947;

    private const string Services = "/etc/services";

    /// <summary>A number or a service's name. Only a port that is listened on may be 0, for any free one.</summary>
    public static int Port(Settings settings, bool isLocal, int usual = NmeaPort) => settings["port"]?.Value switch
    {
        "nmea-0183" => NmeaPort,
        "gpsd" => GpsdPort,
        [var first, ..] name when char.IsAsciiLetter(first) && ServiceNamed(name) is { } port => port,
        _ => settings.Decimal("port", isLocal ? 0 : 1, ushort.MaxValue) ?? usual,
    };

    public static string? Host(Settings settings, string key)
    {
        var host = settings.Text(key);
        if (host is null || Sockets.FaultInHost(host) is not { } fault)
        {
            return host;
        }

        settings.Error(key, fault.Replace("`host`", $"`{key}`", StringComparison.Ordinal));
        return null;
    }

    /// <summary>An address of this machine, which a route file cannot give by name.</summary>
    public static IPAddress? Local(string? host, Settings settings, string key)
    {
        var address = Parse(host);
        if (host is not null && address is null)
        {
            settings.Error(key, $"the router listens on an address, not on a name such as {Excerpt.Of(host)}; give the address, or remove `{key}` to listen on all");
        }

        return address;
    }

    public static IPAddress? Parse(string? host) =>
        "localhost".Equals(host, StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback : IPAddress.TryParse(host, out var address) ? address : null;

    public static bool IsThisMachine(IPAddress address) =>
        Sockets.IsLoopbackUnicast(address) || address.Equals(IPAddress.Any)
        || NetworkInterface.GetAllNetworkInterfaces().Any(device => device.GetIPProperties().UnicastAddresses.Any(own => own.Address.Equals(address)));

    // A line is a name, a port with its protocol, and other names: `http 80/tcp www`.
    private static int? ServiceNamed(string name) =>
        (File.Exists(Services) ? File.ReadLines(Services) : [])
            .Select(line => line.Split('#')[0].Split([' ', '\t', '/'], StringSplitOptions.RemoveEmptyEntries))
            .FirstOrDefault(words => words is [var own, _, _, .. var others] && (own == name || others.Contains(name))) is { } found
        && ushort.TryParse(found[1], CultureInfo.InvariantCulture, out var port) ? port : null;
}
