using System.Buffers;
using Marine.Plugins.Sedap.Conversion;
using Marine.Plugins.Sedap.Link;
using Marine.Plugins.Sedap.Messages;
using Marine.Plugins.Sedap.Security;
using Marine.Plugins.Sedap.Wire;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Sedap;

/// <summary>SEDAP-Express, the lines of text by which sensors and vehicles join a UNIITY network.</summary>
/// <remarks>Inside the router a message is always a plain line. Only a link has it deflated, encrypted or packed.</remarks>
[Protocol(ProtocolName, Framing = Framing.Text)]
internal sealed class SedapProtocol(SedapOptions options, ILog log) : Protocol, IConversational
{
    public const string ProtocolName = "sedap";

    /// <summary>The next number of each type, which a reconnection must not reset.</summary>
    private readonly int[] _numbers = new int[Layouts.Names.Count];

    private IReceiver? _receiver;
    private (Label Type, Label Sender)? _sealed;

    public bool IsLines => options.Packing == Packing.Lines;

    public override LineSettings UsualLine => new(115200);

    public override bool DecodesByEndpoint => true;

    public override IFramer CreateFramer()
    {
        var arrivals = new Arrivals(_receiver ?? new Keyring(options));
        return IsLines ? new TextFramer(arrivals, isLive: _receiver is not null) : new ProtobufFramer(arrivals, options.Packing == Packing.ProtobufDelimited);
    }

    public override Session CreateSession(SessionContext context) => CreateDispatcher(context, new Keyring(options));

    public Conversation CreateConversation(SessionContext context)
    {
        var keys = new Keyring(options);
        return new Dialogue(this, options, CreateDispatcher(context, keys), keys, context, log);
    }

    /// <summary>This protocol for one connection, whose framers hand their lines to it.</summary>
    public SedapProtocol HeardBy(IReceiver receiver)
    {
        var copy = (SedapProtocol)MemberwiseClone();
        copy._receiver = receiver;
        return copy;
    }

    /// <summary>This protocol for one message that can no longer be read, and whose MQTT topic must still name its type and sender.</summary>
    public SedapProtocol ForSealed(ReadOnlySpan<byte> plain)
    {
        var copy = (SedapProtocol)MemberwiseClone();
        copy._sealed = (TypeOf(plain), SenderOf(plain));
        return copy;
    }

    public override IDecoder CreateDecoder() => new SedapDecoder(options.OwnUnit ?? options.Sender);

    public override Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        var verdict = Codec.Encode(record, out var line);
        destination.Write(verdict.IsPass ? line.ToFrame() : []);
        return verdict;
    }

    public override IReadOnlyList<Report> CreateReports() => OwnShip.Reports;

    public override Label TypeOf(ReadOnlySpan<byte> frame)
    {
        Span<byte> upper = stackalloc byte[Label.MaxLength];
        System.Text.Ascii.ToUpper(FieldOf(frame, 0), upper, out var length);
        return _sealed?.Type ?? Label.Of(upper[..length]);
    }

    public override Label SenderOf(ReadOnlySpan<byte> frame) => _sealed?.Sender ?? Label.Of(FieldOf(frame, Line.SenderAt));

    public override Label VariantOf(ReadOnlySpan<byte> frame) =>
        IsTrack(TypeOf(frame))
            ? Label.Of((long)(((Fingerprint.Of(FieldOf(frame, Line.SenderAt)) * 31) + Fingerprint.Of(FieldOf(frame, Line.ContentAt))) >> 1))
            : SenderOf(frame);

    public override Label SubjectOf(ReadOnlySpan<byte> frame) => TypeOf(frame) is var type && type.Is("OWNUNIT"u8) ? Subjects.Position : type;

    public override Role RoleOf(ReadOnlySpan<byte> frame) => TypeOf(frame) switch
    {
        var type when type.Is("COMMAND"u8) => Role.Command,
        var type when type.Is("OWNUNIT"u8) || type.Is("HEARTBEAT"u8) => Role.Report,
        var type when IsTrack(type) => System.Text.Ascii.EqualsIgnoreCase(FieldOf(frame, Line.ContentAt + 1), "TRUE"u8) ? Role.Bulk : Role.Event,
        var type when type.Is("TEXT"u8) || type.Is("GRAPHIC"u8) => Role.Bulk,
        _ => Role.Event,
    };

    private static bool IsTrack(Label type) => type.Is("CONTACT"u8) || type.Is("EMISSION"u8);

    private static ReadOnlySpan<byte> FieldOf(ReadOnlySpan<byte> frame, int index)
    {
        foreach (var field in frame.Split((byte)';'))
        {
            if (index-- == 0)
            {
                return frame[field].TrimEnd("\r\n"u8);
            }
        }

        return default;
    }

    private Dispatcher CreateDispatcher(SessionContext context, Keyring keys) => new(this, options, new Stamper(options, _numbers), keys, context);
}
