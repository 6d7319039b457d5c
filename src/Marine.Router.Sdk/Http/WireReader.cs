using System.Text;

namespace Marine.Router.Sdk.Http;

/// <summary>Reads lines and then plain bytes from one stream, through a buffer that never grows.</summary>
public sealed class WireReader(Stream stream, string peer)
{
    /// <summary>The longest line, and the most that one read brings.</summary>
    public const int Capacity = 8 * 1024;

    private readonly byte[] _buffer = new byte[Capacity];
    private int _start;
    private int _end;

    /// <summary>What has arrived and has not been taken.</summary>
    public ReadOnlySpan<byte> Waiting => _buffer.AsSpan(_start.._end);

    /// <summary>Waits for more than <see cref="Waiting"/> holds.</summary>
    /// <returns>False at the end of the stream.</returns>
    public async ValueTask<bool> FillAsync(CancellationToken cancellationToken)
    {
        Waiting.CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == Capacity)
        {
            throw Malformed("a line that is too long");
        }

        var count = await stream.ReadAsync(_buffer.AsMemory(_end), cancellationToken);
        _end += count;
        return count > 0;
    }

    /// <summary>Takes plain bytes.</summary>
    /// <returns>At least one byte, good until the next call.</returns>
    public async ValueTask<ReadOnlyMemory<byte>> ReadAsync(int most, CancellationToken cancellationToken) =>
        Waiting.IsEmpty && !await FillAsync(cancellationToken) ? throw Closed() : Take(Math.Min(most, Waiting.Length));

    /// <summary>Takes a line.</summary>
    /// <returns>The line without its end, which the last in the stream may lack.</returns>
    public async ValueTask<string> ReadLineAsync(CancellationToken cancellationToken)
    {
        while (!Waiting.Contains((byte)'\n') && await FillAsync(cancellationToken))
        {
        }

        var length = Waiting.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : Waiting.Length;
        return length == 0 ? throw Closed() : Encoding.Latin1.GetString(Take(length).Span.TrimEnd("\r\n"u8));
    }

    /// <summary>The failure for a peer that has sent what it may not.</summary>
    public InvalidDataException Malformed(string what) => new($"{peer} sent {what}");

    /// <summary>The failure for a peer that has left.</summary>
    public IOException Closed() => new($"{peer} closed the connection");

    private ReadOnlyMemory<byte> Take(int count)
    {
        _start += count;
        return _buffer.AsMemory(_start - count, count);
    }
}
