using System.Text;

namespace Marine.Plugins.Ntrip.Http;

/// <summary>Writes the start of a request or a reply.</summary>
internal static class Head
{
    public const string Version2 = "Ntrip-Version: Ntrip/2.0";
    public const string Chunked = "Transfer-Encoding: chunked";
    public const string Close = "Connection: close";

    public static string Product { get; } = $"MarineRouter/{typeof(Head).Assembly.GetName().Version!.ToString(2)}";

    /// <summary>Casters turn away an agent whose name does not start this way.</summary>
    public static string Agent => $"NTRIP {Product}";

    /// <summary>The lines that are not null, and a blank one.</summary>
    public static byte[] Of(params IEnumerable<string?> lines) =>
        Encoding.UTF8.GetBytes(string.Concat(lines.OfType<string>().Select(line => line + "\r\n")) + "\r\n");
}
