using System.Text;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Sedap.Wire;

/// <summary>Cuts a stream into lines. The last of a datagram or a file needs no line end.</summary>
/// <param name="arrivals">Takes the lines.</param>
/// <param name="isLive">Whether a peer may be cut off in mid-line. With no sum, and fields that may be left out, the stump would pass for a message.</param>
internal sealed class LineFramer(Arrivals arrivals, bool isLive) : IFramer
{
    private int _searched;
    private bool _isTooLong;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var rest = bytes;
        while (rest[_searched..].IndexOfAny("\r\n"u8) is >= 0 and var found)
        {
            var length = _searched + found;
            Take(rest[..length], sink);
            sink.SkipSeparator(rest.Slice(length, 1));
            rest = rest[(length + 1)..];
        }

        if (end == Boundary.Datagram || (end == Boundary.EndOfFile && !isLive))
        {
            Take(rest, sink);
            return bytes.Length;
        }

        if (!_isTooLong && rest.Length > Arrivals.MaxLength)
        {
            _isTooLong = true;
            sink.Drop(DropReasons.TooLong);
        }

        _searched = _isTooLong || end.IsFinal() ? 0 : rest.Length;
        return _isTooLong ? bytes.Length : bytes.Length - rest.Length;
    }

    private void Take(ReadOnlySpan<byte> line, FrameSink sink)
    {
        var text = (line.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line).TrimStart(" \t\0"u8);
        if (!_isTooLong && !text.IsEmpty && !arrivals.Take(text, sink))
        {
            sink.Skip(line);
        }

        (_searched, _isTooLong) = (0, false);
    }
}
