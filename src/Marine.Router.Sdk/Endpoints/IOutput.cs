using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>Takes messages out of the router. Calls never overlap, and a slow one delays only this output's queue.</summary>
public interface IOutput
{
    /// <summary>How much of what was written has yet to reach the peer, if the output can tell. It is asked from any thread, and must not block.</summary>
    /// <remarks>The host takes a change for progress, and waits for zero before it stops.</remarks>
    long BytesInTransit => 0;

    /// <summary>Any count that changes when the peer takes something, for where <see cref="BytesInTransit"/> does not show it. It too is asked from any thread.</summary>
    long Progress => 0;

    /// <summary>Writes the messages, which are the output's own until the call completes.</summary>
    /// <remarks>If it throws, the connection ends, and the messages still in the batch count as dropped.</remarks>
    ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken);

    /// <summary>Delivers what is still buffered, when the router stops and the last write is done.</summary>
    /// <remarks>It gets 5 s at most, and less after a signal to stop.</remarks>
    ValueTask CompleteAsync(CancellationToken cancellationToken) => ValueTask.CompletedTask;
}
