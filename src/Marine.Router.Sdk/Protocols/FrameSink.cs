using System.Runtime.CompilerServices;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Protocols;

/// <summary>Takes what an <see cref="IFramer"/> finds.</summary>
public sealed class FrameSink
{
    /// <summary>The most bytes that a framer may leave for its next call.</summary>
    public const int MaxHeldBytes = 256 * 1024;

    private readonly Deframer _stream;
    private readonly Protocol _protocol;
    private readonly FrameSink? _next;
    private IFramer _framer;
    private Strip<byte> _held = new();
    private TimeSpan? _heldSince;
    private Gap _gap;

    internal FrameSink(Deframer stream, Protocol protocol, FrameSink? next)
    {
        _stream = stream;
        _protocol = protocol;
        _next = next;
        _framer = protocol.CreateFramer();
    }

    /// <summary>What has come since the last frame.</summary>
    private enum Gap
    {
        Nothing,
        CountedBytes,
        BytesThenSeparator,
    }

    /// <summary>Whether another protocol gets what this one skips. Bytes beside a frame may then be that protocol's, and are not to be taken for metadata.</summary>
    public bool HasNextProtocol => _next is not null;

    /// <summary>How long the framer has left the first of its bytes waiting. For a file or a pipe it is always zero.</summary>
    public TimeSpan HeldFor => _heldSince is { } since && !_stream.Source.CanWait ? _stream.Received + _stream.Silence - since : default;

    /// <summary>When the latest bytes arrived, on a clock that never jumps; or null for a file or a pipe, which comes as fast as it is taken.</summary>
    public TimeSpan? Received => _stream.Source.CanWait ? null : _stream.Received;

    internal bool IsHolding => _held.Length > 0 || _next is { IsHolding: true };

    /// <summary>Delivers a whole frame, with the metadata and the UTC time stamp that came with it, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Emit(ReadOnlySpan<byte> frame, Tags tags = default, DateTime? time = null)
    {
        _gap = Gap.Nothing;
        _stream.Messages.Add(new Message(frame, tags, _protocol, _stream.Source, _stream.Received, time ?? _stream.Time));
    }

    /// <summary>Delivers frames that lie end to end, have no metadata, and have sums that the framer has found right. It is faster, and no step checks them again.</summary>
    /// <param name="verifier">The protocol by whose rule they are right. Another that borrows the framer keeps its own say.</param>
    /// <param name="bytes">From the start of the first frame.</param>
    /// <param name="lengths">The length of each.</param>
    /// <returns>The length of them all.</returns>
    public int EmitVerified(Protocol verifier, ReadOnlySpan<byte> bytes, ReadOnlySpan<int> lengths)
    {
        var total = 0;
        foreach (var length in lengths)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)length, (uint)(bytes.Length - total), nameof(lengths));
            total += length;
        }

        if (total > 0)
        {
            _gap = Gap.Nothing;
            _stream.Messages.AddRun(new Message(bytes[..total], default, _protocol, _stream.Source, _stream.Received, _stream.Time, isVerified: verifier == _protocol), lengths);
        }

        return total;
    }

    /// <summary>Counts a damaged frame. Bytes skipped straight after it are taken for its remains and not counted again.</summary>
    /// <param name="reason">A constant in kebab-case; see <see cref="DropReasons"/>.</param>
    public void Drop(string reason)
    {
        _gap = Gap.CountedBytes;
        _stream.Dropped(reason);
    }

    /// <summary>Passes over bytes that are not this protocol's. They go to the stream's next protocol, or else each run counts once as noise.</summary>
    public void Skip(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        if (_next is not null)
        {
            _next.Feed(bytes, Boundary.None);
        }
        else if (_gap != Gap.CountedBytes)
        {
            _stream.Dropped(DropReasons.Noise);
        }

        _gap = Gap.CountedBytes;
    }

    /// <summary>Passes over a sound frame of some other binary protocol. No text is looked for in it, and it is counted unless another protocol gets it.</summary>
    public void SkipForeignFrame(ReadOnlySpan<byte> frame)
    {
        _gap = Gap.Nothing;
        if (_next is null)
        {
            _stream.Dropped(DropReasons.OtherProtocol);
        }
        else if (_next._protocol.Framing == Framing.Text)
        {
            _next.SkipForeignFrame(frame);
        }
        else
        {
            _next.Feed(frame, Boundary.None);
        }
    }

    /// <summary>Passes over bytes that may stand between frames, such as line ends. They end a run of noise.</summary>
    public void SkipSeparator(ReadOnlySpan<byte> bytes)
    {
        if (_gap != Gap.Nothing)
        {
            _next?.Feed(bytes, Boundary.None);
            _gap = Gap.BytesThenSeparator;
        }
    }

    internal void Feed(ReadOnlySpan<byte> bytes, Boundary end)
    {
        var offered = _held.Length + bytes.Length;
        if (_held.Length > 0)
        {
            _held.Append(bytes);
            _held.RemoveFirst(Frame(_held.Span, end));
        }
        else if (!bytes.IsEmpty)
        {
            _held.Append(bytes[Frame(bytes, end)..]);
        }

        if (_held.Length > MaxHeldBytes || (_held.Length > 0 && end.IsFinal()))
        {
            Drop(_held.Length > MaxHeldBytes ? DropReasons.TooLong : DropReasons.Cut);
            _held.Clear();
        }

        _heldSince = _held.Length == 0 ? null : _held.Length == offered ? _heldSince ?? _stream.Received : _stream.Received;
        if (end != Boundary.None)
        {
            _next?.Feed([], end);
        }
    }

    private int Frame(ReadOnlySpan<byte> bytes, Boundary end)
    {
        try
        {
            return Math.Clamp(_framer.Read(bytes, end, this), 0, bytes.Length);
        }
        catch (Exception)
        {
            // A framer's bug costs this read, and the framer, whose state is now unknown.
            Drop(DropReasons.PluginError);
            _framer = _protocol.CreateFramer();
            return bytes.Length;
        }
    }
}
