using Marine.Router.Core.Metrics;
using Marine.Router.Core.Running;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Marine.Router.Http;

/// <summary>What the web server answers.</summary>
internal sealed class Pages(Graph graph) : IHttpApplication<HttpContext>
{
    private readonly RouterMetrics _metrics = new(graph);

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public async Task ProcessRequestAsync(HttpContext context)
    {
        var response = context.Response;
        response.ContentType = "text/plain; charset=utf-8";
        response.Headers.XContentTypeOptions = "nosniff";
        if (!HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method))
        {
            response.StatusCode = StatusCodes.Status405MethodNotAllowed;
            response.Headers.Allow = "GET, HEAD";
            return;
        }

        // A script that waits for a page before it connects must find the ports open.
        await graph.Started.WaitAsync(context.RequestAborted);
        switch (context.Request.Path.Value)
        {
            case "/metrics":
                response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
                await WriteMetricsAsync(response, context.RequestAborted);
                break;
            case "/healthz":
                // An unplugged instrument is routine, and restarting the router would not bring it back.
                await response.WriteAsync("ok\n" + string.Concat(graph.Endpoints.Where(endpoint => !endpoint.IsUp).Select(endpoint => $"down: {endpoint.Name}\n")));
                break;
            default:
                response.StatusCode = context.Request.Path == "/" ? StatusCodes.Status200OK : StatusCodes.Status404NotFound;
                await response.WriteAsync("Marine Router serves /metrics and /healthz.\n");
                break;
        }
    }

    public void DisposeContext(HttpContext context, Exception? exception)
    {
    }

    private async Task WriteMetricsAsync(HttpResponse response, CancellationToken cancellationToken)
    {
        using var page = new MemoryStream();
        await _metrics.WriteAsync(page, cancellationToken);
        response.ContentLength = page.Length;
        await response.Body.WriteAsync(page.GetBuffer().AsMemory(0, (int)page.Length), cancellationToken);
    }
}
