using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Metrics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Core.Watching;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>Keeps one endpoint running, and holds what its connections share.</summary>
internal sealed class EndpointHost
{
    private readonly TaskCompletionSource _attempted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _inputEnded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _closing = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly HashSet<Link> _links = [];
    private readonly PluginContext _context;
    private readonly Services _services;
    private readonly ILog _stateLog;
    private volatile bool _isListening;
    private volatile bool _isLinkDown;
    private volatile bool _keepsLink;
    private volatile bool _isReadingStopped;
    private volatile bool _hasReportedLoss;
    private int _connections;
    private long _lastMessageTicks;
    private long _bytesHeard;
    private string? _lastFailure;
    private Action? _onEnded;
    private Task _running = Task.CompletedTask;

    public EndpointHost(EndpointPlan plan, Services services, BackPressure backPressure, Task started)
    {
        Plan = plan;
        _services = services;
        _context = new PluginContext(this);
        Clock = services.Clock;
        BackPressure = backPressure;
        Started = started;
        IsBatch = plan is { IsWritten: true, Type.Attribute: EndpointAttribute { CanWait: true } };

        // Two budgets, so that a crowd of clients or a noisy line cannot hide the endpoint going down.
        Log = services.LogFor(plan.Name);
        _stateLog = services.LogFor(plan.Name);
        Dropped = new Tallies(ReportFirstDrop) { Tap = Tap };
        Feed = new Feed(Tap);
        Since = Clock.GetUptime();
        Outlets = new Outlets(this);
        Corrections = new CorrectionWatch(plan.Protocols, Clock);
        string[] expected = [.. IsRead ? [DropReasons.Noise, DropReasons.Cut] : Array.Empty<string>(), .. IsWritten ? [HostDrops.QueueFull] : Array.Empty<string>()];
        Array.ForEach(expected, Dropped.Expect);
    }

    public string Name => Plan.Name;

    public bool IsRead => Plan.IsRead;

    public bool IsWritten => Plan.IsWritten;

    public IReadOnlyList<Protocol> Protocols => Plan.Protocols;

    public EndpointPlan Plan { get; private set; }

    /// <inheritdoc cref="EndpointContext.Standby"/>
    public Action<MessageBatch>? Standby => _context.Standby;

    public Tap Tap { get; } = new();

    /// <summary>When it was made, by the steady clock.</summary>
    public TimeSpan Since { get; }

    /// <summary>The latest thing that went wrong, even if it has mended since.</summary>
    public Trouble? LastTrouble { get; private set; }

    /// <summary>All that has been received, whether or not it made messages.</summary>
    public long BytesHeard => Volatile.Read(ref _bytesHeard);

    public TimeProvider Clock { get; }

    public BackPressure BackPressure { get; }

    public ILog Log { get; }

    public Tallies Dropped { get; }

    public CorrectionWatch Corrections { get; }

    /// <summary>Where routes read it.</summary>
    public Feed Feed { get; }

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

    public bool IsUp => _isListening || (Connections > 0 && !_isLinkDown);

    public int Connections => Volatile.Read(ref _connections);

    /// <summary>Whether the latest connection was a file or a pipe, which can wait.</summary>
    public bool IsBatch { get; private set; }

    /// <summary>Whether it failed for good, or as a file or pipe failed to take what it was given.</summary>
    public bool HasFailed { get; set; }

    /// <summary>Whether a connection ended, or was left behind, with messages still to deliver.</summary>
    public bool HasLostOutput => _hasReportedLoss || Dropped[HostDrops.Undelivered] > 0;

    public DateTime? LastMessage =>
        Volatile.Read(ref _lastMessageTicks) is > 0 and var ticks ? new DateTime(ticks, DateTimeKind.Utc) : null;

    /// <summary>Starts making attempts, with pauses between, until the endpoint ends by itself or is closed.</summary>
    /// <param name="tryAbort">Called when a file or pipe fails as an output. It stops the router if there is only batch work, and says whether it did.</param>
    /// <param name="ended">Called when its input has ended, and when all of it has.</param>
    public void Open(Func<bool> tryAbort, Action ended)
    {
        _onEnded = ended;
        _running = RunAsync();

        async Task RunAsync()
        {
            using var closing = new CancellationTokenSource();
            var supervising = Task.Run(() => SuperviseAsync(tryAbort, closing.Token));
            await _closing.Task;
            await Task.WhenAll(closing.CancelAsync(), supervising);
        }
    }

    public Task CloseAsync()
    {
        _closing.TrySetResult();
        return _running;
    }

    /// <summary>Whether it can serve a new plan as it stands.</summary>
    public bool CanBecome(EndpointPlan plan) =>
        plan.Wording == Plan.Wording && ((plan.IsRead, plan.IsWritten) == (IsRead, IsWritten) || (IsUp && _context.AgreesWith(plan)));

    /// <summary>Starts or stops being read or written, as a plan that it <see cref="CanBecome"/> says.</summary>
    public void Become(EndpointPlan plan)
    {
        Plan = Plan with { IsRead = plan.IsRead, IsWritten = plan.IsWritten };
        lock (_links)
        {
            foreach (var link in _links)
            {
                try
                {
                    link.Adapt();
                }
                catch (Exception e)
                {
                    // A protocol's bug must not stop the reload half way.
                    _stateLog.Warn(NoteTrouble($"cannot start writing: {Words.Cause(e)}"));
                }
            }
        }
    }

    /// <inheritdoc cref="EndpointContext.Listening"/>
    public void Listening(string place)
    {
        _isListening = true;
        ReportUp($"listening on {place}");
    }

    /// <inheritdoc cref="EndpointContext.ServeAsync"/>
    public async Task ServeAsync(Connection connection, CancellationToken cancellationToken)
    {
        // The caller may be on the thread that polls the sockets, or inside a route.
        await Task.Yield();
        using var link = new Link(this, connection);
        var isClient = _isListening;
        IsBatch = connection.CanWait;
        lock (_links)
        {
            link.Adapt();
            _links.Add(link);
        }

        Interlocked.Increment(ref _connections);
        if (isClient)
        {
            Log.Info($"{connection.Peer} connected");
        }
        else if (_keepsLink)
        {
            _attempted.TrySetResult();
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
            lock (_links)
            {
                _links.Remove(link);
            }

            Interlocked.Decrement(ref _connections);
            if (isClient && !cancellationToken.IsCancellationRequested)
            {
                Log.Info($"{connection.Peer} left");
            }
        }
    }

    /// <inheritdoc cref="EndpointContext.KeepLinkAsync"/>
    public async Task KeepLinkAsync(Func<Action<string>, CancellationToken, Task> attempt, CancellationToken cancellationToken)
    {
        (_keepsLink, _isLinkDown) = (true, true);
        var backoff = new Backoff(Clock);
        while (!cancellationToken.IsCancellationRequested)
        {
            try
            {
                await Task.Run(() => attempt(Opened, cancellationToken), cancellationToken);
                break;
            }
            catch (Exception e)
            {
                _isLinkDown = true;
                ReportFailure(e, cancellationToken);
                await backoff.WaitAsync(e as RefusedException, cancellationToken);
            }
        }

        void Opened(string peer)
        {
            (_isLinkDown, _lastFailure) = (false, null);
            _stateLog.Info($"opened {peer}");
        }
    }

    /// <summary>Reports a loss that cannot be counted, because the messages had already been handed over.</summary>
    public void ReportLoss(string text)
    {
        if (_context.KeepsUndelivered)
        {
            return;
        }

        _hasReportedLoss = true;
        HasFailed |= IsBatch;
        _stateLog.Warn(NoteTrouble(text));
    }

    public void StopReading() => _isReadingStopped = true;

    public void EndInput()
    {
        _inputEnded.TrySetResult();
        _onEnded?.Invoke();
    }

    public void NoteHeard(int bytes) => Interlocked.Add(ref _bytesHeard, bytes);

    public void NoteMessage(DateTime now) => Volatile.Write(ref _lastMessageTicks, now.Ticks);

    private async Task SuperviseAsync(Func<bool> tryAbort, CancellationToken closing)
    {
        var backoff = new Backoff(Clock);
        IEndpoint? endpoint = null;
        while (!closing.IsCancellationRequested)
        {
            try
            {
                endpoint ??= Plan.StandIn
                    ?? (Plan.Type.Type.IsAssignableTo(typeof(IEndpoint)) ? (IEndpoint)CreateComponent() : new SingleConnection(Plan.Type.Name, CreateComponent));
                await endpoint.RunAsync(_context, closing);
                break;
            }
            catch (Exception e)
            {
                // The last write may fail just as the router closes, and that too must be told.
                var isFileFailure = IsBatch && IsWritten && e is not OperationCanceledException;
                if (e is PermanentFailureException || (isFileFailure && (closing.IsCancellationRequested || tryAbort())))
                {
                    HasFailed = true;
                    _stateLog.Warn($"failed: {NoteTrouble(Words.Cause(e))}");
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
        _ended.TrySetResult();
        EndInput();
        BackPressure.Pulse();
        await SingleConnection.DisposeAsync(endpoint);
    }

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
        var cause = NoteTrouble(Words.Cause(failure).TrimEnd('.'));
        if (cause != _lastFailure && !closing.IsCancellationRequested)
        {
            _stateLog.Warn($"down, and retrying: {cause}");
        }

        _lastFailure = cause;
    }

    private string NoteTrouble(string text) => (LastTrouble = new Trouble(text, Clock.GetUptime())).Text;

    private void ReportFirstDrop(string reason)
    {
        var text = $"first drop for the reason '{reason}'; the rest are only counted";

        // Whoever listens to a group that it sends to hears itself, and nothing is lost.
        if (reason == DropReasons.Echo)
        {
            Log.Info(text);
        }
        else if (reason is not (HostDrops.NoConnection or HostDrops.Undelivered))
        {
            Log.Warn(text);
        }
    }
}

/// <summary>Something that went wrong at an endpoint, and when by the steady clock.</summary>
internal sealed record Trouble(string Text, TimeSpan At);
