using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Network.WebSockets;

/// <summary>Connects to a WebSocket server, such as a Signal K server, and reconnects whenever it is lost.</summary>
[Endpoint("websocket-client")]
internal sealed class WebSocketClient(WebSocketClient.Options options, TimeProvider clock) : IEndpoint
{
    private static readonly TimeSpan HandshakeTimeout = TimeSpan.FromSeconds(20);

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The server, such as ws://192.168.4.1:3000. With wss its certificate is verified.</summary>
        public required Uri Url { get; init; }

        /// <summary>A bearer token to log in with.</summary>
        public Password? Token { get; init; }

        /// <summary>For wss: the authorities to trust, in PEM form, in place of the system's.</summary>
        public FileInfo? CaFile { get; init; }

        /// <summary>A text message to send after every connect, such as a subscription.</summary>
        public WireText? Preamble { get; init; }

        /// <summary>Reconnects after this long with nothing received. Without it, a quiet server is left alone as long as it answers pings.</summary>
        public TimeSpan? IdleTimeout { get; init; }

        public void Check(OptionCheck check)
        {
            if (Url is not { IsAbsoluteUri: true, Scheme: "ws" or "wss", UserInfo: "", Fragment: "" })
            {
                check.Error(nameof(Url), "`url` starts with ws:// or wss:// and holds no login, as in ws://192.168.4.1:3000; a token goes in `token`");
                return;
            }

            if (Url.AbsolutePath.StartsWith("/signalk", StringComparison.Ordinal) && check.Protocols is [{ Name: "nmea0183" }])
            {
                check.Warning(nameof(Url), "a Signal K server sends deltas and not sentences; add `protocol: signalk`, and `convert` in the route");
            }

            check.Require(CaFile is null || Url.Scheme == "wss", nameof(CaFile), "`ca-file` is for a `url` that starts with wss://");
            check.Require(Token?.Reveal().All(c => c is > ' ' and <= '~') != false, nameof(Token), "a token has no spaces or line ends, and is all ASCII");
            check.Require(IdleTimeout is null || IdleTimeout > TimeSpan.Zero, nameof(IdleTimeout), "`idle-timeout` must be longer than zero; leave it out for none");
        }
    }

    /// <summary>Without the query, which may hold a secret.</summary>
    private string Server => options.Url.GetLeftPart(UriPartial.Authority);

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var tcp = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await Sockets.ConnectAsync(tcp, options.Url.IdnHost, options.Url.Port, clock, cancellationToken);
        Sockets.TuneStream(tcp, keepAlive: true);
        var beneath = new SocketLink(tcp);
        using var http = new HttpMessageInvoker(new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            ConnectCallback = (_, _) => ValueTask.FromResult<Stream>(new NetworkStream(tcp)),
            SslOptions = { CertificateChainPolicy = options.CaFile is { } file ? Pem.TrustOnly(file) : null },
        });
        using var socket = new ClientWebSocket();
        await ShakeHandsAsync(socket, context.Protocols.OfType<IWebProtocol>().Aggregate(options.Url, (url, protocol) => protocol.Complete(url)), http, cancellationToken);
        if (options.Preamble is { } preamble)
        {
            await socket.SendAsync(preamble.Bytes, WebSocketMessageType.Text, endOfMessage: true, cancellationToken);
        }

        var link = new WebSocketLink(socket, beneath, Server, context);
        await context.ServeAsync(new Connection(Server) { Input = link, Output = link, NeverBlocks = true, IdleTimeout = options.IdleTimeout }, cancellationToken);
    }

    private async Task ShakeHandsAsync(ClientWebSocket socket, Uri url, HttpMessageInvoker http, CancellationToken cancellationToken)
    {
        socket.Options.KeepAliveInterval = socket.Options.KeepAliveTimeout = WebSocketLink.PingInterval;
        socket.Options.CollectHttpResponseDetails = true;
        if (options.Token is { } token)
        {
            socket.Options.SetRequestHeader("Authorization", $"Bearer {token.Reveal()}");
        }

        try
        {
            // After a time-out, disposing the socket ends the attempt.
            await socket.ConnectAsync(url, http, cancellationToken).WaitAsync(HandshakeTimeout, clock, cancellationToken);
        }
        catch (TimeoutException e)
        {
            throw new IOException($"{Server} has not opened a WebSocket in {HandshakeTimeout.TotalSeconds} s", e);
        }
        catch (WebSocketException e)
        {
            throw socket.HttpStatusCode switch
            {
                0 or HttpStatusCode.SwitchingProtocols => new IOException($"no WebSocket with {Server}: {e.GetBaseException().Message}", e),
                HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => new RefusedException($"{Server} has refused the login; check `token`") { IsLogin = true },
                var status => new RefusedException($"{Server} has no WebSocket at {url.AbsolutePath}: it answers {(int)status}"),
            };
        }
    }
}
