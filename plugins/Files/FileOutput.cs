using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Files;

/// <summary>Appends to an unbuffered file, so that what has been written survives the router.</summary>
internal sealed class FileOutput(FileStream file) : IOutput
{
    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        // .NET writes at its own offset, which logrotate's copytruncate leaves far past the end.
        if (file.CanSeek)
        {
            file.Seek(0, SeekOrigin.End);
        }

        file.Write(messages.Bytes.Span);
        return ValueTask.CompletedTask;
    }
}
