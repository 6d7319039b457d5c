using System.Globalization;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Http;

namespace Marine.Plugins.Ntrip.Calling;

/// <summary>A caster's yes. Casters answer in their own version, whichever they are asked in.</summary>
/// <param name="Reader">What follows.</param>
/// <param name="Headers">Those of an HTTP reply. Version 1 need not say where its headers end, so they are still to be read.</param>
internal sealed record Reply(WireReader Reader, Headers? Headers)
{
    /// <summary>Reads as far as it takes to tell a yes from a no.</summary>
    /// <exception cref="RefusedException">It is a no.</exception>
    public static async Task<Reply> ReadAsync(WireReader reader, CallOptions options, CancellationToken cancellationToken)
    {
        // A refusal is judged by its first line, since some casters hang up right after it.
        var line = (await reader.ReadLineAsync(cancellationToken)).ToUpperInvariant();
        return line.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["ICY", "200", ..] or ["OK"] => new Reply(reader, null),
            ["HTTP/1.0" or "HTTP/1.1", "200", ..] => new Reply(reader, Accept(await Headers.ReadAsync(reader, cancellationToken), options)),
            ["HTTP/1.0" or "HTTP/1.1" or "ICY", { Length: 3 } code, ..] when int.TryParse(code, CultureInfo.InvariantCulture, out var status) =>
                throw Refusals.Status(options, status),
            ["SOURCETABLE", ..] => throw Refusals.SourceTable(options),
            ["ERROR", ..] => throw Refusals.Error(options, line),
            _ => throw Refusals.NotNtrip(options),
        };
    }

    private static Headers Accept(Headers headers, CallOptions options) =>
        headers.Mentions("Content-Type", "gnss/sourcetable") ? throw Refusals.SourceTable(options)
        : headers.Mentions("Content-Type", "text/html") ? throw Refusals.WebPage(options)
        : headers;
}
