using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running;
using Marine.Router.Sdk.Messages;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Router.Core.Cases;

/// <summary>What came of a <see cref="Case"/>: what each output was sent, and the drops by reason.</summary>
internal sealed record TrialResult(IReadOnlyDictionary<string, IReadOnlyList<string>> Sent, IReadOnlyDictionary<string, long> Dropped);

/// <summary>Runs one case through the real graph, on a fake clock, with a <see cref="StandIn"/> for each endpoint.</summary>
internal sealed class Trial
{
    /// <summary>The time on the clock at <c>0s</c>.</summary>
    public static readonly DateTimeOffset Start = new(2025, 1, 1, 12, 0, 0, TimeSpan.Zero);

    /// <summary>How long, by the real clock, the graph may take over anything.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>Long enough for an input to give up on the rest of a frame or a group.</summary>
    private static readonly TimeSpan Tail = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(1);

    private readonly FakeTimeProvider _clock = new(Start);
    private readonly Dictionary<string, StandIn> _standIns;
    private readonly Graph _graph;

    /// <param name="compile">Gives the plan. Compiling makes its protocols, which must have this trial's clock.</param>
    /// <param name="catalog">The plugins.</param>
    /// <param name="logger">Takes what they say.</param>
    /// <exception cref="StartException">A step's constructor threw.</exception>
    public Trial(Func<Services, Plan> compile, Catalog catalog, ILogger logger)
    {
        var services = new Services(catalog, _clock, logger);
        var plan = compile(services);
        _standIns = plan.Endpoints.ToDictionary(endpoint => endpoint.Name, endpoint => new StandIn(endpoint));
        var endpoints = plan.Endpoints.Select(endpoint => endpoint with { StandIn = _standIns[endpoint.Name], Common = endpoint.Common with { LineRate = null } });
        _graph = new Graph(plan with { Endpoints = [.. endpoints] }, services);
    }

    /// <exception cref="TimeoutException">A step is stuck.</exception>
    public async Task<TrialResult> RunAsync(Case wanted)
    {
        using var stop = new CancellationTokenSource();
        var running = _graph.RunAsync(stop.Token);
        await _graph.Started.WaitAsync(Patience);
        await UntilAsync(() => _graph.Endpoints.All(endpoint => endpoint.Connections == _standIns[endpoint.Name].Connections));
        foreach (var (at, endpoint, bytes) in wanted.Sent)
        {
            var intake = await _standIns[endpoint].Intake.WaitAsync(Patience);
            await AdvanceAsync(Start + at);
            await intake.WriteAsync(bytes);
            await SettleAsync();
        }

        await AdvanceAsync(_clock.GetUtcNow() + Tail);
        await stop.CancelAsync();
        await UntilAsync(() =>
        {
            // An output whose session still waits for its turn is given up on only as time passes.
            _clock.Advance(_graph.Endpoints.Any(endpoint => endpoint.Outlets.FlowAt(Running.Queues.Level.Drained) >= Running.Queues.Flow.Full) ? Tick : default);
            return running.IsCompleted;
        });

        var dropped = _graph.Routes.Select(route => route.Dropped).Concat(_graph.Endpoints.Select(endpoint => endpoint.Dropped)).SelectMany(tallies => tallies.All);
        return new TrialResult(
            _standIns.ToDictionary(pair => pair.Key, pair => pair.Value.Lines),
            dropped.Where(tally => tally.Count > 0).GroupBy(tally => tally.Reason).ToDictionary(reason => reason.Key, reason => reason.Sum(tally => tally.Count)));
    }

    private static async Task UntilAsync(Func<bool> condition)
    {
        for (var started = TimeProvider.System.GetTimestamp(); !condition();)
        {
            await (TimeProvider.System.GetElapsedTime(started) < Patience ? Task.Delay(1) : throw new TimeoutException());
        }
    }

    /// <summary>The inputs' timers all fall due soon after a message, and each must see its own time. After that the clock leaps to whatever is due next.</summary>
    private async Task AdvanceAsync(DateTimeOffset to)
    {
        for (var leapAt = _clock.GetUtcNow() + Tail; _clock.GetUtcNow() is var now && now < to;)
        {
            var woken = _graph.Routes.SelectMany(route => route.Stages).Min(stage => stage.Due) - _clock.GetUptime();
            var step = new[] { to - now, now < leapAt ? Tick : null, woken < Shortest ? Shortest : woken }.Min()!.Value;
            _clock.Advance(step);
            await SettleAsync();
        }
    }

    private Task SettleAsync() => UntilAsync(() => _graph.Routes.All(route => route.IsIdle) && _graph.Endpoints.All(endpoint => endpoint.Outlets.IsSettled));
}
