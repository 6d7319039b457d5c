using System.Buffers;
using System.Buffers.Binary;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Storage;

/// <summary>Finds the sound records in a stream. Damage costs only the records that it touches.</summary>
/// <param name="stream">What <see cref="RecordFraming"/> wrote. It may grow by whole records between calls.</param>
/// <param name="skipped">Told the reason for each stretch that is not a sound record.</param>
public sealed class RecordSplitter(Stream stream, Action<string> skipped)
{
    private readonly byte[] _buffer = new byte[16 * 1024];
    private readonly ArrayBufferWriter<byte> _record = new();
    private ReadOnlyMemory<byte> _unread;

    /// <summary>The next record without its sum, good until the next call, or nothing at the end.</summary>
    public ReadOnlySpan<byte> Next()
    {
        for (var hasEdge = true; hasEdge;)
        {
            hasEdge = ReadToEdge();
            var record = _record.WrittenSpan;
            if (record.Length is > RecordFraming.SumLength and <= RecordFraming.LongestRecord
                && RecordFraming.SumOf(record[..^RecordFraming.SumLength]) == BinaryPrimitives.ReadUInt32LittleEndian(record[^RecordFraming.SumLength..]))
            {
                return record[..^RecordFraming.SumLength];
            }

            if (!record.IsEmpty)
            {
                skipped(hasEdge ? DropReasons.BadChecksum : DropReasons.Cut);
            }
        }

        return [];
    }

    /// <returns>False if the stream ended first.</returns>
    private bool ReadToEdge()
    {
        _record.ResetWrittenCount();
        while (Fill())
        {
            var bytes = _unread.Span;
            var length = bytes.IndexOfAny(RecordFraming.Edge, RecordFraming.Escape) is >= 0 and var at ? at : bytes.Length;
            Keep(bytes[..length]);
            _unread = _unread[Math.Min(length + 1, bytes.Length)..];
            if (length == bytes.Length)
            {
                continue;
            }

            if (bytes[length] == RecordFraming.Edge)
            {
                return true;
            }

            // After a stray escape the next byte stands, since it may be the edge. The sum judges the record.
            if (Fill() && _unread.Span[0] is (RecordFraming.EscapedEdge or RecordFraming.EscapedEscape) and var code)
            {
                Keep([code == RecordFraming.EscapedEdge ? RecordFraming.Edge : RecordFraming.Escape]);
                _unread = _unread[1..];
            }
        }

        return false;
    }

    private bool Fill()
    {
        _unread = _unread.IsEmpty ? _buffer.AsMemory(0, stream.Read(_buffer)) : _unread;
        return !_unread.IsEmpty;
    }

    private void Keep(ReadOnlySpan<byte> bytes) => _record.Write(_record.WrittenCount > RecordFraming.LongestRecord ? [] : bytes);
}
