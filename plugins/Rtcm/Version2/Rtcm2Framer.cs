using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Rtcm.Version2;

/// <summary>Tries every bit for the start of a message. A start that fails costs one bit, and each message is given out in whole bytes of its own.</summary>
internal sealed class Rtcm2Framer : IFramer
{
    private const int HourInCounts = 6000;

    private readonly uint[] _data = new uint[Frame.MostWords];
    private readonly ArrayBufferWriter<byte> _frame = new();

    /// <summary>How many bits of the next byte are done with, and whether they were a message's.</summary>
    private (int Bits, bool InMessage) _used;

    /// <summary>The bits that have been passed over since the last message.</summary>
    private uint _passed;

    /// <summary>How many more bits belong to a damaged message that is already counted.</summary>
    private int _remains;
    private int? _station;

    private enum Finding
    {
        Nothing,
        Unfinished,
        Cut,
        Damaged,
        Message,
    }

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var at = 0;
        while (at < bytes.Length)
        {
            var cursor = new BitCursor(bytes[at..], _used.Bits, sink.HasNextProtocol);
            var finding = Words.IsData(bytes[at]) ? Look(ref cursor, end) : Finding.Nothing;
            if (finding is Finding.Unfinished or Finding.Cut && cursor.IsAtEnd && !end.IsFinal())
            {
                break;
            }

            if (finding == Finding.Message)
            {
                _frame.ResetWrittenCount();
                ParityChain.WriteAlone(_data.AsSpan(0, Frame.CountIn(_data[1])), _frame);
                sink.Emit(_frame.WrittenSpan);
                (at, _used, _passed, _remains, _station) = (at + cursor.Byte, (cursor.Used, cursor.Used > 0), 1, 0, Frame.StationIn(_data[0]));
                continue;
            }

            if (finding is Finding.Cut or Finding.Damaged && _remains == 0)
            {
                sink.Drop(finding == Finding.Cut ? DropReasons.Cut : DropReasons.BadChecksum);
                _remains = Frame.CountIn(_data[1]) * Words.Bits;
            }

            at += PassOverBit(bytes.Slice(at, 1), sink);
        }

        return at;
    }

    private Finding Look(ref BitCursor cursor, Boundary end)
    {
        if (cursor.Read(Words.Bits) is not { } word)
        {
            return Finding.Unfinished;
        }

        if (Words.BeforeHeader(word) is not { } before)
        {
            return Finding.Nothing;
        }

        _data[0] = Words.DataOf(word, before);
        for (var i = 1; i < Frame.HeaderWords || i < Frame.CountIn(_data[1]); i++)
        {
            if (cursor.Read(Words.Bits) is not { } next)
            {
                return i < Frame.HeaderWords ? Finding.Unfinished : Finding.Cut;
            }

            if (!Words.HasRightParity(next, word))
            {
                return i < Frame.HeaderWords ? Finding.Nothing : Finding.Damaged;
            }

            (_data[i], word) = (Words.DataOf(next, word), next);
        }

        return _data[1] >> 11 >= HourInCounts ? Finding.Nothing : IsDoubtful() ? Confirm(ref cursor, word, end) : Finding.Message;
    }

    // One data word in 256 starts like a header, and all the words after it have their parity right.
    private bool IsDoubtful() =>
        Frame.StationIn(_data[0]) != _station && (_remains > 0 || (_passed > 1 && Words.HasRightParity(_passed & ((1 << Words.Bits) - 1), _passed >> Words.Bits)));

    /// <summary>A true message is followed by another from its station, or by no word at all.</summary>
    private Finding Confirm(ref BitCursor cursor, uint last, Boundary end)
    {
        var ahead = cursor;
        if (ahead.Read(Words.Bits) is { } next)
        {
            var data = Words.DataOf(next, last);
            var isHeader = data >> 16 == Words.Preamble && Frame.StationIn(data) == Frame.StationIn(_data[0]);
            return isHeader || !Words.HasRightParity(next, last) ? Finding.Message : Finding.Nothing;
        }

        if (ahead.IsAtEnd && end == Boundary.None)
        {
            cursor = ahead;
            return Finding.Unfinished;
        }

        return Finding.Message;
    }

    /// <returns>1 if that was the byte's last bit.</returns>
    private int PassOverBit(ReadOnlySpan<byte> current, FrameSink sink)
    {
        if (Words.IsData(current[0]))
        {
            (_passed, _remains) = ((_passed << 1) | (Words.Roll(current[0]) >> (Words.ByteBits - ++_used.Bits) & 1), Math.Max(_remains - 1, 0));
            if (_used.Bits < Words.ByteBits)
            {
                return 0;
            }
        }

        if (current[0] is (byte)'\r' or (byte)'\n')
        {
            sink.SkipSeparator(current);
        }
        else if (!_used.InMessage)
        {
            sink.Skip(current);
        }

        _used = default;
        return 1;
    }
}
