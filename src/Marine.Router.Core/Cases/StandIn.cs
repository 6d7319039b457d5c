using System.Collections.Concurrent;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Cases;

/// <summary>Takes an endpoint's place in a test: it opens nothing, says what it is told to, and keeps what it is sent.</summary>
internal sealed class StandIn(EndpointPlan plan) : IEndpoint, IInput, IOutput
{
    private readonly TaskCompletionSource<Intake> _intake = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentQueue<string> _lines = new();
    private readonly MessageBatch _frames = new();
    private Deframer? _binary;

    public Task<Intake> Intake => _intake.Task;

    public int Connections => plan.Type.IsServer ? 2 : 1;

    public IReadOnlyList<string> Lines => [.. _lines];

    // A server has one client that talks and another that listens, since those hear each other.
    public Task RunAsync(EndpointContext context, CancellationToken cancellationToken) => plan.Type.IsServer
        ? Task.WhenAll(
            context.ServeAsync(new Connection("talker") { Input = this }, cancellationToken),
            context.ServeAsync(new Connection("listener") { Output = this, NeverBlocks = true }, cancellationToken))
        : context.ServeAsync(new Connection("peer") { Input = this, Output = this, NeverBlocks = true }, cancellationToken);

    public Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        _intake.SetResult(intake);
        return Task.Delay(Timeout.Infinite, cancellationToken);
    }

    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        foreach (var message in messages)
        {
            if (message.Protocol is { Framing: Framing.Binary, Name: var name } && plan.Protocols.Any(spoken => spoken.Name == name))
            {
                KeepFrames(message);
            }
            else
            {
                _lines.Enqueue(CaseLines.Of(message));
            }
        }

        return ValueTask.CompletedTask;
    }

    /// <summary>A session may have added marks and escapes, which a case does not write.</summary>
    private void KeepFrames(in Message message)
    {
        _binary ??= new Deframer(plan.Protocols.Where(protocol => protocol.Framing == Framing.Binary), message.Source, _frames, reason => _lines.Enqueue($"({reason})"));
        _frames.Clear();
        _binary.Read(message.Bytes, Boundary.Silence);
        foreach (var frame in _frames)
        {
            _lines.Enqueue(CaseLines.Of(frame));
        }
    }
}
