using System.Collections.Concurrent;
using System.Text;
using System.Threading.Channels;
using Marine.Router.Core.Running;
using Marine.Router.Core.Running.Endpoints;
using Marine.Router.Core.Running.Routes;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Router.Core.Tests.Running;

/// <summary>A running graph on a fake clock. It is the clock, so that the fake components can find it.</summary>
internal sealed class Rig : FakeTimeProvider, ILogger, IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, FakePeer> _peers = new();
    private readonly CancellationTokenSource _stop = new();

    public Rig(string yaml)
    {
        Services = new Services(Compiler.Catalog, this, this);
        Graph = new Graph(Compiler.Plan(yaml), Services);
        Running = Task.Run(() => Graph.RunAsync(_stop.Token));
    }

    public Services Services { get; }

    public Graph Graph { get; }

    public Task Running { get; }

    public ConcurrentQueue<string> Log { get; } = new();

    /// <summary>Holds up the `stuck` step until it is set.</summary>
    public ManualResetEventSlim Unstuck { get; } = new();

    public FakePeer this[string endpoint] => _peers.GetOrAdd(endpoint, _ => new FakePeer());

    public Route Route(string name) => Graph.Routes.Single(route => route.Name == name);

    public EndpointHost Endpoint(string name) => Graph.Endpoints.Single(endpoint => endpoint.Name == name);

    /// <summary>Lets fake time pass, a second at a go, until the condition holds.</summary>
    public Task AdvanceUntil(Func<bool> condition) => Wait.Until(() =>
    {
        Advance(condition() ? TimeSpan.Zero : TimeSpan.FromSeconds(1));
        return condition();
    });

    /// <returns>What changed.</returns>
    public async Task<string> ReloadAsync(string yaml)
    {
        var change = Graph.Prepare(Compiler.Plan(yaml));
        Assert.True(await Graph.ApplyAsync(change).WaitAsync(Wait.Deadline));
        return change.Describe();
    }

    public Task StopAsync() => _stop.CancelAsync();

    public async ValueTask DisposeAsync()
    {
        Unstuck.Set();
        await _stop.CancelAsync();
        await AdvanceUntil(() => Running.IsCompleted);
        await Running;
    }

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) => Log.Enqueue(formatter(state, exception));
}

/// <summary>The far end of a fake endpoint.</summary>
internal sealed class FakePeer : IInput, IOutput
{
    private readonly StringBuilder _received = new();
    private TaskCompletionSource<Intake> _intake = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Channel<Exception> _endings = Channel.CreateUnbounded<Exception>();

    /// <summary>Completes a write. Set it to something that does not, and the peer has stopped reading.</summary>
    public Task Reading { get; set; } = Task.CompletedTask;

    public bool IsAway { get; set; }

    /// <summary>Completes the output's last flush.</summary>
    public Task Finishing { get; set; } = Task.CompletedTask;

    public long BytesInTransit { get; set; }

    public bool Discards { get; set; }

    public ConcurrentQueue<DateTimeOffset> Attempts { get; } = new();

    public Task<Intake> Intake => _intake.Task.WaitAsync(Wait.Deadline);

    public string[] Received
    {
        get
        {
            lock (_received)
            {
                return _received.ToString().Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
            }
        }
    }

    public async Task SendAsync(params string[] lines) => await (await Intake).WriteAsync(Wire.Bytes(Wire.Lines(lines)));

    /// <summary>Ends the input, with a failure or without.</summary>
    public void End(Exception failure = null)
    {
        _intake = failure is null ? _intake : new(TaskCreationOptions.RunContinuationsAsynchronously);
        _endings.Writer.TryWrite(failure);
    }

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        _intake.TrySetResult(intake);
        if (await _endings.Reader.ReadAsync(cancellationToken) is { } failure)
        {
            throw failure;
        }
    }

    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        lock (_received)
        {
            _received.Append(Discards ? null : Wire.Text(messages.Bytes.Span));
        }

        return new ValueTask(Reading.WaitAsync(cancellationToken));
    }

    public ValueTask CompleteAsync(CancellationToken cancellationToken) => new(Finishing.WaitAsync(cancellationToken));
}

[Endpoint("fake")]
internal sealed class FakeEndpoint(FakeEndpoint.Options options, TimeProvider rig) : IEndpoint
{
    public sealed record Options
    {
        public bool Batch { get; init; }

        public bool Datagram { get; init; }

        public int AwayFor { get; init; }

        public TimeSpan? IdleTimeout { get; init; }
    }

    public Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        var peer = ((Rig)rig)[context.Name];
        peer.Attempts.Enqueue(rig.GetUtcNow());
        var connection = new Connection("peer") { Input = peer, Output = peer, NeverBlocks = true, CanWait = options.Batch, IsDatagram = options.Datagram, IdleTimeout = options.IdleTimeout };
        return peer.IsAway || peer.Attempts.Count <= options.AwayFor
            ? throw new IOException("nobody there")
            : context.ServeAsync(connection, cancellationToken);
    }
}

[Step("stuck")]
internal sealed class StuckStep(TimeProvider rig) : IFilter
{
    public Verdict Judge(in Message message)
    {
        ((Rig)rig).Unstuck.Wait();
        return Verdict.Pass;
    }
}

[Step("slow-to-stop", NeverBlocks = true)]
internal sealed class SlowToStopStep(TimeProvider rig) : IFilter, IAsyncDisposable
{
    public Verdict Judge(in Message message) => Verdict.Pass;

    public ValueTask DisposeAsync()
    {
        ((Rig)rig).Log.Enqueue("disposing");
        ((Rig)rig).Unstuck.Wait();
        return ValueTask.CompletedTask;
    }
}

/// <summary>Emits a copy of each message, and then throws if it is a heading.</summary>
[Step("fragile", NeverBlocks = true)]
internal sealed class FragileStep : ITransform
{
    public Verdict Apply(in Message message, Emitter emitter)
    {
        emitter.Emit(message);
        return message.Type.Is("HDT"u8) ? throw new InvalidOperationException("no headings") : Verdict.Consumed;
    }
}

/// <summary>Throws at a heading, whether it skims or judges.</summary>
[Step("fragile-skimmer", NeverBlocks = true)]
internal sealed class FragileSkimmer(TimeProvider rig) : IFilter, ISkims
{
    public Verdict Judge(in Message message) => message.Type.Is("HDT"u8) ? throw new InvalidOperationException("no headings") : Verdict.Pass;

    public bool MoveToDoubtful(ref MessageBatch.Enumerator walk)
    {
        ((Rig)rig).Log.Enqueue("skimming");
        while (walk.MoveNext())
        {
            Judge(walk.Current);
        }

        return false;
    }
}

[Step("blurt", NeverBlocks = true)]
internal sealed class BlurtStep : IFilter
{
    public Verdict Judge(in Message message) => Verdict.Drop(Wire.Text(message.Bytes).Trim());
}
