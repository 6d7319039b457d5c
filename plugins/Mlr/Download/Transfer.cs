using Marine.Plugins.Mlr.Tracks;

namespace Marine.Plugins.Mlr.Download;

/// <summary>Gathers one pass of a track log from its frames. It keeps each point's number once, and so at most 65,536 points.</summary>
internal sealed class Transfer
{
    private readonly List<List<TrackPoint>> _segments = [];
    private readonly HashSet<int> _numbers = [];
    private byte _nextSequence = 1;
    private bool _isBroken = true;

    /// <summary>Runs of points with nothing missing between them.</summary>
    public IReadOnlyList<IReadOnlyList<TrackPoint>> Segments => _segments;

    public int Points => _numbers.Count;

    /// <summary>How many frames did not arrive intact, going by the numbers of those that did.</summary>
    public int LostFrames { get; private set; }

    /// <summary>How many points were not on Earth.</summary>
    public int ImpossiblePoints { get; private set; }

    public bool HasStarted { get; private set; }

    public bool IsComplete { get; private set; }

    public void Add(TrackFrame frame)
    {
        // Joining a transfer in its middle would give the end of the track as if it were all.
        var isFirst = frame.IsStart || (frame.Count > 0 && frame[0].Number == 1);
        if (IsComplete || !(HasStarted || isFirst))
        {
            return;
        }

        // The receiver has begun again, so the end of the first pass was lost.
        if (frame.IsStart && HasStarted)
        {
            (IsComplete, LostFrames) = (true, LostFrames + 1);
            return;
        }

        var lost = (byte)(frame.Sequence - _nextSequence);
        (_nextSequence, _isBroken) = ((byte)(frame.Sequence + 1), _isBroken || lost > 0);
        (HasStarted, IsComplete, LostFrames) = (true, frame.IsEnd, LostFrames + lost);
        for (var i = 0; i < frame.Count; i++)
        {
            Add(frame[i]);
        }
    }

    private void Add(TrackPoint point)
    {
        if (!point.IsPossible)
        {
            (ImpossiblePoints, _isBroken) = (ImpossiblePoints + 1, true);
        }
        else if (_numbers.Add(point.Number))
        {
            if (_isBroken || point.StartsRecording)
            {
                _segments.Add([]);
            }

            _segments[^1].Add(point);
            _isBroken = false;
        }
    }
}
