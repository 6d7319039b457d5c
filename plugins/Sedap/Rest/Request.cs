using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Text;
using Marine.Plugins.Sedap.Wire;
using Marine.Router.Sdk.Http;

namespace Marine.Plugins.Sedap.Rest;

/// <summary>Reads one HTTP request, and answers it.</summary>
internal sealed class Request(Stream stream, WireReader reader, Mailbox mailbox, string client)
{
    public const string Path = "/SEDAPEXPRESS";

    public async Task<HttpStatusCode> AnswerAsync(CancellationToken cancellationToken)
    {
        var words = (await reader.ReadLineAsync(cancellationToken)).Split(' ');
        var headers = await Headers.ReadAsync(reader, cancellationToken);

        // What follows is too much work for the thread that polls the sockets.
        await Task.Yield();
        var status = words switch
        {
            not [_, _, _] => HttpStatusCode.BadRequest,
            [_, var target, _] when !target.Split('?')[0].TrimEnd('/').Equals(Path, StringComparison.OrdinalIgnoreCase) => HttpStatusCode.NotFound,
            ["GET", ..] => HttpStatusCode.OK,
            ["POST" or "PUT", ..] => await TakeAsync(headers, cancellationToken),
            _ => HttpStatusCode.MethodNotAllowed,
        };
        var isDone = status == HttpStatusCode.OK;
        var body = isDone && words[0] == "GET" ? Bodies.Write(mailbox.Fetch(client)) : Encoding.ASCII.GetBytes($$"""{"success":"{{(isDone ? "true" : "false")}}"}""");
        var coding = Array.Find(["gzip", "deflate"], name => headers.Mentions("Accept-Encoding", name));
        body = coding is null ? body : Compression.Pack(body, into => coding == "gzip" ? new GZipStream(into, CompressionLevel.Fastest) : new ZLibStream(into, CompressionLevel.Fastest));
        var head = $"HTTP/1.1 {(int)status} {status}\r\nContent-Type: {Bodies.MediaType}\r\nContent-Length: {body.Length}\r\n"
            + $"{(coding is null ? "" : $"Content-Encoding: {coding}\r\n")}Allow: GET, POST, PUT\r\nCache-Control: no-store\r\nConnection: close\r\n\r\n";
        await stream.WriteAsync((byte[])[.. Encoding.ASCII.GetBytes(head), .. body], cancellationToken);
        return status;
    }

    /// <summary>HTTP's deflate has a zlib header, which some clients leave out.</summary>
    private static byte[]? Unpack(byte[] body, string coding) => coding switch
    {
        "" or "IDENTITY" => body,
        "GZIP" => Compression.Unpack(new GZipStream(new MemoryStream(body), CompressionMode.Decompress), Bodies.MaxLength),
        "DEFLATE" => Compression.Unpack(new ZLibStream(new MemoryStream(body), CompressionMode.Decompress), Bodies.MaxLength) ?? Compression.Inflate(body, Bodies.MaxLength),
        _ => null,
    };

    private async Task<HttpStatusCode> TakeAsync(Headers headers, CancellationToken cancellationToken)
    {
        // Only a browser says where a request comes from, and no web page that the crew opens may post a command.
        if (headers["Origin"] != "")
        {
            return HttpStatusCode.Forbidden;
        }

        var isChunked = headers.Mentions("Transfer-Encoding", "chunked");
        if (!long.TryParse(headers["Content-Length"], NumberStyles.None, CultureInfo.InvariantCulture, out var length) && !isChunked)
        {
            return HttpStatusCode.LengthRequired;
        }

        if (headers.Mentions("Expect", "100-continue") && length <= Bodies.MaxLength)
        {
            await stream.WriteAsync("HTTP/1.1 100 Continue\r\n\r\n"u8.ToArray(), cancellationToken);
        }

        var sent = await new BodyReader(reader, isChunked).ReadToEndAsync(length, Bodies.MaxLength, cancellationToken);
        await Task.Yield();
        var body = sent is null ? null : Unpack(sent, headers["Content-Encoding"].ToUpperInvariant());
        if (sent is null || body?.Length > Bodies.MaxLength)
        {
            return HttpStatusCode.RequestEntityTooLarge;
        }

        if (body is null || Bodies.Read(body) is not { } lines)
        {
            return HttpStatusCode.BadRequest;
        }

        await mailbox.PostAsync(lines, client, cancellationToken);
        return HttpStatusCode.OK;
    }
}
