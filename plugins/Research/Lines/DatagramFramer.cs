using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Research.Lines;

/// <summary>Takes each datagram for a line, if its sender never sends a line end.</summary>
/// <remarks>A logger may send lines so, and a serial server sends one line in several datagrams. The first few are held until it is plain which this is.</remarks>
internal sealed class DatagramFramer(IFramer lines, int maxLength) : IFramer
{
    /// <summary>So many datagrams with no line end are not pieces of one line.</summary>
    private const int MostPieces = 16;

    private readonly List<int> _heldEnds = [];
    private bool? _endsLines;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        _endsLines = _endsLines == true || bytes.ContainsAny("\r\n"u8) ? true : _endsLines;
        if (_endsLines == true || (end != Boundary.Datagram && _heldEnds.Count == 0))
        {
            return lines.Read(bytes, end, sink);
        }

        if (bytes.Length > _heldEnds.LastOrDefault())
        {
            _heldEnds.Add(bytes.Length);
        }

        if (_endsLines is null && end is Boundary.Datagram or Boundary.None && bytes.Length <= maxLength && _heldEnds.Count < MostPieces)
        {
            return 0;
        }

        var start = 0;
        foreach (var stop in _heldEnds)
        {
            start += lines.Read(bytes[start..stop], Boundary.EndOfFile, sink);
        }

        _heldEnds.Clear();
        _endsLines = false;
        return bytes.Length;
    }
}
