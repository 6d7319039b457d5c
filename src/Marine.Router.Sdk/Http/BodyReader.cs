using System.Globalization;

namespace Marine.Router.Sdk.Http;

/// <summary>Reads a body, plain or chunked. Data is passed on as it comes, without waiting for the rest of its chunk.</summary>
public sealed class BodyReader(WireReader reader, bool isChunked)
{
    private int _leftInChunk;
    private bool _isPastFirstChunk;

    /// <summary>Reads on in an endless body.</summary>
    /// <returns>At least one byte, good until the next call.</returns>
    /// <exception cref="IOException">The body has ended.</exception>
    public async ValueTask<ReadOnlyMemory<byte>> ReadAsync(CancellationToken cancellationToken)
    {
        if (!isChunked)
        {
            return await reader.ReadAsync(WireReader.Capacity, cancellationToken);
        }

        if (_leftInChunk == 0 && (_leftInChunk = await ReadChunkSizeAsync(cancellationToken)) == 0)
        {
            throw reader.Closed();
        }

        var data = await reader.ReadAsync(_leftInChunk, cancellationToken);
        _leftInChunk -= data.Length;
        return data;
    }

    /// <summary>Reads a whole body.</summary>
    /// <param name="length">Its stated length, if it is not chunked.</param>
    /// <param name="most">The most bytes to take.</param>
    /// <param name="cancellationToken">Gives up.</param>
    /// <returns>The body, or null as soon as it is known to be longer.</returns>
    public async Task<byte[]?> ReadToEndAsync(long length, int most, CancellationToken cancellationToken)
    {
        using var body = new MemoryStream();
        var left = isChunked ? await ReadChunkSizeAsync(cancellationToken) : length;
        while (left > 0)
        {
            if (left > most - body.Length)
            {
                return null;
            }

            var data = await reader.ReadAsync((int)left, cancellationToken);
            body.Write(data.Span);
            left -= data.Length;
            left = left == 0 && isChunked ? await ReadChunkSizeAsync(cancellationToken) : left;
        }

        if (isChunked)
        {
            await Headers.ReadAsync(reader, cancellationToken);
        }

        return body.ToArray();
    }

    private async ValueTask<int> ReadChunkSizeAsync(CancellationToken cancellationToken)
    {
        if (_isPastFirstChunk && await reader.ReadLineAsync(cancellationToken) is not "")
        {
            throw reader.Malformed("a chunk that is longer than it said");
        }

        _isPastFirstChunk = true;
        var digits = (await reader.ReadLineAsync(cancellationToken)).Split(';')[0];
        return int.TryParse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var size) && size >= 0 ? size : throw reader.Malformed("a chunk with no valid size");
    }
}
