using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Serial;

/// <summary>An open serial port.</summary>
internal interface IPort : IInput, IOutput, IDisposable
{
    ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken);

    ValueTask IOutput.WriteAsync(MessageBatch messages, CancellationToken cancellationToken) =>
        WriteAsync(messages.Bytes, cancellationToken);
}
