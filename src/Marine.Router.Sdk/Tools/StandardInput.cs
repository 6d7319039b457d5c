using Marine.Router.Sdk.Endpoints;

namespace Marine.Router.Sdk.Tools;

/// <summary>Standard input, which cannot be opened again if it fails.</summary>
/// <param name="isText">Whether the data is lines of text.</param>
public sealed class StandardInput(bool isText) : IInput
{
    private const int Descriptor = 0;

    private readonly LogReader _reader = new(Console.OpenStandardInput(), isText);

    /// <inheritdoc/>
    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        while (Next() is { } chunk)
        {
            await intake.WriteAsync(chunk);
        }
    }

    /// <inheritdoc cref="LogReader.Next"/>
    public ReadOnlyMemory<byte>? Next()
    {
        while (true)
        {
            try
            {
                return _reader.Next();
            }
            catch (IOException e) when (e.HResult == Libc.WouldBlock)
            {
                // The parent process has left the pipe non-blocking.
                Libc.WaitToRead(Descriptor);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                throw new PermanentFailureException($"cannot read standard input: {(e.InnerException ?? e).Message}", e);
            }
        }
    }
}
