using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Http;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Sedap.Rest;

/// <summary>Serves SEDAP-Express at /SEDAPEXPRESS. Clients send messages with POST or PUT, and fetch them with GET.</summary>
[Endpoint("sedap-rest-server", IsServer = true, DefaultProtocol = SedapProtocol.ProtocolName)]
internal sealed class RestServer(RestServer.Options options, TimeProvider clock, ILog log) : IEndpoint
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public sealed record Options : IListenOptions, ICheckedOptions
    {
        /// <summary>The port to listen on. With 0 the system picks one, and the log says which.</summary>
        [Range(0, 65535)]
        public required int Port { get; init; }

        /// <summary>The local address to listen on. Without it, all interfaces.</summary>
        public IPAddress? Bind { get; init; }

        /// <summary>The networks or addresses that may connect, such as 192.168.4.0/24. Without it, all may.</summary>
        public IReadOnlyList<IPNetwork>? Allow { get; init; }

        /// <summary>The most requests at once. Further ones are closed at once, and counted.</summary>
        [Range(1, 1024)]
        public int MaxClients { get; init; } = 16;

        /// <summary>The server's certificate in PEM, which makes it serve HTTPS.</summary>
        public FileInfo? CertificateFile { get; init; }

        /// <summary>The certificate's private key in PEM, if it is not in the same file.</summary>
        public FileInfo? KeyFile { get; init; }

        public void Check(OptionCheck check)
        {
            TcpAcceptor.Check(this, check);
            Bodies.CheckProtocols(check, nameof(Port));
            check.Require(KeyFile is null || CertificateFile is not null, nameof(KeyFile), "`key-file` goes with `certificate-file`");
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var identity = options.CertificateFile is { } file ? Pem.Identity(file, options.KeyFile) : null;
        using var mailbox = new Mailbox(context.Drop, clock);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var over = stop.Token;
        var accepting = new TcpAcceptor(options, context, clock, log).RunAsync(client => ServeAsync(client, identity, mailbox, context, over), over);
        var routing = accepting.IsCompleted ? accepting : context.ServeAsync(new Connection("the REST mailbox") { Input = mailbox, Output = mailbox, NeverBlocks = true }, over);
        var first = await Task.WhenAny(accepting, routing);
        await stop.CancelAsync();
        await Task.WhenAll(accepting, routing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
    }

    private async Task ServeAsync(AcceptedClient client, X509Certificate2? identity, Mailbox mailbox, EndpointContext context, CancellationToken over)
    {
        using var deadline = new CancellationTokenSource(Patience, clock);
        using var closing = over.Register(deadline.Cancel);
        await using var socket = new NetworkStream(client.Socket);
        await using var tls = identity is null ? null : new SslStream(socket);
        var stream = (Stream?)tls ?? socket;
        try
        {
            await (tls?.AuthenticateAsServerAsync(new() { ServerCertificate = identity }, deadline.Token) ?? Task.CompletedTask);
            var request = new Request(stream, new WireReader(stream, client.Peer), mailbox, IPEndPoint.Parse(client.Peer).Address.ToString());
            if (await request.AnswerAsync(deadline.Token) is not HttpStatusCode.OK and var status)
            {
                context.Drop(status == HttpStatusCode.RequestEntityTooLarge ? Router.Sdk.Messages.DropReasons.TooLong : Reasons.BadRequest);
                log.Warn($"refused a request from {client.Peer}: {status}");
            }
        }
        catch (Exception e) when (e is InvalidDataException or AuthenticationException or OperationCanceledException && !over.IsCancellationRequested)
        {
            context.Drop(Reasons.BadRequest);
            log.Warn($"refused a request from {client.Peer}: {(e is OperationCanceledException ? $"it was not whole in {Patience.TotalSeconds} s" : e.Message)}");
            return;
        }

        // Closing with a refused body unread would reset the connection, and the answer might be lost.
        await (tls?.ShutdownAsync() ?? Task.CompletedTask);
        client.Socket.Shutdown(SocketShutdown.Send);
        await socket.CopyToAsync(Stream.Null, deadline.Token);
    }
}
