using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Conversion;

/// <summary>A binary protocol as hex text, one frame a line. A frame may also span lines, as in a capture of serial reads.</summary>
internal sealed class HexText(Protocol protocol, Action<string> dropped)
{
    private const int LongestLine = 64 * 1024;

    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly ArrayBufferWriter<byte> _stream = new();
    private bool _isTooLong;

    public static void Write(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination)
    {
        for (var i = 0; i < frame.Length; i++)
        {
            destination.Write([Digit(frame[i] >> 4), Digit(frame[i] & 15), i + 1 < frame.Length ? (byte)' ' : (byte)'\n']);
        }
    }

    /// <summary>The stream that the finished lines so far stand for, good until the next call.</summary>
    public ReadOnlySpan<byte> Read(ReadOnlySpan<byte> text)
    {
        _stream.ResetWrittenCount();
        while (true)
        {
            var end = text.IndexOfAny((byte)'\r', (byte)'\n');
            var piece = end < 0 ? text : text[..end];
            _isTooLong |= _line.WrittenCount + piece.Length > LongestLine;
            _line.Write(_isTooLong ? default : piece);
            if (end < 0)
            {
                return _stream.WrittenSpan;
            }

            FinishLine();
            text = text[(end + 1)..];
        }
    }

    private static byte Digit(int value) => "0123456789ABCDEF"u8[value];

    private void FinishLine()
    {
        var words = System.Text.Encoding.Latin1.GetString(_line.WrittenSpan)
            .Split('#')[0].Split([' ', '\t', ',', ':', ';', '-'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? word[2..] : word)
            .Select(word => word.Length == 1 ? "0" + word : word).ToList();
        if (_isTooLong || !words.TrueForAll(word => word.Length % 2 == 0 && word.All(char.IsAsciiHexDigit)))
        {
            dropped(_isTooLong ? DropReasons.TooLong : "not-hex");
        }
        else if (words.Count > 0)
        {
            protocol.WriteToStream(Convert.FromHexString(string.Concat(words)), _stream);
        }

        _line.ResetWrittenCount();
        _isTooLong = false;
    }
}
