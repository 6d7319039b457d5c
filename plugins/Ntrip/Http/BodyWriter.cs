using System.Buffers;
using System.Net.Security;
using System.Text.Unicode;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Ntrip.Http;

/// <summary>Writes messages as an endless body, plain or chunked. A chunk holds whole messages, and leaves in one write.</summary>
/// <param name="stream">The connection, with TLS if it has that.</param>
/// <param name="link">The socket beneath it.</param>
/// <param name="isChunked">Whether the head promised chunks.</param>
internal sealed class BodyWriter(Stream stream, SocketLink link, bool isChunked) : IOutput
{
    private const int LongestSizeLine = 10;

    private static readonly byte[] LastChunk = [.. "0\r\n\r\n"u8];

    private readonly ArrayBufferWriter<byte> _chunk = new();

    public long BytesInTransit => link.BytesInTransit;

    // An empty chunk would end the body.
    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken) =>
        messages.Bytes.IsEmpty ? ValueTask.CompletedTask : stream.WriteAsync(isChunked ? ChunkOf(messages.Bytes.Span) : messages.Bytes, cancellationToken);

    public async ValueTask CompleteAsync(CancellationToken cancellationToken)
    {
        try
        {
            await stream.WriteAsync(isChunked ? LastChunk : [], cancellationToken);
            await (stream is SslStream tls ? tls.ShutdownAsync() : Task.CompletedTask);
        }
        catch (IOException) when (link.HasEnded)
        {
            // The peer left first, which is its right.
        }

        await link.CompleteAsync(cancellationToken);
    }

    private ReadOnlyMemory<byte> ChunkOf(ReadOnlySpan<byte> data)
    {
        _chunk.ResetWrittenCount();
        Utf8.TryWrite(_chunk.GetSpan(LongestSizeLine), $"{data.Length:X}\r\n", out var written);
        _chunk.Advance(written);
        _chunk.Write(data);
        _chunk.Write("\r\n"u8);
        return _chunk.WrittenMemory;
    }
}
