using System.Threading.Channels;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running.Endpoints;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Core.Running.Routes;

namespace Marine.Router.Core.Running;

/// <summary>A plan brought to life: endpoints and routes, wired together. It takes on a new plan while it runs.</summary>
internal sealed class Graph
{
    /// <summary>How long inputs wait for the outputs' first attempts, so that the first messages have somewhere to go.</summary>
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(1);

    /// <summary>How long queues get to empty after a signal to stop, or when a reload has taken their endpoint away.</summary>
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(2);

    private readonly Services _services;
    private readonly BackPressure _backPressure;
    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>What wakes the running graph: a change to apply, or null when an endpoint has ended.</summary>
    private readonly Channel<Change?> _news = Channel.CreateUnbounded<Change?>(new() { SingleReader = true });

    private Change? _first;
    private volatile Shape _shape;

    /// <exception cref="StartException">A step's constructor threw.</exception>
    public Graph(Plan plan, Services services)
    {
        _services = services;
        _backPressure = new BackPressure(services.Clock);
        _first = new Change(new Shape(plan, [], []), plan, services, _backPressure);
        _first.Wire();
        _shape = _first.Shape;
    }

    /// <summary>What runs at this moment. A reader that needs endpoints and routes to agree takes this once.</summary>
    public Shape Shape => _shape;

    public IReadOnlyList<EndpointHost> Endpoints => _shape.Endpoints;

    public IReadOnlyList<Route> Routes => _shape.Routes;

    /// <summary>Completes when every endpoint has had its first attempt, and messages flow.</summary>
    public Task Started => _started.Task;

    /// <summary>Whether the run was spoilt: an endpoint failed, or batch work reached none of its outputs whole.</summary>
    /// <remarks>A server's client may leave when it likes, and so may the reader of a pipe.</remarks>
    public bool HasFailed =>
        Endpoints.Any(endpoint => endpoint.HasFailed)
        || (IsBatchWork && Outputs is [_, ..] outputs && outputs.All(output => output is { HasLostOutput: true, IsBatch: false, Plan.Type.IsServer: false }));

    private List<EndpointHost> Inputs => [.. Endpoints.Where(endpoint => endpoint.IsRead)];

    private List<EndpointHost> Outputs => [.. Endpoints.Where(endpoint => endpoint.IsWritten)];

    private bool IsBatchWork => Inputs.TrueForAll(input => input.IsBatch);

    private bool IsOver =>
        Inputs.TrueForAll(input => input.InputEnded.IsCompleted) || (Outputs is [_, ..] outputs && outputs.TrueForAll(output => output.Ended.IsCompleted));

    /// <summary>Works out what a new plan changes, and makes its new steps. Nothing that runs is touched. Apply or abandon one change before preparing the next.</summary>
    /// <exception cref="StartException">The plan cannot take over; the message says why.</exception>
    public Change Prepare(Plan plan) => new(_shape, plan, _services, _backPressure);

    /// <returns>False if the graph has stopped first.</returns>
    public Task<bool> ApplyAsync(Change change)
    {
        if (!_news.Writer.TryWrite(change))
        {
            change.Abandon();
        }

        return change.Applied;
    }

    /// <summary>Routes until it is told to stop, all inputs or all outputs have ended, or batch work is spoilt, and then drains.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        using var outOfTime = new CancellationTokenSource(Timeout.InfiniteTimeSpan, _services.Clock);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stop);
        using var onStop = stopping.Token.Register(() => outOfTime.CancelAfter(LongestDrain));

        await OpenAsync(Interlocked.Exchange(ref _first, null)!, stopping);
        _started.SetResult();
        while (!stopping.IsCancellationRequested && !IsOver)
        {
            await _news.Reader.WaitToReadAsync(stopping.Token).AsTask().Quietly();
            if (!stopping.IsCancellationRequested && _news.Reader.TryRead(out var change) && change is not null)
            {
                await ApplyAsync(change, stopping);
            }
        }

        _news.Writer.Complete();
        while (_news.Reader.TryRead(out var late))
        {
            late?.Abandon();
        }

        Inputs.ForEach(input => input.StopReading());
        await Task.WhenAll(Inputs.Select(input => _backPressure.WaitAsync(input.Feed, Level.Drained, input.IsBatch, outOfTime.Token).AsTask())).Quietly();
        await new Departure(Endpoints, Routes, []).CloseAsync(_services.Clock, outOfTime.Token);
    }

    // What leaves is closed before what arrives is opened, since the two may want the same port.
    private async Task ApplyAsync(Change change, CancellationTokenSource stopping)
    {
        change.Switch();
        _shape = change.Shape;
        _backPressure.Pulse();

        using var outOfTime = new CancellationTokenSource(LongestDrain, _services.Clock);
        await change.Leaving.DrainAsync(_backPressure, outOfTime.Token);
        await change.Leaving.CloseAsync(_services.Clock, outOfTime.Token);
        await OpenAsync(change, stopping);
    }

    private async Task OpenAsync(Change change, CancellationTokenSource stopping)
    {
        // Files, and steps that block, each hold a thread of the pool, which must not have to discover that slowly.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + (2 * Endpoints.Count) + Routes.Count), ports);

        foreach (var endpoint in change.Arriving)
        {
            endpoint.Open(TryAbort, ended: () => _news.Writer.TryWrite(null));
        }

        await Task.WhenAll(change.Arriving.Select(endpoint => endpoint.Attempted)).WaitAsync(LongestStart, _services.Clock, stopping.Token).Quietly();
        change.Finish();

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
}
