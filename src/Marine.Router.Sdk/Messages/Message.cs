using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Messages;

/// <summary>One whole frame, with where and when it came from.</summary>
/// <remarks>
/// A message is a view of the host's buffers, good for one call. Add it to a
/// <see cref="MessageBatch"/> to keep it, and use <c>with</c> to make a changed one.
/// </remarks>
public readonly ref struct Message
{
    // Fills the fields in place. An initializer builds a copy first, which costs a tenth of the routing time.
    [SetsRequiredMembers]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Message(ReadOnlySpan<byte> bytes, Tags tags, Protocol protocol, Source source, TimeSpan received, DateTime time, bool isVerified = false)
    {
        Bytes = bytes;
        Tags = tags;
        Protocol = protocol;
        Source = source;
        Received = received;
        Time = time;
        IsVerified = isVerified;
    }

    /// <summary>The frame as it goes on the wire, with its line end if the protocol has one.</summary>
    public required ReadOnlySpan<byte> Bytes
    {
        get;
        init
        {
            field = value;
            IsVerified = false;
        }
    }

    /// <summary>The protocol of <see cref="Bytes"/>, which answers questions about them.</summary>
    public required Protocol Protocol
    {
        get;
        init => (field, IsVerified) = (value, false);
    }

    /// <summary>Where the message entered the router.</summary>
    public required Source Source { get; init; }

    /// <summary>When it arrived, on a clock that never jumps. Use this for ages and rates; see <see cref="Clocks.GetUptime"/>.</summary>
    public TimeSpan Received { get; init; }

    /// <summary>The time stamp that came with it, or else when it arrived, in UTC.</summary>
    public DateTime Time { get; init; }

    /// <summary>What came with the frame and is not part of it.</summary>
    public Tags Tags { get; init; }

    /// <inheritdoc cref="Protocol.TypeOf"/>
    public Label Type => Protocol.TypeOf(Bytes);

    /// <inheritdoc cref="Protocol.AddressOf"/>
    public Label Address => Protocol.AddressOf(Bytes);

    /// <inheritdoc cref="Protocol.PartOf"/>
    public Part Part => Protocol.PartOf(this);

    /// <summary>Whether its sum is right. This costs nothing where the framer has seen to it, and the message is unchanged.</summary>
    public Integrity Integrity => IsVerified ? Integrity.Right : Protocol.Verify(Bytes);

    internal bool IsVerified { get; private init; }

    /// <summary>Decodes this message by itself, for one number about our own boat. A step that wants more keeps a <see cref="Decoders"/>.</summary>
    public bool TryRead(Reading reading, out double value)
    {
        var record = new Record();
        var number = Decoders.Decode(Protocol.CreateDecoder(), this, record).IsPass && record.Readings.Context is null
            ? record.Readings[reading].Number
            : null;
        value = number ?? 0;
        return number is not null;
    }
}
