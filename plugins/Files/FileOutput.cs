using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Files;

/// <summary>Appends to an unbuffered file, so that what has been written survives the router.</summary>
/// <param name="file">The open file.</param>
/// <param name="isInMidLine">Whether its last line was cut, as by a power failure, and would swallow the first new one.</param>
internal sealed class FileOutput(FileStream file, bool isInMidLine) : IOutput
{
    private bool _owesLineEnd = isInMidLine;

    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        // .NET writes at its own offset, which logrotate's copytruncate leaves far past the end.
        if (file.CanSeek)
        {
            file.Seek(0, SeekOrigin.End);
        }

        if (_owesLineEnd)
        {
            file.Write("\r\n"u8);
            _owesLineEnd = false;
        }

        file.Write(messages.Bytes.Span);
        return ValueTask.CompletedTask;
    }
}
