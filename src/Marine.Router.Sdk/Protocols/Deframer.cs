using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Protocols;

/// <summary>Turns one stream's bytes, however they are cut, into messages of one or more protocols.</summary>
/// <remarks>The host runs one for each connection. A plugin needs its own only to frame bytes by itself, or to test a protocol.</remarks>
public sealed class Deframer
{
    private readonly FrameSink _first;

    /// <summary>Starts a stream.</summary>
    /// <param name="protocols">What the stream carries, in any order.</param>
    /// <param name="source">The source of its messages.</param>
    /// <param name="messages">Where its messages are added.</param>
    /// <param name="dropped">Told the reason each time that something is skipped.</param>
    public Deframer(IEnumerable<Protocol> protocols, Source source, MessageBatch messages, Action<string> dropped)
    {
        Source = source;
        Messages = messages;
        Dropped = dropped;
        _first = protocols.OrderBy(protocol => protocol.Framing).Reverse()
            .Aggregate((FrameSink?)null, (next, protocol) => new FrameSink(this, protocol, next))
            ?? throw new ArgumentException("A stream needs a protocol.", nameof(protocols));
    }

    /// <summary>Whether the start of a frame is waiting for its rest.</summary>
    public bool IsHolding => _first.IsHolding;

    /// <summary>When the latest bytes arrived, which becomes <see cref="Message.Received"/>.</summary>
    public TimeSpan Received { get; set; }

    /// <summary>The <see cref="Message.Time"/> of messages that bring no time stamp.</summary>
    public DateTime Time { get; set; }

    /// <summary>How long nothing had arrived for, at the latest read.</summary>
    internal TimeSpan Silence { get; set; }

    internal Source Source { get; }

    internal MessageBatch Messages { get; }

    internal Action<string> Dropped { get; }

    /// <summary>Frames the stream's next bytes, which may be none if there is only a boundary to report.</summary>
    public void Read(ReadOnlySpan<byte> bytes, Boundary end = Boundary.None) => _first.Feed(bytes, end);
}
