using Marine.Router.Core;
using Marine.Router.Core.Metrics;
using Marine.Router.Core.Running;
using Marine.Router.Service;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Marine.Router.Http;

/// <summary>What the web server answers.</summary>
internal sealed class Pages(Reloader reloader, Services services) : IHttpApplication<HttpContext>
{
    private const string OnlyOurOwn = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private readonly Graph _graph = reloader.Graph;
    private readonly Lazy<WatchApi> _watching = new(() => new WatchApi(reloader, services));
    private readonly Lazy<EditApi> _editing = new(() => new EditApi(reloader, services));
    private Scraped? _scraped;

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public async Task ProcessRequestAsync(HttpContext context)
    {
        var headers = context.Response.Headers;
        (headers.XContentTypeOptions, headers.ContentSecurityPolicy, headers.CacheControl) = ("nosniff", OnlyOurOwn, "no-store");

        // A script that waits for a page before it connects must find the ports open.
        await _graph.Started.WaitAsync(context.RequestAborted);
        await Answer(context);
    }

    public void DisposeContext(HttpContext context, Exception? exception)
    {
    }

    private Task Answer(HttpContext context) => (context.Request.Path.Value, HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method)) switch
    {
        // Prometheus asks by whatever name it was given, and learns nothing but counts.
        ("/metrics", true) => WriteMetricsAsync(context.Response),

        // An unplugged instrument is routine, and restarting the router would not bring it back.
        ("/healthz", true) => context.Response.SayAsync(StatusCodes.Status200OK, string.Join('\n', _graph.Endpoints.Where(endpoint => !endpoint.IsUp).Select(endpoint => $"down: {endpoint.Name}").Prepend("ok"))),
        (not (EditApi.FilePath or EditApi.CheckPath), false) => context.Response.RefuseMethodAsync("GET, HEAD"),
        _ when Origins.FaultIn(context.Request, _graph.Shape.Plan.Http?.Hosts) is { } fault => context.Response.SayAsync(StatusCodes.Status403Forbidden, fault),
        (EditApi.FilePath or EditApi.CheckPath, _) => _editing.Value.AnswerAsync(context),
        (WatchApi.StatusPath, _) => _watching.Value.WriteStatusAsync(context.Response),
        (WatchApi.WatchPath, _) => _watching.Value.WriteSightsAsync(context),
        (WatchApi.ReadingsPath, _) => _watching.Value.WriteReadingsAsync(context.Response),
        (var path, _) => Assets.WriteAsync(path, context.Response),
    };

    private async Task WriteMetricsAsync(HttpResponse response)
    {
        // A reload may have taken series away, so each shape has a registry of its own.
        var shape = _graph.Shape;
        var scraped = _scraped is { } last && ReferenceEquals(last.Shape, shape) ? last : _scraped = new Scraped(shape, new RouterMetrics(shape));
        using var page = new MemoryStream();
        await scraped.Metrics.WriteAsync(page, response.HttpContext.RequestAborted);
        await response.SendAsync("text/plain; version=0.0.4; charset=utf-8", page.GetBuffer().AsMemory(0, (int)page.Length));
    }

    private sealed record Scraped(Shape Shape, RouterMetrics Metrics);
}
