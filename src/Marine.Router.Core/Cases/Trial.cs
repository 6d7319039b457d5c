using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running;
using Marine.Router.Core.Running.Queues;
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

    private readonly FakeTimeProvider _clock = new(Start);
    private readonly Dictionary<string, StandIn> _standIns;
    private readonly Graph _graph;

    /// <exception cref="StartException">A step's constructor threw.</exception>
    public Trial(Plan plan, Catalog catalog, ILogger logger)
    {
        _standIns = plan.Endpoints.ToDictionary(endpoint => endpoint.Name, endpoint => new StandIn(endpoint));
        var endpoints = plan.Endpoints.Select(endpoint => endpoint with { StandIn = _standIns[endpoint.Name], Common = endpoint.Common with { LineRate = null } });
        _graph = new Graph(plan with { Endpoints = [.. endpoints] }, new Services(catalog, _clock, logger));
    }

    /// <exception cref="TimeoutException">A step is stuck.</exception>
    public async Task<TrialResult> RunAsync(Case wanted)
    {
        using var stop = new CancellationTokenSource();
        var running = _graph.RunAsync(stop.Token);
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
        await running.WaitAsync(Patience);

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

    /// <summary>The inputs' timers all fall due soon after a message, and each must see its own time. After that the clock may leap.</summary>
    private async Task AdvanceAsync(DateTimeOffset to)
    {
        for (var leapAt = _clock.GetUtcNow() + Tail; _clock.GetUtcNow() is var now && now < to;)
        {
            _clock.SetUtcNow(now < leapAt && now + Tick < to ? now + Tick : to);
            await SettleAsync();
        }
    }

    private Task SettleAsync() => UntilAsync(() => _graph.Endpoints.All(endpoint => endpoint.Feed.FlowAt(Level.Drained) is Flow.Free or Flow.Absent));
}
