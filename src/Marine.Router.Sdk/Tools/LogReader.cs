using System.Text;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Tools;

/// <summary>Reads a file or a pipe. Text comes out as plain bytes, even if it was saved as UTF-16 or with a byte-order mark.</summary>
/// <param name="stream">The data. Reads block, which the host allows for.</param>
/// <param name="isText">Whether the data is lines of text.</param>
/// <param name="skip">How many bytes an earlier attempt has already delivered.</param>
public sealed class LogReader(Stream stream, bool isText, long skip = 0) : IInput
{
    private const int ChunkSize = 64 * 1024;
    private const int LongestMark = 4;

    private readonly byte[] _buffer = new byte[ChunkSize];
    private bool _isStarted;
    private Transcoder? _transcoder;

    /// <summary>How many bytes have been delivered or skipped.</summary>
    public long Position { get; private set; }

    /// <summary>Whether a stream of these protocols is all text.</summary>
    public static bool IsText(IEnumerable<Protocol> protocols) => protocols.All(protocol => protocol.Framing == Framing.Text);

    /// <inheritdoc/>
    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        while (Next() is { } chunk)
        {
            await intake.WriteAsync(chunk);
        }
    }

    /// <summary>The next bytes, good until the next call, or null at the end.</summary>
    public ReadOnlyMemory<byte>? Next()
    {
        var isFirstOfText = !_isStarted && isText;
        _isStarted = true;
        ReadOnlyMemory<byte> chunk = _buffer.AsMemory(0, stream.ReadAtLeast(_buffer, isFirstOfText ? LongestMark : 1, throwOnEndOfStream: false));
        if (chunk.IsEmpty)
        {
            return null;
        }

        if (isFirstOfText && WideText.Detect(chunk.Span) is { } encoding)
        {
            _transcoder = new Transcoder(encoding.GetDecoder());
        }

        chunk = _transcoder?.ToUtf8(chunk.Span) ?? chunk;
        if (isFirstOfText && chunk.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            chunk = chunk[Encoding.UTF8.Preamble.Length..];
        }

        var seen = (int)Math.Clamp(skip - Position, 0, chunk.Length);
        Position += chunk.Length;
        return chunk[seen..];
    }

    private sealed class Transcoder(Decoder decoder)
    {
        private readonly char[] _text = new char[ChunkSize];
        private readonly byte[] _utf8 = new byte[Encoding.UTF8.GetMaxByteCount(ChunkSize)];

        public ReadOnlyMemory<byte> ToUtf8(ReadOnlySpan<byte> bytes) =>
            _utf8.AsMemory(0, Encoding.UTF8.GetBytes(_text.AsSpan(0, decoder.GetChars(bytes, _text, flush: false)), _utf8));
    }
}
