using System.Net;

namespace Marine.Router.Sdk.Http;

/// <summary>The host names that nobody on the internet can own, and so cannot point at this machine.</summary>
public static class LocalNames
{
    private static readonly string[] Endings = [".localhost", ".local", ".lan", ".home", ".internal", ".home.arpa"];

    /// <summary>Whether this is an address, a name with no dot, or one with a local ending.</summary>
    public static bool Include(string host) =>
        IPAddress.TryParse(host, out _) || !host.Contains('.', StringComparison.Ordinal) || Endings.Any(ending => host.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}
