using System.Buffers;
using System.Reflection;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Sdk.Protocols;

/// <summary>Cuts a byte stream into messages, and answers the questions that generic steps and queues have about them.</summary>
/// <remarks>
/// Only <see cref="CreateFramer"/> is required. The other members are traits: cheap peeks with harmless
/// defaults. Each endpoint has its own instance, which many threads call, so keep state in the framer
/// and the session. Nothing here may block, and bad data is no cause to throw.
/// </remarks>
public abstract class Protocol
{
    /// <summary>Reads the class's <see cref="ProtocolAttribute"/>.</summary>
    protected Protocol()
    {
        var attribute = GetType().GetCustomAttribute<ProtocolAttribute>()
            ?? throw new InvalidOperationException($"{GetType().Name} needs a [Protocol] attribute.");
        Name = string.Intern(attribute.Name);
        Framing = attribute.Framing;
        RidesIn = attribute.RidesIn;
    }

    /// <summary>The name in a route file. Compare protocols by this, since instances differ between endpoints.</summary>
    public string Name { get; }

    /// <inheritdoc cref="ProtocolAttribute.Framing"/>
    public Framing Framing { get; }

    /// <inheritdoc cref="ProtocolAttribute.RidesIn"/>
    public string? RidesIn { get; }

    /// <summary>The serial settings that a route file need not state.</summary>
    public virtual LineSettings UsualLine => new(4800);

    /// <summary>Whether each message is a whole record of some other protocol, written out.</summary>
    public virtual bool HoldsRecords => false;

    /// <summary>Whether a payload gives the same record whatever came before it, so that a long log can be decoded on several cores.</summary>
    public virtual bool DecodesAlone => false;

    /// <summary>Whether one decoder serves all of an endpoint's clients, addresses and topics, because messages name their senders and refer to each other.</summary>
    public virtual bool DecodesByEndpoint => false;

    /// <summary>Whether its peers hand back what they are sent, as a bus gateway does. A prompt return of the same <see cref="WriteContent"/> is then always dropped.</summary>
    public virtual bool PeersEcho => false;

    /// <summary>Makes the framer for one stream.</summary>
    public abstract IFramer CreateFramer();

    /// <summary>Makes the rules of one connection, or null if messages go out as they are.</summary>
    public virtual Session? CreateSession(SessionContext context) => null;

    /// <summary>Writes a frame as a file or a socket carries it, for a protocol whose stream has marks or escapes that its messages lack.</summary>
    public virtual void WriteToStream(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination) => destination.Write(frame);

    /// <summary>Makes the writer of one stream, or null if frames stand alone. A protocol that has one also has a <see cref="ChainingSession"/>.</summary>
    public virtual IChain? CreateChain() => null;

    /// <summary>Makes the decoder for one source, or null if messages have no fields.</summary>
    public virtual IDecoder? CreateDecoder() => null;

    /// <summary>Writes the frame that a record's type and fields describe.</summary>
    /// <returns>Pass; or why it cannot, in which case whatever was written is to be discarded.</returns>
    public virtual Verdict Encode(Record record, IBufferWriter<byte> destination) => Verdict.Drop(DropReasons.NoConversion);

    /// <summary>The length of the first frame that <see cref="Encode"/> has written, for a protocol where one record may stand for several.</summary>
    public virtual int LengthOfFirst(ReadOnlySpan<byte> encoded) => encoded.Length;

    /// <summary>Changes those of a decoded record's fields that hold a reading, and no others.</summary>
    /// <returns>False if the record's type has no place for it.</returns>
    public virtual bool TryAmend(Record record, Reading reading, double value) => false;

    /// <summary>Makes the table by which one conversion tells of readings in this protocol, in the order of sending.</summary>
    public virtual IReadOnlyList<Report> CreateReports() => [];

    /// <summary>What kind of message this is, such as <c>RMC</c>.</summary>
    public virtual Label TypeOf(ReadOnlySpan<byte> frame) => default;

    /// <summary>Whether the pattern could name any of its types. If not, a filter that allows only that keeps the whole protocol out.</summary>
    public virtual bool MayMatch(TypePattern pattern) => true;

    /// <summary>Whether the message corrects a satellite receiver's measurements, so that its age is worth a metric.</summary>
    public virtual bool IsCorrection(ReadOnlySpan<byte> frame) => false;

    /// <summary>The type together with who speaks, such as <c>GPRMC</c>. Messages with one address have one type.</summary>
    public virtual Label AddressOf(ReadOnlySpan<byte> frame) => TypeOf(frame);

    /// <summary>The station that the frame names as its author, such as an MMSI. See <see cref="Tools.Senders"/>.</summary>
    public virtual Label SenderOf(ReadOnlySpan<byte> frame) => default;

    /// <summary>Tells apart messages of one type that do not replace each other, such as true and apparent wind.</summary>
    public virtual Label VariantOf(ReadOnlySpan<byte> frame) => default;

    /// <summary>What the message is about, such as the position. Messages on one subject must all come from one source.</summary>
    public virtual Label SubjectOf(ReadOnlySpan<byte> frame) => TypeOf(frame);

    /// <summary>What the message says of its source's state on that subject.</summary>
    public virtual Health HealthOf(ReadOnlySpan<byte> frame) => Health.Good;

    /// <summary>What the message is for.</summary>
    public virtual Role RoleOf(ReadOnlySpan<byte> frame) => Role.Bulk;

    /// <summary>The message's place in a group that must pass or drop whole.</summary>
    public virtual Part PartOf(in Message message) => Part.Whole;

    /// <summary>Names the instant that the message measures, if messages of several types share it. A rate limit passes or drops them together.</summary>
    public virtual Label EpochOf(in Message message) => default;

    /// <summary>Whether the frame holds only a piece of a payload. It is asked of every message, so it must be very quick.</summary>
    public virtual bool IsFragment(ReadOnlySpan<byte> frame) => false;

    /// <summary>Which piece, for a message that <see cref="IsFragment"/>.</summary>
    public virtual Fragment FragmentOf(in Message message) => default;

    /// <summary>Writes what the frame says, without what may differ between two copies that came by different ways.</summary>
    public virtual void WriteContent(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination) => destination.Write(frame);

    /// <summary>Tells apart the receivers behind one source, where messages show which of them heard it.</summary>
    public virtual Label ReceiverOf(in Message message) => default;

    /// <summary>The UTC time of day that the frame itself reports, if it has one.</summary>
    public virtual TimeOnly? TimeOfDayIn(ReadOnlySpan<byte> frame) => null;

    /// <summary>Checks the frame's sum. A protocol that has none, or whose framer has already checked it, says it is right.</summary>
    public virtual Integrity Verify(ReadOnlySpan<byte> frame) => Integrity.Right;

    /// <summary>Writes the frame with a right sum in place of a wrong or missing one.</summary>
    /// <returns>False if the protocol cannot.</returns>
    public virtual bool TrySeal(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination) => false;

    /// <inheritdoc/>
    public override string ToString() => Name;
}
