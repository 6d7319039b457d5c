using System.Globalization;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Http;

namespace Marine.Plugins.Ntrip.Calling;

/// <summary>A caster's yes. Casters answer in their own version, whichever they are asked in.</summary>
/// <param name="Reader">What follows.</param>
/// <param name="Headers">Those of an HTTP reply. Version 1 need not say where its headers end, so they are still to be read.</param>
internal sealed record Reply(WireReader Reader, Headers? Headers)
{
    private static readonly byte[] IcyYes = [.. "ICY 200 OK"u8];

    /// <summary>Whether the reader still stands on the first line.</summary>
    private bool IsInLine { get; init; }

    /// <summary>Reads as far as it takes to tell a yes from a no.</summary>
    /// <exception cref="RefusedException">It is a no.</exception>
    public static async Task<Reply> ReadAsync(WireReader reader, CallOptions options, CancellationToken cancellationToken)
    {
        // Some casters follow these words with data, or with silence, and never end the line.
        while (!await TakeAsync(reader, IcyYes, cancellationToken))
        {
            // A refusal is judged by its first line, since some casters hang up right after it.
            var line = (await reader.ReadLineAsync(cancellationToken)).ToUpperInvariant();
            switch (line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                case ["ICY", "200", ..] or ["OK"]:
                    return new Reply(reader, null);
                case ["HTTP/1.0" or "HTTP/1.1", "200", ..]:
                    return new Reply(reader, Accept(await Headers.ReadAsync(reader, cancellationToken), options));
                case ["HTTP/1.0" or "HTTP/1.1", "100" or "102" or "103", ..]:
                    // The real reply is yet to come.
                    await Headers.ReadAsync(reader, cancellationToken);
                    break;
                case var words:
                    throw RefusalIn(words, line, options);
            }
        }

        return new Reply(reader, null) { IsInLine = true };
    }

    /// <summary>Reads on to the start of the stream.</summary>
    public async Task<Headers> ReadHeadersAsync(CancellationToken cancellationToken)
    {
        if (IsInLine && await TakeAsync(Reader, [(byte)' '], cancellationToken))
        {
            await Reader.ReadLineAsync(cancellationToken);
        }
        else if (IsInLine)
        {
            while (await TakeAsync(Reader, [(byte)'\r'], cancellationToken))
            {
            }

            await TakeAsync(Reader, [(byte)'\n'], cancellationToken);
        }

        return Headers ?? await Headers.ReadIfAnyAsync(Reader, cancellationToken);
    }

    /// <summary>Takes these bytes if they are next.</summary>
    private static async Task<bool> TakeAsync(WireReader reader, byte[] bytes, CancellationToken cancellationToken)
    {
        while (reader.Waiting.Length < bytes.Length && bytes.AsSpan().StartsWith(reader.Waiting) && await reader.FillAsync(cancellationToken))
        {
        }

        return reader.Waiting.StartsWith(bytes) && !(await reader.ReadAsync(bytes.Length, cancellationToken)).IsEmpty;
    }

    private static RefusedException RefusalIn(string[] words, string line, CallOptions options) => words switch
    {
        ["HTTP/1.0" or "HTTP/1.1" or "ICY", { Length: 3 } code, ..] when int.TryParse(code, CultureInfo.InvariantCulture, out var status) => Refusals.Status(options, status),
        ["SOURCETABLE", ..] => Refusals.SourceTable(options),
        ["ERROR", ..] => Refusals.Error(options, line),
        _ => Refusals.NotNtrip(options),
    };

    private static Headers Accept(Headers headers, CallOptions options) =>
        headers.Mentions("Content-Type", "gnss/sourcetable") ? throw Refusals.SourceTable(options)
        : headers.Mentions("Content-Type", "text/html") ? throw Refusals.WebPage(options)
        : headers;
}
