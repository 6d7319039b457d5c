using System.Net;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Sedap.Rest;

/// <summary>Posts messages to a SEDAP-Express REST server, and asks it for messages at intervals.</summary>
[Endpoint("sedap-rest-client", DefaultProtocol = SedapProtocol.ProtocolName)]
internal sealed class RestClient(RestClient.Options options, TimeProvider clock) : IEndpoint
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The server, such as http://10.0.0.5:8080. Without a path, /SEDAPEXPRESS.</summary>
        public required Uri Url { get; init; }

        /// <summary>How long to wait between requests for messages, if a route reads the endpoint.</summary>
        public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(1);

        /// <summary>For HTTPS: the certificates to trust, in PEM. Without it, the system's.</summary>
        public FileInfo? CaFile { get; init; }

        public void Check(OptionCheck check)
        {
            Bodies.CheckProtocols(check, nameof(Url));
            check.Require(Url is { IsAbsoluteUri: true, Scheme: "http" or "https", UserInfo: "" }, nameof(Url), "`url` starts with http:// or https://, and has no login in it");
            check.Require(Poll is { TotalMilliseconds: >= 10, TotalDays: <= 1 }, nameof(Poll), "`poll` is from 10ms to 24h");
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, AutomaticDecompression = DecompressionMethods.GZip | DecompressionMethods.Deflate };
        handler.SslOptions.CertificateChainPolicy = options.CaFile is { } file ? Pem.TrustOnly(file) : null;
        using var http = new HttpClient(handler) { Timeout = Patience, MaxResponseContentBufferSize = Bodies.MaxLength };
        http.DefaultRequestHeaders.Accept.ParseAdd(Bodies.MediaType);
        var server = new Server(http, options.Url.AbsolutePath == "/" ? new Uri(options.Url, Request.Path) : options.Url, options.Poll, context, clock);

        // The endpoint is up only once the server has answered. An empty POST takes nothing from it.
        var first = context.IsRead ? await server.FetchAsync(cancellationToken) : null;
        await (first is null ? server.PostAsync([], cancellationToken) : Task.CompletedTask);
        server.Unread = first ?? [];
        await context.ServeAsync(new Connection(server.Name) { Input = first is null ? null : server, Output = server }, cancellationToken);
    }

    private sealed class Server(HttpClient http, Uri url, TimeSpan poll, EndpointContext context, TimeProvider clock) : IInput, IOutput
    {
        public string Name { get; } = url.GetLeftPart(UriPartial.Path);

        public byte[] Unread { get; set; } = [];

        public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
        {
            while (true)
            {
                await intake.WriteAsync(Unread);

                // A large answer suggests that more is waiting.
                await Task.Delay(Unread.Length > Bodies.MostText / 2 ? TimeSpan.Zero : poll, clock, cancellationToken);
                Unread = await FetchAsync(cancellationToken);
            }
        }

        public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
        {
            while (messages.Count > 0)
            {
                var texts = FirstBodyOf(messages);
                await PostAsync(texts, cancellationToken);
                texts.ForEach(_ => messages.RemoveFirst());
            }
        }

        public async Task<byte[]> FetchAsync(CancellationToken cancellationToken)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url);
            var body = await SendAsync(request, cancellationToken);
            if ((body is [] ? body : Bodies.Read(body)) is { } lines)
            {
                return lines;
            }

            context.Drop(DropReasons.Malformed);
            throw new IOException($"{Name} answers with something other than a list of messages");
        }

        public async Task PostAsync(List<string> texts, CancellationToken cancellationToken)
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new ByteArrayContent(Bodies.Write(texts)) { Headers = { ContentType = new(Bodies.MediaType) } } };
            await SendAsync(request, cancellationToken);
        }

        private static List<string> FirstBodyOf(MessageBatch messages)
        {
            var (texts, room) = (new List<string>(), Bodies.MostText);
            for (var walk = messages.GetEnumerator(); walk.MoveNext() && (texts.Count == 0 || room >= walk.Current.Bytes.Length);)
            {
                texts.Add(Bodies.TextOf(walk.Current.Bytes));
                room -= texts[^1].Length + Bodies.Overhead;
            }

            return texts;
        }

        private async Task<byte[]> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            try
            {
                using var response = await http.SendAsync(request, cancellationToken);
                return response.IsSuccessStatusCode
                    ? await response.Content.ReadAsByteArrayAsync(cancellationToken)
                    : throw new RefusedException($"{Name} answers {request.Method} with status {(int)response.StatusCode}");
            }
            catch (Exception e) when (e is HttpRequestException or OperationCanceledException && !cancellationToken.IsCancellationRequested)
            {
                throw new IOException($"{request.Method} {Name} fails: {(e is HttpRequestException ? e.GetBaseException().Message : $"no answer in {Patience.TotalSeconds} s")}", e);
            }
        }
    }
}
