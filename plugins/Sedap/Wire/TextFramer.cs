using System.Text;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Sedap.Wire;

/// <summary>Cuts a stream into lines. The last of a datagram or a file needs no line end.</summary>
/// <param name="arrivals">Takes the lines.</param>
/// <param name="isLive">Whether a peer may be cut off in mid-line. With no sum, and fields that may be left out, the stump would pass for a message.</param>
internal sealed class TextFramer(Arrivals arrivals, bool isLive) : LineFramer(Arrivals.MaxLength)
{
    protected override bool EndsLine(Boundary end, ReadOnlySpan<byte> rest, FrameSink sink) => end == Boundary.Datagram || (end == Boundary.EndOfFile && !isLive);

    protected override void Take(ReadOnlySpan<byte> line, FrameSink sink)
    {
        var text = (line.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line).TrimStart(" \t\0"u8);
        if (!text.IsEmpty && !arrivals.Take(text, sink))
        {
            sink.Skip(line);
        }
    }
}
