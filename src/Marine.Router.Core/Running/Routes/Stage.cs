using System.Diagnostics.CodeAnalysis;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Metrics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running.Endpoints;
using Marine.Router.Core.Running.Fragments;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Core.Running.Routes;

/// <summary>Runs one step over batches. A batch that the step leaves alone is handed on without being copied.</summary>
internal sealed class Stage
{
    private readonly IFilter? _filter;
    private readonly ITransform? _transform;
    private readonly IWakes? _sleeper;
    private readonly ISkims? _skimmer;
    private readonly Tallies _dropped;
    private readonly ILog _log;
    private readonly MessageBatch _result = new();
    private readonly MessageBatch _emitted = new();
    private readonly Emitter _emitter;
    private readonly Reassembly? _reassembly;
    private readonly Siblings _siblings;
    private TimeSpan? _sulksUntil;
    private Task? _disposing;

    public Stage(object step, Tallies dropped, ILog log)
    {
        _transform = step as ITransform;
        _filter = _transform is null ? (IFilter)step : null;
        _sleeper = step as IWakes;
        _skimmer = step as ISkims;
        _dropped = dropped.ForStep();
        _log = log;
        _emitter = new Emitter(_emitted, _dropped.Add);
        _reassembly = step is IJoinsFragments joining ? new Reassembly(joining, _dropped) : null;
        _siblings = new Siblings(_dropped);
    }

    /// <summary>What the route file says of it, if it is from one.</summary>
    public StepPlan? Plan { get; init; }

    /// <summary>Its place in its route, from 1.</summary>
    public int Number
    {
        get => _dropped.Step;
        set => _dropped.Step = value;
    }

    /// <summary>How many messages the step has been given, which shows a slow step from a stuck one.</summary>
    public long Progress { get; private set; }

    /// <returns>What passes: the batch itself, or one that is good until the next call.</returns>
    public MessageBatch Run(MessageBatch messages)
    {
        var joined = _reassembly?.Join(messages) ?? messages;
        return joined.HasFragments ? _siblings.Withdraw(Run(joined, _siblings)) : Run(joined, siblings: null);
    }

    /// <inheritdoc cref="IWakes.Due"/>
    public TimeSpan? Due
    {
        get
        {
            try
            {
                return _sleeper?.Due is { } due && due < _sulksUntil ? _sulksUntil : _sleeper?.Due;
            }
            catch (Exception)
            {
                // A step's bug must not reach the input that feeds it.
                return null;
            }
        }
    }

    /// <returns>What the step emits, good until the next call.</returns>
    public MessageBatch Wake(TimeSpan now)
    {
        _result.Clear();
        try
        {
            _sleeper?.Wake(_emitter);
            _result.Add(_emitted);
        }
        catch (Exception e)
        {
            // It is probably still due, and must not be woken a thousand times a second.
            _sulksUntil = now + TimeSpan.FromSeconds(1);
            _dropped.Add(DropReasons.PluginError);
            _log.Warn($"threw {e.GetType().Name} when it was woken: {Words.Cause(e)}");
        }

        _emitted.Clear();
        return _result;
    }

    /// <summary>Counts the fragments that are still waiting for their siblings, when no more will come.</summary>
    public void End() => _reassembly?.End();

    /// <summary>Disposes the step on a thread of the pool, where it can block without holding up the router's exit.</summary>
    public Task StopAsync()
    {
        End();
        return _disposing = Task.Run(DisposeStepAsync);
    }

    public void ReportUnfinished()
    {
        if (_disposing is { IsCompleted: false })
        {
            _log.Warn("gave up waiting for it to stop");
        }
    }

    private static bool Skim([DisallowNull] ref ISkims? step, ref MessageBatch.Enumerator walk)
    {
        var start = walk;
        try
        {
            return step.MoveToDoubtful(ref walk);
        }
        catch (Exception)
        {
            // The message that it throws on is counted when its turn comes. Skimming again would throw once for each message before it.
            step = null;
            walk = start;
            return walk.MoveNext();
        }
    }

    private MessageBatch Run(MessageBatch messages, Siblings? siblings)
    {
        _result.Clear();
        MessageBatch.Position uncopied = default;
        var walk = messages.GetEnumerator();
        var skimmer = siblings is null ? _skimmer : null;
        while (skimmer is not null ? Skim(ref skimmer, ref walk) : walk.MoveNext())
        {
            Progress++;
            var message = walk.Current;
            var verdict = siblings?.Meet(message) ?? Apply(message);
            siblings?.Note(verdict, start: _result.Count + walk.Before.Index - uncopied.Index, count: (verdict.IsPass ? 1 : 0) + _emitted.Count);
            if (verdict.IsPass && _emitted.Count == 0)
            {
                continue;
            }

            _result.Add(messages, uncopied, verdict.IsPass ? walk.After : walk.Before);
            _result.Add(_emitted);
            _emitted.Clear();
            uncopied = walk.After;
            if (verdict.Reason is { } reason)
            {
                _dropped.Add(reason, message);
            }
        }

        if (uncopied.Index == 0)
        {
            return messages;
        }

        _result.Add(messages, uncopied, messages.End);
        return _result;
    }

    private async Task DisposeStepAsync()
    {
        try
        {
            await SingleConnection.DisposeAsync(_filter ?? (object?)_transform);
        }
        catch (Exception e)
        {
            _log.Warn($"failed while stopping: {Words.Cause(e)}");
        }
    }

    private Verdict Apply(in Message message)
    {
        try
        {
            return _filter is not null ? _filter.Judge(message) : _transform!.Apply(message, _emitter);
        }
        catch (Exception e)
        {
            _emitted.Clear();
            _log.Warn($"dropped a message, because the step threw {e.GetType().Name}: {Words.Cause(e)}");
            return Verdict.Drop(DropReasons.PluginError);
        }
    }
}
