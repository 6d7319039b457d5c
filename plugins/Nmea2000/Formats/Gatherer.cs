using System.Buffers;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Plugins.Nmea2000.Pgns;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>Makes whole messages of what one gateway reports.</summary>
internal sealed class Gatherer
{
    /// <summary>The top five bits of the second byte of a maker's own message: the marine industry's code, and two that are reserved.</summary>
    private const int MarineMark = 0b100_11;

    private readonly ArrayBufferWriter<byte> _message = new();

    /// <summary>The PGNs that have come in frames, of which there are under a thousand. A gateway that joins the others leaves those that it does not know.</summary>
    private readonly HashSet<int> _framed = [];
    private bool _hasSeenWhole;

    public Reassembler Frames { get; } = new();

    /// <returns>The message that this completes, good until the next call; or nothing.</returns>
    public ReadOnlySpan<byte> Add(scoped Packet packet, Unit unit, TimeSpan now)
    {
        _message.ResetWrittenCount();
        _hasSeenWhole |= packet.Data.Length > Packet.FrameBytes;
        if (unit == Unit.Message || (unit == Unit.Either && IsWhole(packet)))
        {
            Plain.Write(packet, _message);
        }
        else if (Frames.TryAdd(packet, now, out var whole))
        {
            Plain.Write(whole, _message);
            if (unit == Unit.Either)
            {
                _framed.Add(whole.Header.Pgn);
            }
        }

        return _message.WrittenSpan;
    }

    /// <summary>A short line of a fast-packet PGN is a frame or a short message. It is taken for a message only on evidence, since a stray frame would be garbage.</summary>
    private bool IsWhole(Packet line)
    {
        var (pgn, length) = (line.Header.Pgn, line.Data.Length);
        if (length > Packet.FrameBytes || !FastPacket.Carries(pgn))
        {
            return true;
        }

        if (_framed.Contains(pgn) || Frames.Awaits(line) || length < Table.Find(pgn)?.Shortest)
        {
            return false;
        }

        var isMakers = pgn is 126720 or >= 130816 && line.Data is [_, var second, ..] && second >> 3 == MarineMark;
        var mayBeFirst = length == Packet.FrameBytes && FastPacket.IsFirst(line.Data);
        return _hasSeenWhole ? isMakers || !mayBeFirst : _framed.Count == 0 && !mayBeFirst && (isMakers || length < Packet.FrameBytes);
    }
}
