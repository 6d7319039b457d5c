using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Metrics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Core.Running.Routes;

/// <summary>A running route: its steps, and the outputs and routes that follow.</summary>
/// <remarks>
/// If no step can block, the route runs on the thread that delivers to it. Otherwise it has an inbox and
/// a thread of the pool, so that it stalls alone. Its lock is held while it delivers onwards, which
/// cannot deadlock because the graph has no cycle.
/// </remarks>
internal sealed class Route : ISink
{
    private readonly Lock _gate = new();
    private readonly Stage[] _stages;
    private readonly MessageQueue? _inbox;
    private long _messagesIn;
    private long _messagesOut;
    private long _bytesOut;
    private bool _isStopped;

    /// <exception cref="StartException">A step's constructor threw.</exception>
    public Route(RoutePlan plan, Services services, BackPressure backPressure)
    {
        Name = plan.Name;
        _stages = [.. plan.Steps.Select(step => CreateStage(step, services))];
        if (!plan.Steps.All(step => step.Step.Attribute is StepAttribute { NeverBlocks: true }))
        {
            _inbox = new MessageQueue(new(EndpointOptions.DefaultQueue.Bytes), Dropped, backPressure, services.Clock);
            _ = WorkAsync(_inbox);
        }

        Dropped.Expect(DropReasons.PluginError);
    }

    public string Name { get; }

    public ISink[] Sinks { get; set; } = [];

    public Tallies Dropped { get; } = new();

    public Tallies Events { get; } = new();

    public long MessagesIn => Volatile.Read(ref _messagesIn);

    public long MessagesOut => Volatile.Read(ref _messagesOut);

    public long BytesOut => Volatile.Read(ref _bytesOut);

    public void Deliver(MessageBatch messages)
    {
        Interlocked.Add(ref _messagesIn, messages.Count);
        if (_inbox is null)
        {
            Run(messages);
        }
        else
        {
            _inbox.Add(messages);
        }
    }

    public Flow FlowAt(Level level)
    {
        // Messages move downstream while this looks, so the inbox is asked first.
        var own = _inbox?.FlowAt(level, _stages.Sum(stage => stage.Progress));
        return own is null or Flow.Free ? Sinks.FlowAt(level) : own.Value;
    }

    /// <summary>Counts what is still waiting as dropped, and disposes the steps unless one is stuck.</summary>
    public Task StopAsync()
    {
        _inbox?.Close();
        if (!_gate.TryEnter(TimeSpan.FromMilliseconds(100)))
        {
            _inbox?.Abandon();
            return Task.CompletedTask;
        }

        _isStopped = true;
        _gate.Exit();
        return Task.WhenAll(_stages.Select(stage => stage.StopAsync()));
    }

    public void ReportUnfinished() => Array.ForEach(_stages, stage => stage.ReportUnfinished());

    private Stage CreateStage(StepPlan plan, Services services)
    {
        var log = services.LogFor($"route {Name}, step {plan.Step.Name}");
        try
        {
            return new Stage(services.Create(plan.Step, plan.Options, log, Events), Dropped, log);
        }
        catch (Exception e)
        {
            throw new StartException($"step '{plan.Step.Name}' of route '{Name}' cannot start: {Words.Cause(e)}", e);
        }
    }

    private async Task WorkAsync(MessageQueue inbox)
    {
        while (await inbox.WaitAsync().ConfigureAwait(false))
        {
            while (inbox.Take() is { } messages)
            {
                Run(messages);
            }
        }
    }

    private void Run(MessageBatch messages)
    {
        lock (_gate)
        {
            if (_isStopped)
            {
                Dropped.Add(HostDrops.Undelivered, messages.Count);
                return;
            }

            foreach (var stage in _stages)
            {
                messages = stage.Run(messages);
            }

            if (messages.Count == 0)
            {
                return;
            }

            _messagesOut += messages.Count;
            _bytesOut += messages.Bytes.Length;
            foreach (var sink in Sinks)
            {
                sink.Deliver(messages);
            }
        }
    }
}
