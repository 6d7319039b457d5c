using System.Text;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Http;

namespace Marine.Plugins.Ntrip.Calling;

/// <summary>Brings in the stream behind a caster's yes, and nothing of what wraps it.</summary>
internal sealed class Downlink(Reply reply, CallOptions options) : IInput
{
    private static readonly string[] TableStarts = ["STR;", "CAS;", "NET;", "SOURCETABLE ", "ENDSOURCETABLE"];

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        var headers = await reply.ReadHeadersAsync(cancellationToken);
        var body = new BodyReader(reply.Reader, headers.Mentions("Transfer-Encoding", "chunked"));
        await intake.WriteAsync(await ReadStartAsync(body, cancellationToken));
        while (true)
        {
            await intake.WriteAsync(await body.ReadAsync(cancellationToken));
        }
    }

    /// <summary>Reads enough to be sure that this is no source table, which a caster may send under a plain 200.</summary>
    private async Task<byte[]> ReadStartAsync(BodyReader body, CancellationToken cancellationToken)
    {
        var start = "";
        while (TableStarts.Any(word => word.StartsWith(start, StringComparison.Ordinal)))
        {
            start += Encoding.Latin1.GetString((await body.ReadAsync(cancellationToken)).Span);
            if (TableStarts.Any(word => start.StartsWith(word, StringComparison.Ordinal)))
            {
                throw Refusals.SourceTable(options);
            }
        }

        return Encoding.Latin1.GetBytes(start);
    }
}
