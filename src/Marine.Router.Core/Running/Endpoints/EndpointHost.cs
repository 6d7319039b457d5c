using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Metrics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>Keeps one endpoint running, and holds what its connections share.</summary>
internal sealed class EndpointHost : EndpointContext
{
    private readonly TaskCompletionSource _attempted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _inputEnded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Services _services;
    private readonly ILog _stateLog;
    private volatile bool _isListening;
    private volatile bool _isReadingStopped;
    private volatile bool _hasReportedLoss;
    private int _connections;
    private long _lastMessageTicks;
    private string? _lastFailure;

    public EndpointHost(EndpointPlan plan, Services services, BackPressure backPressure, Task started)
    {
        Plan = plan;
        _services = services;
        Clock = services.Clock;
        BackPressure = backPressure;
        Started = started;
        IsBatch = plan is { IsWritten: true, Type.Attribute: EndpointAttribute { CanWait: true } };

        // Two budgets, so that a crowd of clients or a noisy line cannot hide the endpoint going down.
        Log = services.LogFor(plan.Name);
        _stateLog = services.LogFor(plan.Name);
        Dropped = new Tallies(ReportFirstDrop);
        Outlets = new Outlets(this);
        Corrections = new CorrectionWatch(plan.Protocols, Clock);
        string[] expected = [.. IsRead ? [DropReasons.Noise, DropReasons.Cut] : Array.Empty<string>(), .. IsWritten ? [HostDrops.QueueFull] : Array.Empty<string>()];
        Array.ForEach(expected, Dropped.Expect);
    }

    public override string Name => Plan.Name;

    public override bool IsRead => Plan.IsRead;

    public override bool IsWritten => Plan.IsWritten;

    public override IReadOnlyList<Protocol> Protocols => Plan.Protocols;

    public EndpointPlan Plan { get; }

    public TimeProvider Clock { get; }

    public BackPressure BackPressure { get; }

    public ILog Log { get; }

    public Tallies Dropped { get; }

    public CorrectionWatch Corrections { get; }

    /// <summary>The routes that read this endpoint.</summary>
    public ISink[] Routes { get; set; } = [];

    /// <summary>Where routes write to it.</summary>
    public Outlets Outlets { get; }

    /// <summary>Completes when inputs may begin to read.</summary>
    public Task Started { get; }

    /// <summary>Completes when the first attempt has succeeded or failed.</summary>
    public Task Attempted => _attempted.Task;

    /// <summary>Completes when there will never be more to read.</summary>
    public Task InputEnded => _inputEnded.Task;

    /// <summary>Completes when the endpoint is over for good.</summary>
    public Task Ended => _ended.Task;

    public bool IsReadingStopped => _isReadingStopped;

    public bool IsUp => _isListening || Connections > 0;

    public int Connections => Volatile.Read(ref _connections);

    /// <summary>Whether the latest connection was a file or a pipe, which can wait.</summary>
    public bool IsBatch { get; private set; }

    /// <summary>Whether it failed for good, or as a file or pipe failed to take what it was given.</summary>
    public bool HasFailed { get; set; }

    /// <summary>Whether a connection ended, or was left behind, with messages still to deliver.</summary>
    public bool HasLostOutput => _hasReportedLoss || Dropped[HostDrops.Undelivered] > 0;

    public DateTime? LastMessage =>
        Volatile.Read(ref _lastMessageTicks) is > 0 and var ticks ? new DateTime(ticks, DateTimeKind.Utc) : null;

    /// <summary>Makes attempts, with pauses between, until the endpoint ends by itself or the router closes.</summary>
    /// <param name="tryAbort">Called when a file or pipe fails as an output. It stops the router if there is only batch work, and says whether it did.</param>
    /// <param name="closing">Ends the attempts.</param>
    public async Task SuperviseAsync(Func<bool> tryAbort, CancellationToken closing)
    {
        var backoff = new Backoff(Clock);
        IEndpoint? endpoint = null;
        while (!closing.IsCancellationRequested)
        {
            try
            {
                endpoint ??= Plan.Type.Type.IsAssignableTo(typeof(IEndpoint))
                    ? (IEndpoint)CreateComponent()
                    : new SingleConnection(Plan.Type.Name, CreateComponent);
                await endpoint.RunAsync(this, closing);
                break;
            }
            catch (Exception e)
            {
                // The last write may fail just as the router closes, and that too must be told.
                var isFileFailure = IsBatch && IsWritten && e is not OperationCanceledException;
                if (e is PermanentFailureException || (isFileFailure && (closing.IsCancellationRequested || tryAbort())))
                {
                    HasFailed = true;
                    _stateLog.Warn($"failed: {Words.Cause(e)}");
                    break;
                }

                _isListening = false;
                _attempted.TrySetResult();
                ReportFailure(e, closing);
                await backoff.WaitAsync(e as RefusedException, closing);
            }
        }

        _isListening = false;
        _attempted.TrySetResult();
        _inputEnded.TrySetResult();
        _ended.TrySetResult();
        BackPressure.Pulse();
        await SingleConnection.DisposeAsync(endpoint);
    }

    public override void Listening(string place)
    {
        _isListening = true;
        ReportUp($"listening on {place}");
    }

    public override async Task ServeAsync(Connection connection, CancellationToken cancellationToken)
    {
        // The caller may be on the thread that polls the sockets, or inside a route.
        await Task.Yield();
        using var link = new Link(this, connection);
        var isClient = _isListening;
        IsBatch = connection.CanWait;
        Interlocked.Increment(ref _connections);
        if (isClient)
        {
            Log.Info($"{connection.Peer} connected");
        }
        else
        {
            ReportUp($"opened {connection.Peer}");
        }

        try
        {
            await link.RunAsync(cancellationToken);
        }
        finally
        {
            Interlocked.Decrement(ref _connections);
            if (isClient && !cancellationToken.IsCancellationRequested)
            {
                Log.Info($"{connection.Peer} left");
            }
        }
    }

    public override void Drop(string reason) => Dropped.Add(reason);

    /// <summary>Reports a loss that cannot be counted, because the messages had already been handed over.</summary>
    public void ReportLoss(string text)
    {
        _hasReportedLoss = true;
        HasFailed |= IsBatch;
        _stateLog.Warn(text);
    }

    public void StopReading() => _isReadingStopped = true;

    public void EndInput() => _inputEnded.TrySetResult();

    public void NoteMessage(DateTime now) => Volatile.Write(ref _lastMessageTicks, now.Ticks);

    private object CreateComponent() => _services.Create(Plan.Type, Plan.Options, Log);

    private void ReportUp(string text)
    {
        _lastFailure = null;
        _stateLog.Info(text);
        _attempted.TrySetResult();
    }

    private void ReportFailure(Exception failure, CancellationToken closing)
    {
        // A device that stays away for a season gets one line.
        var cause = Words.Cause(failure).TrimEnd('.');
        if (cause != _lastFailure && !closing.IsCancellationRequested)
        {
            _stateLog.Warn($"down, and retrying: {cause}");
        }

        _lastFailure = cause;
    }

    private void ReportFirstDrop(string reason)
    {
        if (reason is not (HostDrops.NoConnection or HostDrops.Undelivered))
        {
            Log.Warn($"first drop for the reason '{reason}'; the rest are only counted");
        }
    }
}
