using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Metrics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Core.Watching;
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
    private readonly Services _services;
    private readonly BackPressure _backPressure;
    private volatile Stage[] _stages = [];
    private Alarm? _alarm;
    private volatile ISink[] _sinks = [];
    private volatile MessageQueue? _inbox;
    private long _messagesIn;
    private long _messagesOut;
    private long _bytesOut;
    private volatile bool _isStopped;

    public Route(string name, Services services, BackPressure backPressure)
    {
        (Name, _services, _backPressure) = (name, services, backPressure);
        Dropped = new Tallies { Tap = Tap };
        Dropped.Expect(DropReasons.PluginError);
    }

    public string Name { get; }

    public IReadOnlyList<Stage> Stages => _stages;

    public IReadOnlyList<string> StepNames => [.. _stages.Select(stage => stage.Plan?.Step.Name ?? "")];

    public Tap Tap { get; } = new();

    public Tallies Dropped { get; }

    public Tallies Events { get; } = new();

    public long MessagesIn => Volatile.Read(ref _messagesIn);

    public long MessagesOut => Volatile.Read(ref _messagesOut);

    public long BytesOut => Volatile.Read(ref _bytesOut);

    /// <summary>Held while a step is woken and what it emits goes on, as a <see cref="Endpoints.Feed.Gate"/> is for an input.</summary>
    public Lock WakeGate { get; } = new();

    /// <summary>Whether it has finished with all that has been delivered to it.</summary>
    public bool IsIdle => _inbox?.IsIdle != false;

    /// <exception cref="StartException">The step's constructor threw.</exception>
    public Stage CreateStage(StepPlan plan)
    {
        var log = _services.LogFor($"route {Name}, step {plan.Step.Name}");
        try
        {
            return new Stage(_services.Create(plan.Step, plan.Options, log, Events), Dropped, log) { Plan = plan };
        }
        catch (Exception e)
        {
            throw new StartException($"step '{plan.Step.Name}' of route '{Name}' cannot start: {Words.Cause(e)}", e);
        }
    }

    /// <summary>Takes on other steps and sinks, while nothing is being delivered.</summary>
    public void Wire(Stage[] stages, ISink[] sinks)
    {
        for (var i = 0; i < stages.Length; i++)
        {
            stages[i].Number = i + 1;
        }

        (_stages, _sinks) = (stages, sinks);
        var mayBlock = !stages.All(stage => stage.Plan?.Step.Attribute is StepAttribute { NeverBlocks: true });
        if (mayBlock && _inbox is null)
        {
            _ = WorkAsync(_inbox = new MessageQueue(new(EndpointOptions.DefaultQueue.Bytes), Dropped, _backPressure, _services.Clock));
        }
        else if (!mayBlock && _inbox is { IsIdle: true } needless)
        {
            _inbox = null;
            needless.Close();
        }
    }

    /// <summary>Starts waking the steps that ask for it, once the outputs have had their chance to open.</summary>
    public void StartWaking()
    {
        // A route that is busy sets its alarm when it has finished.
        if (_stages.Any(stage => stage.Plan?.Step.Type.IsAssignableTo(typeof(IWakes)) == true))
        {
            _alarm ??= new Alarm(_services.Clock, Wake);
            if (_gate.TryEnter(TimeSpan.FromMilliseconds(100)))
            {
                SetAlarm();
                _gate.Exit();
            }
        }
    }

    public void Deliver(MessageBatch messages)
    {
        Interlocked.Add(ref _messagesIn, messages.Count);
        Tap.Catch?.Add(Side.In, messages);
        if (_inbox is { } inbox)
        {
            inbox.Add(messages);
        }
        else
        {
            Run(messages);
        }
    }

    public Flow FlowAt(Level level)
    {
        // Messages move downstream while this looks, so the inbox is asked first.
        var own = _inbox?.FlowAt(level, _stages.Sum(stage => stage.Progress));
        return own is null or Flow.Free ? _sinks.FlowAt(level) : own.Value;
    }

    /// <summary>Counts what is still waiting as dropped, and disposes the steps unless one is stuck.</summary>
    public Task StopAsync()
    {
        _inbox?.Close();
        if (!TryCatchUp(thenStop: true))
        {
            _inbox?.Abandon();
            return Task.CompletedTask;
        }

        return Task.WhenAll(_stages.Select(stage => stage.StopAsync()));
    }

    /// <summary>Disposes steps that the route no longer has, unless it is still stuck in one.</summary>
    public Task RetireAsync(Stage[] stages) =>
        stages.Length > 0 && TryCatchUp(thenStop: false) ? Task.WhenAll(stages.Select(stage => stage.StopAsync())) : Task.CompletedTask;

    /// <summary>Waits a moment for the batch in hand.</summary>
    private bool TryCatchUp(bool thenStop)
    {
        if (!_gate.TryEnter(TimeSpan.FromMilliseconds(100)))
        {
            return false;
        }

        _isStopped |= thenStop;
        (thenStop ? _alarm : null)?.Stop();
        _gate.Exit();
        return true;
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
                Dropped.Add(HostDrops.Undelivered, messages);
                return;
            }

            Pass(messages, _stages);
            SetAlarm();
        }
    }

    private void Wake()
    {
        lock (WakeGate)
        {
            lock (_gate)
            {
                var (stages, now) = (_isStopped ? [] : _stages, _services.Clock.GetUptime());
                for (var i = 0; i < stages.Length; i++)
                {
                    if (stages[i].Due <= now)
                    {
                        Pass(stages[i].Wake(now), stages.AsSpan(i + 1));
                    }
                }

                _alarm!.NoteRung();
                SetAlarm();
            }
        }
    }

    private void SetAlarm()
    {
        foreach (var stage in _alarm is null || _isStopped ? [] : _stages)
        {
            if (stage.Due is { } due)
            {
                _alarm!.RingBy(due);
            }
        }
    }

    private void Pass(MessageBatch messages, ReadOnlySpan<Stage> stages)
    {
        foreach (var stage in stages)
        {
            messages = stage.Run(messages);
        }

        if (messages.Count == 0)
        {
            return;
        }

        _messagesOut += messages.Count;
        _bytesOut += messages.Bytes.Length;
        Tap.Catch?.Add(Side.Out, messages);
        foreach (var sink in _sinks)
        {
            sink.Deliver(messages);
        }
    }
}
