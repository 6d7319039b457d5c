using System.Globalization;

namespace Marine.Plugins.Ntrip.Http;

/// <summary>Reads an endless body, plain or chunked. Data is passed on as it comes, without waiting for the rest of its chunk.</summary>
internal sealed class BodyReader(WireReader reader, bool isChunked)
{
    private int _leftInChunk;
    private bool _isPastFirstChunk;

    /// <returns>At least one byte, good until the next call.</returns>
    /// <exception cref="IOException">The body has ended.</exception>
    public async ValueTask<ReadOnlyMemory<byte>> ReadAsync(CancellationToken cancellationToken)
    {
        if (!isChunked)
        {
            return await reader.ReadAsync(WireReader.Capacity, cancellationToken);
        }

        if (_leftInChunk == 0)
        {
            _leftInChunk = await ReadChunkSizeAsync(cancellationToken);
        }

        var data = await reader.ReadAsync(_leftInChunk, cancellationToken);
        _leftInChunk -= data.Length;
        return data;
    }

    private async ValueTask<int> ReadChunkSizeAsync(CancellationToken cancellationToken)
    {
        if (_isPastFirstChunk && await reader.ReadLineAsync(cancellationToken) is not "")
        {
            throw reader.Malformed("a chunk that is longer than it said");
        }

        _isPastFirstChunk = true;
        var digits = (await reader.ReadLineAsync(cancellationToken)).Split(';')[0];
        return !int.TryParse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var size) || size < 0 ? throw reader.Malformed("a chunk with no valid size")
            : size == 0 ? throw reader.Closed()
            : size;
    }
}
