using System.Globalization;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Watching;
using Marine.Router.Service;
using Microsoft.AspNetCore.Http;

namespace Marine.Router.Http;

/// <summary>Tells what the router is doing. Watchers ask again and again, so one that has gone holds nothing open for long.</summary>
internal sealed class WatchApi(Reloader reloader, Services services)
{
    public const string StatusPath = "/api/status";
    public const string WatchPath = "/api/watch";
    public const string ReadingsPath = "/api/readings";

    /// <summary>Of endpoints and of routes. It leaves some watches for those who look at one thing.</summary>
    private const int MostRead = Watches.Most * 3 / 8;

    private readonly Watches _watches = new(services);

    public Task WriteStatusAsync(HttpResponse response)
    {
        var shape = reloader.Graph.Shape;
        var refusal = reloader.Refusal is { } why ? Secrets.In(shape.Plan.Document).Hide(why) : null;
        return response.SendAsync(Status.Of(shape, services.Clock) with { Refusal = refusal }, ApiJson.Default.Status);
    }

    public Task WriteSightsAsync(HttpContext context)
    {
        var (shape, query) = (reloader.Graph.Shape, context.Request.Query);
        var route = shape.Routes.FirstOrDefault(route => route.Name == query["route"]);
        if ((route?.Tap ?? shape.Endpoints.FirstOrDefault(endpoint => endpoint.Name == query["endpoint"])?.Tap) is not { } tap)
        {
            return context.Response.SayAsync(StatusCodes.Status404NotFound, $"there is no endpoint or route {Words.Quote($"{query["route"]}{query["endpoint"]}")}");
        }

        long Number(string key) => long.TryParse(query[key], NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;
        return _watches.Of(tap) is { } watch
            ? context.Response.SendAsync(watch.Look(route?.StepNames ?? [], Number("after"), (int)Math.Min(Number("most"), Catch.MostMessages)), ApiJson.Default.Sights)
            : context.Response.SayAsync(StatusCodes.Status429TooManyRequests, $"{Watches.Most} endpoints and routes are being watched already");
    }

    public Task WriteReadingsAsync(HttpResponse response)
    {
        IReadOnlyList<ReadingSight> At(Tap tap, IReadOnlyList<string> steps) => _watches.Of(tap)?.Look(steps, after: 0, most: null).Readings ?? [];

        var shape = reloader.Graph.Shape;
        var readings = new AllReadings(
            shape.Endpoints.Take(MostRead).ToDictionary(endpoint => endpoint.Name, endpoint => At(endpoint.Tap, [])),
            shape.Routes.Take(MostRead).ToDictionary(route => route.Name, route => At(route.Tap, route.StepNames)));
        return response.SendAsync(readings, ApiJson.Default.AllReadings);
    }
}
