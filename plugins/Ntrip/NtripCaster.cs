using System.Net.Sockets;
using Marine.Plugins.Ntrip.Casting;
using Marine.Plugins.Ntrip.Http;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Http;

namespace Marine.Plugins.Ntrip;

/// <summary>Serves the corrections that are routed to it to NTRIP clients of both versions. Each has a queue of its own.</summary>
[Endpoint("ntrip-caster", IsServer = true, DefaultProtocol = "rtcm3")]
internal sealed class NtripCaster(CasterOptions options, TimeProvider clock, ILog log) : IEndpoint
{
    private const string BadRequest = "bad-request";

    /// <summary>How long a client may hold a place without being given the stream.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public Task RunAsync(EndpointContext context, CancellationToken cancellationToken) =>
        new TcpAcceptor(options, context, clock, log).RunAsync(client => ServeAsync(client, context, cancellationToken), cancellationToken);

    private async Task ServeAsync(AcceptedClient client, EndpointContext context, CancellationToken cancellationToken)
    {
        await using var stream = new NetworkStream(client.Socket);
        if (await GreetAsync(client, stream, context, cancellationToken) is { } request)
        {
            Sockets.LimitStall(client.Socket);
            var body = new BodyWriter(stream, client.Link, request.TakesChunks);
            await context.ServeAsync(new Connection(client.Peer) { Input = client.Link, Output = body, NeverBlocks = true }, cancellationToken);
        }
    }

    /// <returns>The client's request, if it is to have the stream.</returns>
    private async Task<Request?> GreetAsync(AcceptedClient client, Stream stream, EndpointContext context, CancellationToken cancellationToken)
    {
        using var deadline = new CancellationTokenSource(Patience, clock);
        using var closing = cancellationToken.Register(deadline.Cancel);
        Request request;
        try
        {
            request = await Request.ReadAsync(new WireReader(stream, client.Peer), deadline.Token);
        }
        catch (Exception e) when (e is InvalidDataException or OperationCanceledException && !cancellationToken.IsCancellationRequested)
        {
            Refuse(client, context, BadRequest, e is InvalidDataException ? "its request is too long" : $"it made no whole request in {Patience.TotalSeconds} s");
            return null;
        }

        var lastWord = LastWordTo(request, client, context);
        await stream.WriteAsync(lastWord ?? Answers.Stream(request), deadline.Token);
        if (lastWord is null)
        {
            return request;
        }

        // Closing with the client's GGA unread would reset the connection, and the answer might be lost.
        client.Socket.Shutdown(SocketShutdown.Send);
        await stream.ReadAtLeastAsync(new byte[WireReader.Capacity], WireReader.Capacity, throwOnEndOfStream: false, deadline.Token);
        return null;
    }

    /// <returns>The answer that ends the connection, or null if the client may have the stream.</returns>
    private byte[]? LastWordTo(Request request, AcceptedClient client, EndpointContext context)
    {
        switch (request.Mountpoint)
        {
            case null:
                Refuse(client, context, BadRequest, "it is no NTRIP client, and this caster takes no stream from a server");
                return Answers.NotAllowed(request);
            case "":
                return Answers.Table(request, SourceTable.Of(options, context.Protocols[0]));
            case var wanted when wanted != options.Mountpoint:
                Refuse(client, context, "unknown-mountpoint", $"it asked for a mountpoint other than {options.Mountpoint}");
                return Answers.NotFound(request, SourceTable.Of(options, context.Protocols[0]));
            case not null when options.Logins is { } logins && !request.HasOneOf(logins):
                Refuse(client, context, "bad-login", "its login is missing or wrong");
                return Answers.Unauthorized(request);
            default:
                return null;
        }
    }

    private void Refuse(AcceptedClient client, EndpointContext context, string reason, string why)
    {
        context.Drop(reason);
        log.Warn($"refused {client.Peer}: {why}");
    }
}
