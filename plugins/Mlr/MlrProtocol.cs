using System.Buffers;
using Marine.Nmea;
using Marine.Plugins.Mlr.Sentences;
using Marine.Plugins.Mlr.Tracks;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Mlr;

/// <summary>MLR GPS receivers: their $PMLR sentences, and their binary track log.</summary>
[Protocol(ProtocolName)]
internal sealed class MlrProtocol : Protocol, IDecoder
{
    public const string ProtocolName = "mlr";

    public override IFramer CreateFramer() => new MlrFramer();

    public override IDecoder CreateDecoder() => this;

    public Verdict Decode(in Message message, Record record)
    {
        (record.Protocol, record.Type) = (ProtocolName, TypeOf(message.Bytes).ToString());
        return TrackFrame.Is(message.Bytes) ? TrackCodec.Decode(new TrackFrame(message.Bytes), record.Fields)
            : Identity.Is(message.Bytes) ? Identity.Decode(new Sentence(message.Bytes), record)
            : new Command(new Sentence(message.Bytes)).Decode(record.Fields);
    }

    public override Verdict Encode(Record record, IBufferWriter<byte> destination) => record.Type.ToUpperInvariant() switch
    {
        Command.Type => Command.Encode(record.Fields, destination),
        Identity.Type => Identity.Encode(record.Fields, destination),
        (TrackFrame.Start or TrackFrame.Points or TrackFrame.End) and var type => TrackCodec.Encode(type, record.Fields, destination),
        _ => Verdict.Drop(DropReasons.UnknownType),
    };

    public override Label TypeOf(ReadOnlySpan<byte> frame) =>
        TrackFrame.Is(frame) ? new TrackFrame(frame).Type : Label.Of(Identity.Is(frame) ? "IDGPS"u8 : "PMLR"u8);

    public override bool MayMatch(TypePattern pattern) => !pattern.IsNumeric;

    public override Role RoleOf(ReadOnlySpan<byte> frame) => TrackFrame.Is(frame) ? Role.Bulk : Identity.Is(frame) ? Role.Report : Role.Command;

    public override Integrity Verify(ReadOnlySpan<byte> frame) =>
        TrackFrame.Is(frame) ? (TrackFrame.IsWhole(frame) ? Integrity.Right : Integrity.Wrong)
        : Command.Is(frame) ? new Command(new Sentence(frame)).Verify()
        : Checksum.Verify(new Sentence(frame));

    public override bool TrySeal(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination)
    {
        if (!Identity.Is(frame))
        {
            return Command.Is(frame) && new Command(new Sentence(frame)).TrySeal(destination);
        }

        Checksum.Seal(new Sentence(frame), destination);
        return true;
    }
}
