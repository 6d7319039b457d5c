namespace Marine.Router.Core.Running.Queues;

/// <summary>The strictest level: every output is connected and has delivered everything. On its way downstream it also adds up what has been lost.</summary>
/// <remarks>If two looks find all clear and the same <see cref="Losses"/>, what was handed over between them has left the router.</remarks>
/// <param name="start">Where the messages enter.</param>
internal sealed class Audit(ISink start) : Level, ISink
{
    private bool _hasOutput;
    private bool _hasConnection;

    /// <summary>A count that grows whenever something downstream may have lost a message, as of the last look.</summary>
    public long Losses { get; private set; }

    /// <summary>Whether the last look found an output that must first connect.</summary>
    public bool IsOutputDown { get; private set; }

    public void Deliver(Sdk.Messages.MessageBatch messages) => start.Deliver(messages);

    public Flow FlowAt(Level level)
    {
        (Losses, IsOutputDown, _hasOutput, _hasConnection) = (0, false, false, false);
        var flow = start.FlowAt(level);
        IsOutputDown |= _hasOutput && !_hasConnection;
        return IsOutputDown ? Flow.Full : flow;
    }

    /// <returns>The flow, where a stall is waited for even if other outputs are free.</returns>
    public Flow NoteQueue(Flow flow, long losses)
    {
        Losses += losses;
        return flow == Flow.Stalled ? Flow.Full : flow;
    }

    /// <param name="flow">That of its connections.</param>
    /// <param name="losses">How often it may have lost a message.</param>
    /// <param name="isOptional">Whether it may go without, as a server with no client does.</param>
    public Flow NoteOutput(Flow flow, long losses, bool isOptional)
    {
        _hasOutput = true;
        _hasConnection |= flow != Flow.Absent;
        IsOutputDown |= flow == Flow.Absent && !isOptional;
        var strict = NoteQueue(flow, losses);
        return isOptional ? flow : strict;
    }
}
