using System.Text;
using Marine.Plugins.Ntrip.Http;

namespace Marine.Plugins.Ntrip.Casting;

/// <summary>What the caster says to a request, in the version of that request.</summary>
internal static class Answers
{
    private const string Empty = "Content-Length: 0";

    // Version 1 gets no header and no blank line, since clients such as RTKLIB pass on all that follows the first line as data.
    public static byte[] Stream(Request request) => request.IsVersion2
        ? To(request, "200 OK", "Cache-Control: no-store", "Content-Type: gnss/data", request.TakesChunks ? Head.Chunked : null)
        : [.. "ICY 200 OK\r\n"u8];

    public static byte[] Table(Request request, string table)
    {
        var body = Encoding.UTF8.GetBytes(table);
        var length = $"Content-Length: {body.Length}";
        var head = request.IsVersion2
            ? To(request, "200 OK", "Content-Type: gnss/sourcetable", length)
            : Head.Of("SOURCETABLE 200 OK", $"Server: {Head.Agent}", "Content-Type: text/plain", length);
        return [.. head, .. body];
    }

    /// <summary>Version 1 has no way to say so but the source table.</summary>
    public static byte[] NotFound(Request request, string table) => request.IsVersion2 ? To(request, "404 Not Found", Empty) : Table(request, table);

    public static byte[] Unauthorized(Request request) => To(request, "401 Unauthorized", "WWW-Authenticate: Basic realm=\"NTRIP\"", Empty);

    public static byte[] NotAllowed(Request request) => To(request, "405 Method Not Allowed", "Allow: GET", Empty);

    private static byte[] To(Request request, string status, params string?[] headers) => Head.Of(
    [
        $"{(request.IsVersion2 ? "HTTP/1.1" : "HTTP/1.0")} {status}",
        request.IsVersion2 ? Head.Version2 : null,
        $"Server: {Head.Agent}",
        Head.Close,
        .. headers,
    ]);
}
