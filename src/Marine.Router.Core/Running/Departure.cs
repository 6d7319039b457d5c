using Marine.Router.Core.Running.Endpoints;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Core.Running.Routes;

namespace Marine.Router.Core.Running;

/// <summary>Parts that go out of service: those that a reload has no use for, or all of them when the router stops.</summary>
/// <param name="Endpoints">Those to close.</param>
/// <param name="Routes">Those to stop, with all their steps.</param>
/// <param name="Altered">Routes that go on, without some of the steps that they had.</param>
internal sealed record Departure(IReadOnlyList<EndpointHost> Endpoints, IReadOnlyList<Route> Routes, IReadOnlyList<(Route Route, Stage[] Stages)> Altered)
{
    /// <summary>How long endpoints get to close. One that is stuck in a system call is left behind.</summary>
    private static readonly TimeSpan LongestClose = TimeSpan.FromSeconds(1);

    /// <summary>Waits until the endpoints have delivered what they were given.</summary>
    public async Task DrainAsync(BackPressure backPressure, CancellationToken outOfTime) =>
        await Task.WhenAll(Endpoints.Select(endpoint => backPressure.WaitAsync(endpoint.Outlets, Level.Drained, isBatch: false, outOfTime).AsTask())).Quietly();

    public async Task CloseAsync(TimeProvider clock, CancellationToken outOfTime)
    {
        Stage[] stages = [.. Routes.SelectMany(route => route.Stages), .. Altered.SelectMany(altered => altered.Stages)];
        var disposing = Task.WhenAll([.. Routes.Select(route => route.StopAsync()), .. Altered.Select(altered => altered.Route.RetireAsync(altered.Stages))]);
        await Task.WhenAll([disposing, .. Endpoints.Select(endpoint => endpoint.Outlets.CompleteAsync())]).WaitAsync(BackPressure.Patience, clock, outOfTime).Quietly();
        foreach (var endpoint in Endpoints)
        {
            endpoint.Outlets.ReportUnfinished();
        }

        await Task.WhenAll([disposing, .. Endpoints.Select(endpoint => endpoint.CloseAsync())]).WaitAsync(LongestClose, clock, CancellationToken.None).Quietly();
        Array.ForEach(stages, stage => stage.ReportUnfinished());
    }
}
