using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Gnss.NovAtel;

/// <summary>The ASCII logs of NovAtel receivers and their like, such as #BESTPOSA and #HEADINGA.</summary>
[Protocol(ProtocolName, Framing = Framing.Text)]
internal sealed class NovAtelProtocol : Protocol
{
    public const string ProtocolName = "novatel";

    public override LineSettings UsualLine => new(9600);

    public override IFramer CreateFramer() => new LogFramer();

    public override IDecoder CreateDecoder() => new LogDecoder();

    public override Verdict Encode(Record record, IBufferWriter<byte> destination) => LogEncoder.Encode(record, destination);

    public override bool TryAmend(Record record, Reading reading, double value) =>
        LogLayouts.Find(record.Type)?.Amend?.Invoke(record.Fields, reading, value) == true;

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(new Log(frame).Name);

    public override bool MayMatch(TypePattern pattern) => !pattern.IsNumeric;

    public override Role RoleOf(ReadOnlySpan<byte> frame) => LogLayouts.Find(TypeOf(frame))?.Role ?? Role.Event;

    public override Label SubjectOf(ReadOnlySpan<byte> frame) => LogLayouts.Find(TypeOf(frame))?.Subject ?? TypeOf(frame);

    public override Health HealthOf(ReadOnlySpan<byte> frame)
    {
        if (LogLayouts.Find(TypeOf(frame))?.Subject is not { } subject)
        {
            return Health.Good;
        }

        var record = new Record();
        return new LogDecoder().Decode(new Log(frame), record).IsPass ? Subjects.HealthOf(subject, record.Readings) : Health.Unknown;
    }
}
