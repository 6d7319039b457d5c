using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>Takes messages out of the router. Calls never overlap, and a slow one delays only this output's queue.</summary>
public interface IOutput
{
    /// <summary>Writes the messages, which are the output's own until the call completes.</summary>
    /// <remarks>If it throws, the connection ends, and the messages still in the batch count as dropped.</remarks>
    ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken);

    /// <summary>Delivers what is still buffered, when the router stops and the last write is done.</summary>
    ValueTask CompleteAsync(CancellationToken cancellationToken) => ValueTask.CompletedTask;
}
