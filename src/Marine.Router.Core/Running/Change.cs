using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running.Endpoints;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Core.Running.Routes;

namespace Marine.Router.Core.Running;

/// <summary>The difference between what runs and a new plan.</summary>
/// <remarks>
/// An endpoint that is written as before keeps its connections. A route that keeps its name keeps its
/// counters, and those of its steps that are written as before keep what they remember.
/// </remarks>
internal sealed class Change
{
    /// <summary>How long the inputs may be held up by a step that is busy. Past that, its backlog goes on through the new wiring.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(250);

    private readonly Shape _old;
    private readonly List<Stage[]> _stages = [];
    private readonly List<Stage> _created = [];
    private readonly TaskCompletionSource<bool> _applied = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <exception cref="StartException">The plan cannot take over; the message says why.</exception>
    public Change(Shape old, Plan plan, Services services, BackPressure backPressure)
    {
        _old = old;
        var endpoints = old.Endpoints.ToDictionary(endpoint => endpoint.Name);
        var routes = old.Routes.ToDictionary(route => route.Name);
        Shape = new Shape(
            plan,
            [.. plan.Endpoints.Select(wanted => Kept(endpoints.GetValueOrDefault(wanted.Name), wanted) ?? new EndpointHost(wanted, services, backPressure, Applied))],
            [.. plan.Routes.Select(wanted => routes.GetValueOrDefault(wanted.Name) ?? new Route(wanted.Name, services, backPressure))]);
        try
        {
            for (var i = 0; i < plan.Routes.Count; i++)
            {
                _stages.Add(StagesFor(Shape.Routes[i], plan.Routes[i]));
            }
        }
        catch (StartException)
        {
            Abandon();
            throw;
        }

        Arriving = [.. Shape.Endpoints.Except(old.Endpoints)];
        Leaving = new Departure(
            [.. old.Endpoints.Except(Shape.Endpoints)],
            [.. old.Routes.Except(Shape.Routes)],
            [.. Shape.Routes.Select((route, i) => (route, route.Stages.Except(_stages[i]).ToArray()))]);
    }

    public Shape Shape { get; }

    public IReadOnlyList<EndpointHost> Arriving { get; }

    public Departure Leaving { get; }

    /// <summary>Completes when the arriving endpoints have had their first attempts, or with false if the change is abandoned.</summary>
    public Task<bool> Applied => _applied.Task;

    /// <summary>What it does, in words for the log; or null if it does nothing.</summary>
    public string? Describe()
    {
        var (opened, closed) = (Arriving.Select(endpoint => endpoint.Name).ToList(), Leaving.Endpoints.Select(endpoint => endpoint.Name).ToList());
        var before = _old.Plan.Routes.ToDictionary(route => route.Name);
        (string Verb, IEnumerable<string> Names)[] parts =
        [
            ("opened", opened.Except(closed)),
            ("reopened", opened.Intersect(closed)),
            ("closed", closed.Except(opened)),
            ("added route", Shape.Plan.Routes.Select(route => route.Name).Except(before.Keys)),
            ("changed route", Shape.Plan.Routes.Where(route => before.GetValueOrDefault(route.Name)?.IsWrittenAs(route) == false).Select(route => route.Name)),
            ("removed route", Leaving.Routes.Select(route => route.Name)),
            ("changed", _old.Plan.Http?.IsWrittenAs(Shape.Plan.Http) ?? Shape.Plan.Http is null ? [] : ["http"]),
        ];
        var said = string.Join("; ", parts.Where(part => part.Names.Any()).Select(part => $"{part.Verb} {Words.List([.. part.Names])}"));
        return said == "" ? null : said;
    }

    /// <summary>Rewires the graph between two reads of every input, so that each message goes wholly by the old wiring or wholly by the new.</summary>
    public void Switch()
    {
        foreach (var endpoint in Arriving)
        {
            endpoint.Outlets.HoldUntilOpen();
        }

        foreach (var endpoint in Leaving.Endpoints)
        {
            endpoint.StopReading();
        }

        for (var i = 0; i < Shape.Endpoints.Count; i++)
        {
            Shape.Endpoints[i].Become(Shape.Plan.Endpoints[i]);
        }

        // These are waits for other threads, so they go by the real clock.
        var deadline = Environment.TickCount64 + (long)LongestPause.TotalMilliseconds;
        int Left() => (int)Math.Max(0, deadline - Environment.TickCount64);
        var paused = _old.Endpoints.Select(endpoint => endpoint.Feed.Gate).Concat(_old.Routes.Select(route => route.WakeGate)).Where(gate => gate.TryEnter(Left())).ToList();
        try
        {
            SpinWait.SpinUntil(() => _old.Routes.All(route => route.IsIdle), Left());
            Wire();
        }
        finally
        {
            paused.ForEach(gate => gate.Exit());
        }
    }

    /// <summary>Joins the parts as the plan says.</summary>
    public void Wire()
    {
        var endpoints = Shape.Endpoints.ToDictionary(endpoint => endpoint.Name);
        var wired = Shape.Plan.Routes.Zip(Shape.Routes, (wanted, route) => (Wanted: wanted, Route: route)).ToList();
        for (var i = wired.Count - 1; i >= 0; i--)
        {
            var (wanted, route) = wired[i];
            var followers = wired.Where(other => other.Wanted.FromRoutes.Contains(route.Name)).Select(other => other.Route);
            route.Wire(_stages[i], [.. wanted.To.Select(name => endpoints[name].Outlets), .. followers]);
        }

        foreach (var endpoint in Shape.Endpoints)
        {
            endpoint.Feed.Routes = [.. wired.Where(reader => reader.Wanted.FromEndpoints.Contains(endpoint.Name)).Select(reader => reader.Route)];
        }

        foreach (var endpoint in Leaving.Endpoints)
        {
            endpoint.Feed.Routes = [];
        }
    }

    /// <summary>Lets the arriving inputs read, and gives up on the outputs that have not opened.</summary>
    public void Finish()
    {
        foreach (var endpoint in Arriving)
        {
            endpoint.Outlets.StopHolding();
        }

        foreach (var route in Shape.Routes)
        {
            route.StartWaking();
        }

        _applied.SetResult(true);
    }

    /// <summary>Disposes the steps that were made for a change which will never be applied.</summary>
    public void Abandon()
    {
        _created.ForEach(stage => _ = stage.StopAsync());
        _applied.TrySetResult(false);
    }

    private static EndpointHost? Kept(EndpointHost? running, EndpointPlan wanted) =>
        running?.CanBecome(wanted) != false ? running
        : running is { IsRead: true, IsBatch: true, InputEnded.IsCompleted: false } && wanted.IsRead && running.Plan.Claims.Intersect(wanted.Claims).Any()
            ? throw new StartException($"{running.Name} is a file or a pipe that is being read, and would lose its place; leave it as it was, or restart the router")
        : null;

    private Stage[] StagesFor(Route route, RoutePlan plan)
    {
        var spare = route.Stages.ToList();
        var stages = new Stage[plan.Steps.Count];
        for (var i = 0; i < stages.Length; i++)
        {
            var step = plan.Steps[i];
            stages[i] = spare.Find(stage => stage.Plan?.Wording == step.Wording) ?? route.CreateStage(step);
            if (!spare.Remove(stages[i]))
            {
                _created.Add(stages[i]);
            }
        }

        return stages;
    }
}
