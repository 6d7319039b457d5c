using System.ComponentModel.DataAnnotations;
using Marine.Plugins.Ntrip.Calling;
using Marine.Plugins.Ntrip.Http;
using Marine.Plugins.Ntrip.Settings;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Ntrip;

/// <summary>Pushes a base station's corrections to an NTRIP caster.</summary>
[Endpoint("ntrip-server", DefaultProtocol = "rtcm3")]
internal sealed class NtripServer(NtripServer.Options options, TimeProvider clock) : IEndpoint
{
    public sealed record Options : CallOptions
    {
        /// <summary>The NTRIP version. Without it, 2 if there is a `user`, and otherwise 1, which has only a password.</summary>
        [Range(1, 2)]
        public int? Version { get; init; }

        public bool IsVersion1 => Version is null ? User is null : Version == 1;

        public override void Check(OptionCheck check)
        {
            base.Check(check);
            if (check.IsRead)
            {
                check.Error(nameof(Mountpoint), "an ntrip-server only sends; name it in a `to`, or use an ntrip-client to take corrections from a caster");
            }

            if (IsVersion1 && !(Password?.Reveal() is [_, ..] word && Faults.IsOneWord(word)))
            {
                check.Error(nameof(Password), "NTRIP 1 needs a `password` that is one word in ASCII; for NTRIP 2, give a `user` or `version: 2`");
            }

            if (IsVersion1 && User is not null)
            {
                check.Warning(nameof(User), "an NTRIP 1 server has only a password, so `user` is not sent");
            }
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var call = new Call(options, clock);
        await call.OpenAsync(Request(), cancellationToken);
        var reply = await call.ReadReplyAsync(cancellationToken);

        // The caster has no more to say, so the socket is read only to learn that it has closed.
        var link = new SocketLink(call.Socket) { FailureAtEnd = $"{options.Caster} closed the connection" };

        // A caster that answers in version 1 knows nothing of chunks.
        var body = new BodyWriter(call.Stream, link, isChunked: !options.IsVersion1 && reply.Headers is not null);
        await context.ServeAsync(new Connection(call.Peer) { Input = link, Output = body, NeverBlocks = true }, cancellationToken);
    }

    private byte[] Request() => options.IsVersion1
        ? Head.Of($"SOURCE {options.Password!.Reveal()} /{options.Mountpoint}", $"Source-Agent: {Head.Agent}")
        : Head.Of(
            $"POST /{options.Mountpoint} HTTP/1.1",
            $"Host: {options.Caster}",
            Head.Version2,
            $"User-Agent: {Head.Agent}",
            options.Authorization(),
            "Content-Type: gnss/data",
            Head.Chunked,
            Head.Close);
}
