using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Http;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Network.WebSockets;

/// <summary>Accepts WebSocket clients, such as Signal K apps and web pages. Each is a connection with a queue of its own.</summary>
[Endpoint("websocket-server", IsServer = true)]
internal sealed class WebSocketServer(WebSocketServer.Options options, TimeProvider clock, ILog log) : IEndpoint
{
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(10);

    public sealed record Options : ServerOptions
    {
        /// <summary>The web pages whose messages reach the routes, such as http://192.168.4.1:3000, or "*" for all. Others may only listen.</summary>
        public IReadOnlyList<string>? Origins { get; init; }

        internal override Transport Transport => Transport.WebSocket;

        public override void Check(OptionCheck check)
        {
            base.Check(check);
            check.Require(
                Origins?.All(origin => origin == "*" || (Uri.TryCreate(origin, UriKind.Absolute, out var url) && url is { Host: not "", PathAndQuery: "/" })) != false,
                nameof(Origins),
                "an origin is a scheme, a host and perhaps a port, with no path, such as http://192.168.4.1:3000");
        }
    }

    public Task RunAsync(EndpointContext context, CancellationToken cancellationToken) =>
        new Server(options, clock, log).RunAsync(context, client => ServeAsync(client, context, cancellationToken), cancellationToken);

    private static string AnswerTo(WebRequest request, EndpointContext context)
    {
        var document = context.Protocols.OfType<IWebProtocol>().Select(protocol => protocol.DocumentAt(request.Url)).FirstOrDefault(found => found is not null);
        var (status, type, body) = (request.Method, document) switch
        {
            ("OPTIONS", _) => ("200 OK", "text/plain", ""),
            (not ("GET" or "HEAD"), _) => ("405 Method Not Allowed", "text/plain", ""),
            (_, null) => ("404 Not Found", "text/plain", "This port streams over WebSocket.\n"),
            _ => ("200 OK", "application/json", document),
        };

        // A page that sends credentials must be answered by its own name. Nothing here is secret.
        var origin = request.Headers["Origin"] is [_, ..] named && named.All(c => c is > ' ' and <= '~') ? named : "*";
        return $"HTTP/1.1 {status}\r\nContent-Type: {type}\r\nContent-Length: {Encoding.UTF8.GetByteCount(body)}\r\nAllow: GET, HEAD, OPTIONS\r\nConnection: close\r\n"
            + $"Access-Control-Allow-Origin: {origin}\r\nAccess-Control-Allow-Credentials: true\r\nAccess-Control-Allow-Headers: Authorization, Content-Type\r\nVary: Origin\r\n\r\n"
            + (request.Method == "HEAD" ? "" : body);
    }

    private async Task ServeAsync(AcceptedClient client, EndpointContext context, CancellationToken cancellationToken)
    {
        await using var stream = new NetworkStream(client.Socket);
        if (await ShakeHandsAsync(client, new WireReader(stream, client.Peer), context, cancellationToken) is not { } request)
        {
            return;
        }

        var settings = new WebSocketCreationOptions { IsServer = true, KeepAliveInterval = WebSocketLink.PingInterval, KeepAliveTimeout = WebSocketLink.PingInterval };
        using var socket = WebSocket.CreateFromStream(stream, settings);
        var link = new WebSocketLink(socket, client.Link, client.Peer, context);
        try
        {
            var connection = new Connection(client.Peer) { Input = link, Output = link, NeverBlocks = true, Request = request.Url, OnlyListens = !request.IsTrusted(options.Origins) };
            await context.ServeAsync(connection, cancellationToken);
        }
        catch (WebSocketException)
        {
            // A client may leave in any way that it likes. The host has logged it.
        }
    }

    /// <returns>The request, if the connection is now a WebSocket.</returns>
    private async Task<WebRequest?> ShakeHandsAsync(AcceptedClient client, WireReader reader, EndpointContext context, CancellationToken cancellationToken)
    {
        using var timeout = new CancellationTokenSource(RequestTimeout, clock);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellationToken);
        try
        {
            var request = await WebRequest.ReadAsync(reader, Sockets.Plain(client.Socket.LocalEndPoint!), limit.Token);
            var answer = !request.IsUpgrade ? AnswerTo(request, context)
                : reader.Waiting.IsEmpty ? $"HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: {request.Acceptance}\r\n\r\n"
                : throw reader.Malformed("data before it was answered");
            await client.Link.WriteAsync(Encoding.UTF8.GetBytes(answer), limit.Token);
            return request.IsUpgrade ? request : null;
        }
        catch (Exception e) when (e is InvalidDataException || (e is OperationCanceledException && timeout.IsCancellationRequested))
        {
            context.Drop("bad-request");
            return null;
        }
    }
}
