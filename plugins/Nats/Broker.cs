using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Tools;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Marine.Plugins.Nats;

/// <summary>One connection to a server. It ends when the link does, since the host does the reconnecting.</summary>
internal sealed class Broker
{
    /// <summary>The longest that anything is waited for, which a full batch needs on a 2,400 bit/s satellite link.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    /// <summary>How long a server gets to answer a short question.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly NatsOptions _options;

    private Broker(NatsOptions options, NatsConnection connection, CancellationToken over)
    {
        (_options, Connection, Over) = (options, connection, over);
        JetStream = new NatsJSContext(connection, new NatsJSOpts(connection.Opts, requestTimeout: Patience));
    }

    public NatsConnection Connection { get; }

    public NatsJSContext JetStream { get; }

    /// <summary>Cancelled when the connection is lost, or no longer wanted.</summary>
    public CancellationToken Over { get; }

    /// <summary>Connects, does the work and closes. A failure is put in words for the log.</summary>
    public static async Task UseAsync(NatsOptions options, ILog log, Func<Broker, Task> work, CancellationToken cancellationToken)
    {
        using var identity = options.CertificateFile is { } file ? Pem.Identity(file, options.KeyFile) : null;
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var connection = new NatsConnection(Settings(options, identity));
        connection.ConnectionDisconnected += OnLostAsync;
        connection.ServerError += (_, error) =>
        {
            log.Warn($"the server says: {error.Error}");
            return default;
        };
        try
        {
            await ConnectAsync(connection, options.Place, cancellationToken);
            await work(new Broker(options, connection, over.Token));
        }
        catch (Exception e) when (over.IsCancellationRequested && !cancellationToken.IsCancellationRequested && e is OperationCanceledException or NatsException)
        {
            throw new IOException($"the connection to {options.Place} is lost", e);
        }
        catch (NatsNoRespondersException e)
        {
            throw new IOException($"{options.Place} has no JetStream ready for {options.Filter}; the server needs -js, and the stream must cover that subject", e);
        }
        finally
        {
            connection.ConnectionDisconnected -= OnLostAsync;
            await connection.DisposeAsync().AsTask().WaitAsync(TimeSpan.FromMilliseconds(300), CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async ValueTask OnLostAsync(object? sender, NatsEventArgs news) => await over.CancelAsync();
    }

    /// <summary>Subscribes, and waits until the server knows.</summary>
    public async Task<INatsSub<byte[]>> SubscribeAsync(string filter)
    {
        var subscription = await Connection.SubscribeCoreAsync<byte[]>(filter, cancellationToken: Over);
        await Connection.PingAsync(Over).AsTask().WaitAsync(Over);
        return subscription;
    }

    /// <summary>Waits for the answer to a short question. The client alone would wait as long as for a batch.</summary>
    public Task<T> AnswerAsync<T>(ValueTask<T> request) => request.AsTask().WaitAsync(Patience, Over);

    /// <summary>Runs jobs that last as long as the connection. When one ends the rest are stopped, and its failure is thrown.</summary>
    public async Task RunAllAsync(IEnumerable<Func<CancellationToken, Task>> jobs, CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Over, cancellationToken);
        var running = jobs.Select(job => job(stop.Token)).ToList();
        var first = await Task.WhenAny(running);
        await stop.CancelAsync();
        await Task.WhenAll(running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
        throw new IOException($"the connection to {_options.Place} is lost");
    }

    private static async Task ConnectAsync(NatsConnection connection, string place, CancellationToken cancellationToken)
    {
        try
        {
            await connection.ConnectAsync().AsTask().WaitAsync(cancellationToken);
        }
        catch (NatsException e)
        {
            throw e.GetBaseException() switch
            {
                NatsServerException { IsAuthError: true } => new RefusedException($"{place} refuses the login; check `user` and `password`, `token` or `credentials-file`") { IsLogin = true },
                var cause when cause.Message.StartsWith("can not connect uris", StringComparison.Ordinal) => new IOException($"cannot connect to {place}: no server answers there"),
                var cause => new IOException($"cannot connect to {place}: {cause.Message}"),
            };
        }
    }

    private static NatsOpts Settings(NatsOptions options, X509Certificate2? identity)
    {
        var trust = options.CaFile is { } file ? Pem.TrustOnly(file) : null;
        return new NatsOpts
        {
            Url = options.Place,
            Name = $"marine-router {options.Vessel}".TrimEnd(),
            Echo = false,
            AuthOpts = Login(options),
            TlsOpts = options.RequiresTls ? new NatsTlsOpts { Mode = TlsMode.Require, ConfigureClientAuthentication = Configure } : NatsTlsOpts.Default,
            ConnectTimeout = Patience,
            CommandTimeout = LongestWait,
            RequestTimeout = LongestWait,
            PingInterval = TimeSpan.FromMinutes(1),
            SubPendingChannelCapacity = 256,
            SubPendingChannelFullMode = System.Threading.Channels.BoundedChannelFullMode.Wait,
        };

        ValueTask Configure(SslClientAuthenticationOptions tls)
        {
            tls.CertificateChainPolicy = trust;
            tls.ClientCertificates = identity is null ? null : [identity];
            return default;
        }
    }

    // A URL's login is taken out of it, because the client quotes URLs in its errors.
    private static NatsAuthOpts Login(NatsOptions options) =>
        (options, options.Servers.Select(url => url!.UserInfo).FirstOrDefault(login => login != "")?.Split(':', 2)) switch
        {
            ({ CredentialsFile: { } file }, _) => new() { CredsFile = File.Exists(file.FullName) ? file.FullName : throw new IOException($"`credentials-file` {file.FullName} is missing") },
            ({ Token: { } token }, _) => new() { Token = token.Reveal() },
            ({ User: { } user }, _) => new() { Username = user, Password = options.Password?.Reveal() },
            (_, [var user, var password]) => new() { Username = Uri.UnescapeDataString(user), Password = Uri.UnescapeDataString(password) },
            (_, [var token]) => new() { Token = Uri.UnescapeDataString(token) },
            _ => NatsAuthOpts.Default,
        };
}
