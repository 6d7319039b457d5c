using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running;
using Marine.Router.Service;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Marine.Router.Http;

/// <summary>Kestrel by itself, since the web host around it costs memory that a few pages do not need. It is supervised like an endpoint.</summary>
internal static class WebServer
{
    private const int MostConnections = 256;

    /// <summary>The request that moves the server to another port is still being answered when it stops.</summary>
    private static readonly TimeSpan LongestLastAnswer = TimeSpan.FromMilliseconds(500);

    public static async Task RunAsync(HttpOptions options, Reloader reloader, Services services, CancellationToken stop)
    {
        var log = services.LogFor("http");
        var backoff = new Backoff(services.Clock);
        var pages = new Pages(reloader, services);
        string? lastFailure = null;
        while (!stop.IsCancellationRequested)
        {
            using var server = Create(options);
            try
            {
                await server.StartAsync(pages, CancellationToken.None);
                var address = server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.First();
                log.Info($"the dashboard is at {address}/ and metrics are at {address}/metrics");
                await Task.Delay(Timeout.Infinite, stop).Quietly();
                using var impatience = new CancellationTokenSource(LongestLastAnswer);
                await server.StopAsync(impatience.Token);
            }
            catch (Exception e) when (e is IOException or System.Net.Sockets.SocketException)
            {
                // A port that is taken is no reason to stop steering.
                if (lastFailure != (lastFailure = Words.Cause(e.InnerException ?? e)))
                {
                    log.Warn($"down, and retrying: cannot listen on TCP port {options.Port}: {lastFailure}");
                }

                await backoff.WaitAsync(stop);
            }
        }
    }

    private static KestrelServer Create(HttpOptions options)
    {
        var kestrel = new KestrelServerOptions { AddServerHeader = false };
        kestrel.Limits.MaxConcurrentConnections = MostConnections;
        kestrel.Limits.MaxRequestBodySize = 0;
        kestrel.Listen(options.Bind, options.Port, listen => listen.Protocols = HttpProtocols.Http1);
        var transport = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        return new KestrelServer(Options.Create(kestrel), transport, NullLoggerFactory.Instance);
    }
}
