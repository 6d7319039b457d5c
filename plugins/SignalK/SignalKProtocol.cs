using System.Buffers;
using Marine.Plugins.SignalK.Conversion;
using Marine.Plugins.SignalK.Deltas;
using Marine.Plugins.SignalK.Link;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.SignalK;

/// <summary>Signal K deltas, one a line or one a WebSocket message.</summary>
[Protocol(ProtocolName, Framing = Framing.Text)]
internal sealed class SignalKProtocol(SignalKProtocol.Options options) : Protocol, IConversational, IWebProtocol, IAnnounced
{
    public const string ProtocolName = "signalk";

    // A protocol is shared between threads, and a writer has buffers worth keeping.
    [ThreadStatic]
    private static DeltaWriter? s_writer;

    private readonly string? _givenSelf = options.Self is null ? null : Contexts.OfVessel(options.Self);

    public sealed record Options : ICheckedOptions
    {
        /// <summary>Our own boat's MMSI or Signal K URN. Without it, a server makes up a URN that stays the same on one machine.</summary>
        public string? Self { get; init; }

        public void Check(OptionCheck check) => check.Require(
            Self is null || Contexts.OfVessel(Self) is not null,
            nameof(Self),
            "`self` takes a ship's MMSI of nine digits, or a URN such as urn:mrn:signalk:uuid:c0d79334-4e25-4245-8892-54e8ccc8021d");
    }

    public override LineSettings UsualLine => new(115200);

    public override bool PeersEcho => true;

    private string Self => _givenSelf ?? Contexts.OfThisMachine;

    /// <summary>For the instance that listens to one of our clients, what that client has asked for.</summary>
    private Subscriptions? Client { get; init; }

    /// <summary>For the instance that listens to a server, what that server has had from us.</summary>
    private SentValues? Sent { get; init; }

    public override IFramer CreateFramer() => new DeltaFramer(Self, Client, Sent);

    public override Session? CreateSession(SessionContext context) => _givenSelf is null ? null : new DeltaSession(this, _givenSelf, null, context);

    public Conversation CreateConversation(SessionContext context)
    {
        if (!context.IsServer)
        {
            var sent = new SentValues();
            return new DeltaSession(new SignalKProtocol(options) { Sent = sent }, _givenSelf, null, context) { Sent = sent };
        }

        var client = new Subscriptions(Self, Discovery.FirstSubscriptionOf(context.Request));
        return new DeltaSession(new SignalKProtocol(options) { Client = client }, Self, client, context);
    }

    public Uri Complete(Uri url) => Discovery.StreamAt(url);

    public string? DocumentAt(Uri request) => Discovery.DocumentAt(request, Self);

    public IReadOnlyList<Service> ServicesOver(Transport transport) => Discovery.ServicesOver(transport, Self);

    public override IDecoder CreateDecoder() => new DeltaDecoder();

    public override Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        var writer = s_writer ??= new DeltaWriter();
        writer.Begin(record.Readings.Context, record.Fields[DeltaDecoder.Source].Text ?? Discovery.ServerName, null, Readings.TimeIn(record.Fields[DeltaDecoder.Timestamp]));
        writer.Add(record.Readings);
        var delta = writer.End();
        destination.Write(delta);
        return delta.IsEmpty ? Verdict.Drop(DropReasons.NoConversion) : Verdict.Pass;
    }

    public override Label TypeOf(ReadOnlySpan<byte> frame) => DeltaTraits.TypeOf(new Delta(frame));

    public override bool MayMatch(TypePattern pattern) => !pattern.IsNumeric;

    public override Label VariantOf(ReadOnlySpan<byte> frame) => DeltaTraits.VariantOf(new Delta(frame));

    public override Label SenderOf(ReadOnlySpan<byte> frame) => Contexts.MmsiIn(new Delta(frame).Context) is { } mmsi ? Label.Of(mmsi) : default;

    public override Label SubjectOf(ReadOnlySpan<byte> frame) => DeltaTraits.SubjectOf(new Delta(frame));

    public override Health HealthOf(ReadOnlySpan<byte> frame) => DeltaTraits.HealthOf(new Delta(frame));

    public override Role RoleOf(ReadOnlySpan<byte> frame) => DeltaTraits.RoleOf(new Delta(frame));

    public override void WriteContent(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination) => DeltaTraits.WriteContent(new Delta(frame), destination);
}
