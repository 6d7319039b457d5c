using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Marine.Router.Sdk.Http;

namespace Marine.Plugins.Network.WebSockets;

/// <summary>What a client of a WebSocket server asks for.</summary>
internal sealed record WebRequest(string Method, Uri Url, Headers Headers)
{
    /// <summary>Whether it asks for a WebSocket of RFC 6455.</summary>
    public bool IsUpgrade => Method == "GET" && Headers.Mentions("Upgrade", "websocket") && Headers["Sec-WebSocket-Version"] == "13" && Headers["Sec-WebSocket-Key"] != "";

    /// <summary>The proof that we have read the key.</summary>
    [SuppressMessage("Security", "CA5350", Justification = "The protocol fixes the hash, which guards no secret.")]
    public string Acceptance => Convert.ToBase64String(SHA1.HashData(Encoding.Latin1.GetBytes(Headers["Sec-WebSocket-Key"] + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11")));

    /// <exception cref="InvalidDataException">It is not HTTP.</exception>
    public static async Task<WebRequest> ReadAsync(WireReader reader, EndPoint local, CancellationToken cancellationToken)
    {
        // OpenCPN tries TLS first, and falls back only once that has failed.
        if (await reader.FillAsync(cancellationToken) && !char.IsAsciiLetterUpper((char)reader.Waiting[0]))
        {
            throw reader.Malformed("something that is not plain HTTP");
        }

        if ((await reader.ReadLineAsync(cancellationToken)).Split(' ') is not [var method, ['/', ..] target, "HTTP/1.1" or "HTTP/1.0"])
        {
            throw reader.Malformed("no HTTP request");
        }

        var headers = await Headers.ReadAsync(reader, cancellationToken);
        return Uri.TryCreate($"http://{(headers["Host"] is "" ? local : headers["Host"])}{target}", UriKind.Absolute, out var url)
            ? new(method, url, headers)
            : throw reader.Malformed("a request for no URL");
    }

    /// <summary>Whether it comes from a program, or from a web page of one of these origins. Any site that is open in a browser on board can connect.</summary>
    /// <remarks>
    /// Some programs give the URL that they call as their origin. A site that points its own name at this machine
    /// (DNS rebinding) looks the same, so that is believed only of a name which nobody on the internet can own.
    /// </remarks>
    public bool IsTrusted(IReadOnlyList<string>? origins) =>
        Headers["Origin"] is var origin && (origin == ""
            || origins?.Any(allowed => allowed == "*" || allowed.TrimEnd('/').Equals(origin, StringComparison.OrdinalIgnoreCase)) == true
            || (Uri.TryCreate(origin, UriKind.Absolute, out var page) && page.Host == Url.Host && page.Port == Url.Port && LocalNames.Include(Url.Host)));
}
