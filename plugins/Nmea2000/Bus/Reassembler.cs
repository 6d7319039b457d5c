namespace Marine.Plugins.Nmea2000.Bus;

/// <summary>Joins one stream's fast packets.</summary>
/// <remarks>Frames count only in their order. Were a gap left open, the next message with that sequence id could fill it, and make a value that nobody sent.</remarks>
internal sealed class Reassembler
{
    /// <summary>One for every address that a bus can have.</summary>
    public const int MostOpen = 256;

    /// <summary>A second of a full bus. In a log without times, it is the only clock.</summary>
    private const int MostBetween = 2000;

    private static readonly TimeSpan LongestGap = TimeSpan.FromMilliseconds(750);

    // A list, oldest first: a bus has a handful open, and the one wanted is nearly always the last.
    private readonly List<Assembly> _open = [];
    private readonly Stack<Assembly> _spare = [];
    private long _frames;
    private int _losses;

    /// <summary>Whether there is one more lost message to count.</summary>
    public bool TakeLoss() => _losses > 0 && _losses-- > 0;

    /// <summary>Whether the frame would belong to a message that is under way.</summary>
    public bool Awaits(Packet frame) => !frame.Data.IsEmpty && IndexOf(frame) is >= 0 and var index && !_open[index].IsLost;

    /// <summary>Takes the stream's next frame.</summary>
    /// <param name="frame">Of any PGN.</param>
    /// <param name="now">By any clock that the stream keeps to.</param>
    /// <param name="message">The message that it completes, good until the next call.</param>
    public bool TryAdd(Packet frame, TimeSpan now, out Packet message)
    {
        _frames++;
        while (_open.Count > 0 && IsOverdue(_open[0], now))
        {
            Abandon(0);
        }

        message = frame;
        return !FastPacket.Carries(frame.Header.Pgn) || (frame.Data.IsEmpty ? Lose() : TryJoin(frame, now, out message));
    }

    /// <summary>Gives up what is still open, when no more will come.</summary>
    public void End()
    {
        while (_open.Count > 0)
        {
            Abandon(_open.Count - 1);
        }
    }

    private bool TryJoin(Packet frame, TimeSpan now, out Packet message)
    {
        message = default;
        var (index, number) = (IndexOf(frame), FastPacket.NumberOf(frame.Data));
        if (index >= 0 && (number == 0 || IsOverdue(_open[index], now)))
        {
            Abandon(index);
            index = -1;
        }

        index = index < 0 ? Begin(frame) : index;
        var assembly = _open[index];
        (assembly.LastTime, assembly.LastFrame) = (now, _frames);
        if (assembly.IsLost)
        {
            return false;
        }

        if (!assembly.TryAppend(frame.Data))
        {
            // It stays open, so that its other frames are not counted again.
            assembly.IsLost = true;
            return Lose();
        }

        if (assembly.IsWhole)
        {
            message = new Packet(frame.Header, assembly.Data);
            Close(index);
        }

        return assembly.IsWhole;
    }

    private bool Lose()
    {
        _losses++;
        return false;
    }

    private bool IsOverdue(Assembly assembly, TimeSpan now) => (now - assembly.LastTime).Duration() > LongestGap || _frames - assembly.LastFrame > MostBetween;

    private int IndexOf(Packet frame)
    {
        var (key, index) = (KeyOf(frame), _open.Count - 1);
        while (index >= 0 && _open[index].Key != key)
        {
            index--;
        }

        return index;
    }

    // The sequence id takes the place of the priority.
    private static uint KeyOf(Packet frame) => (frame.Header with { Priority = FastPacket.SequenceOf(frame.Data) }).CanId;

    private int Begin(Packet frame)
    {
        if (_open.Count == MostOpen)
        {
            Abandon(0);
        }

        _open.Add(_spare.TryPop(out var spare) ? spare : new Assembly());
        _open[^1].Restart(KeyOf(frame));
        return _open.Count - 1;
    }

    private void Abandon(int index)
    {
        _losses += _open[index].IsLost ? 0 : 1;
        Close(index);
    }

    private void Close(int index)
    {
        _spare.Push(_open[index]);
        _open.RemoveAt(index);
    }

    private sealed class Assembly
    {
        private readonly byte[] _bytes = new byte[FastPacket.MostBytes];
        private int _next;
        private int _filled;
        private int _length;

        public uint Key { get; private set; }

        public TimeSpan LastTime { get; set; }

        public long LastFrame { get; set; }

        public bool IsLost { get; set; }

        public bool IsWhole => _filled == _length;

        public ReadOnlySpan<byte> Data => _bytes.AsSpan(0, _length);

        public void Restart(uint key) => (Key, IsLost, _next, _filled) = (key, false, 0, 0);

        public bool TryAppend(ReadOnlySpan<byte> frame)
        {
            if (FastPacket.NumberOf(frame) != _next || (_next == 0 && !FastPacket.IsFirst(frame)))
            {
                return false;
            }

            (_length, var start) = _next++ == 0 ? (frame[1], 2) : (_length, 1);
            var wanted = Math.Min(_length - _filled, Packet.FrameBytes - start);
            if (frame.Length < start + wanted)
            {
                return false;
            }

            frame.Slice(start, wanted).CopyTo(_bytes.AsSpan(_filled));
            _filled += wanted;
            return true;
        }
    }
}
