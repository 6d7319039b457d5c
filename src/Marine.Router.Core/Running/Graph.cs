using System.Runtime.CompilerServices;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running.Endpoints;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Core.Running.Routes;

namespace Marine.Router.Core.Running;

/// <summary>A plan brought to life: endpoints and routes, wired together.</summary>
internal sealed class Graph
{
    /// <summary>How long inputs wait for the outputs' first attempts, so that the first messages have somewhere to go.</summary>
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(1);

    /// <summary>How long queues get to empty after a signal to stop.</summary>
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(2);

    /// <summary>How long endpoints get to close. One that is stuck in a system call is left behind.</summary>
    private static readonly TimeSpan LongestClose = TimeSpan.FromSeconds(1);

    private readonly TimeProvider _clock;
    private readonly BackPressure _backPressure;
    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <exception cref="StartException">A step's constructor threw.</exception>
    public Graph(Plan plan, Services services)
    {
        _clock = services.Clock;
        _backPressure = new BackPressure(_clock);
        var endpoints = plan.Endpoints.ToDictionary(endpoint => endpoint.Name, endpoint => new EndpointHost(endpoint, services, _backPressure, _started.Task));
        var routes = plan.Routes.ToDictionary(route => route.Name, route => new Route(route, services, _backPressure));
        foreach (var wanted in plan.Routes)
        {
            var route = routes[wanted.Name];
            route.Sinks = [.. wanted.To.Select(name => endpoints[name].Outlets)];
            foreach (var feeder in wanted.FromRoutes.Select(name => routes[name]))
            {
                feeder.Sinks = [.. feeder.Sinks, route];
            }

            foreach (var input in wanted.FromEndpoints.Select(name => endpoints[name]))
            {
                input.Routes = [.. input.Routes, route];
            }
        }

        Endpoints = [.. endpoints.Values];
        Routes = [.. routes.Values];
    }

    public IReadOnlyList<EndpointHost> Endpoints { get; }

    public IReadOnlyList<Route> Routes { get; }

    /// <summary>Completes when every endpoint has had its first attempt, and messages flow.</summary>
    public Task Started => _started.Task;

    /// <summary>Whether the run was spoilt: an endpoint failed, or batch work reached none of its outputs whole.</summary>
    /// <remarks>A server's client may leave when it likes, and so may the reader of a pipe.</remarks>
    public bool HasFailed =>
        Endpoints.Any(endpoint => endpoint.HasFailed)
        || (IsBatchWork && Endpoints.Where(endpoint => endpoint.IsWritten).ToList() is [_, ..] outputs
            && outputs.All(output => output is { HasLostOutput: true, IsBatch: false, Plan.Type.IsServer: false }));

    private bool IsBatchWork => Endpoints.All(endpoint => !endpoint.IsRead || endpoint.IsBatch);

    /// <summary>Routes until it is told to stop, all inputs or all outputs have ended, or batch work is spoilt, and then drains.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        // Files, and steps that block, each hold a thread of the pool, which must not have to discover that slowly.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + (2 * Endpoints.Count) + Routes.Count), ports);

        using var closing = new CancellationTokenSource();
        using var outOfTime = new CancellationTokenSource(Timeout.InfiniteTimeSpan, _clock);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stop);
        using var onStop = stopping.Token.Register(() => outOfTime.CancelAfter(LongestDrain));
        var supervising = Task.WhenAll(Endpoints.Select(endpoint => Task.Run(() => endpoint.SuperviseAsync(TryAbort, closing.Token), CancellationToken.None)));
        await Quietly(Task.WhenAll(Endpoints.Select(endpoint => endpoint.Attempted)).WaitAsync(LongestStart, _clock, stopping.Token));
        _started.SetResult();

        var inputs = Endpoints.Where(endpoint => endpoint.IsRead).ToList();
        var outputs = Endpoints.Where(endpoint => endpoint.IsWritten).ToList();
        var inputsEnded = Task.WhenAll(inputs.Select(input => input.InputEnded));
        await Quietly(Task.WhenAny(inputsEnded, outputs.Count == 0 ? inputsEnded : Task.WhenAll(outputs.Select(output => output.Ended))).WaitAsync(stopping.Token));

        inputs.ForEach(input => input.StopReading());
        await Quietly(Task.WhenAll(inputs.Select(input => _backPressure.WaitAsync(input.Routes, Level.Drained, input.IsBatch, outOfTime.Token).AsTask())));
        var disposing = Task.WhenAll([.. Routes.Select(route => route.StopAsync())]);
        await Quietly(Task.WhenAll([disposing, .. outputs.Select(output => output.Outlets.CompleteAsync())]).WaitAsync(BackPressure.Patience, _clock, outOfTime.Token));
        outputs.ForEach(output => output.Outlets.ReportUnfinished());
        await Quietly(Task.WhenAll(closing.CancelAsync(), supervising, disposing).WaitAsync(LongestClose, _clock, CancellationToken.None));
        foreach (var route in Routes)
        {
            route.ReportUnfinished();
        }

        // Live routing outlasts a full disk, but batch work would only read on to throw its input away.
        bool TryAbort()
        {
            var isBatchWork = IsBatchWork;
            if (isBatchWork)
            {
                stopping.Cancel();
            }

            return isBatchWork;
        }
    }

    // Each phase of stopping may end in a time-out or a cancellation, and the next phase follows all the same.
    private static ConfiguredTaskAwaitable Quietly(Task task) =>
        task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
}
