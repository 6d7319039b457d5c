using System.Buffers;
using System.Globalization;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Rtcm.Version3;

/// <summary>RTCM 3 corrections for satellite receivers.</summary>
[Protocol(ProtocolName)]
internal sealed class Rtcm3Protocol : Protocol, IDecoder
{
    private const string ProtocolName = "rtcm3";

    public override LineSettings UsualLine => new(115_200);

    public override bool DecodesAlone => true;

    public override IFramer CreateFramer() => new Rtcm3Framer();

    public override IDecoder CreateDecoder() => this;

    public Verdict Decode(in Message message, Record record)
    {
        var frame = new Frame(message.Bytes);
        var bits = frame.Bits;
        (record.Protocol, record.Type) = (ProtocolName, frame.Type.ToString(CultureInfo.InvariantCulture));
        record.Fields.Add("length", bits.Remaining / 8);
        bits.Position = Frame.TypeBits;
        Layouts.Of(frame.Type).Read(ref bits, record.Fields);

        // Observations cannot be read without all of their header, and encoding them would make up the rest.
        return frame.IsObservation && record.Fields[Frame.IsMsm(frame.Type) ? "signals" : "interval"].IsNull ? Verdict.Drop(DropReasons.Cut) : Verdict.Pass;
    }

    public override Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        if (!int.TryParse(record.Type, NumberStyles.None, CultureInfo.InvariantCulture, out var type) || type >= 1 << Frame.TypeBits)
        {
            return Verdict.Drop(DropReasons.UnknownType);
        }

        var (source, payload) = (new FieldSource(record.Fields), new BitWriter().Write(type, Frame.TypeBits));
        source.Ignore("length");
        Layouts.Of(type).Write(source, payload);
        source.Require(payload.Bytes.Length <= Frame.LongestPayload, DropReasons.TooLong);
        source.Require(type == 0 || payload.Length > Frame.TypeBits, DropReasons.MissingField);
        Frame.Write(payload.Length > Frame.TypeBits ? payload.Bytes : default, destination);
        return source.Conclude(record);
    }

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(new Frame(frame).Type);

    public override Label AddressOf(ReadOnlySpan<byte> frame) => Label.At(new Frame(frame).Type, new Frame(frame).Station);

    public override Label VariantOf(ReadOnlySpan<byte> frame) => new Frame(frame).Variant is { } number ? Label.Of(number) : default;

    public override bool MayMatch(TypePattern pattern) => !pattern.HasLetters;

    // A rover must not mix one base's position with another's observations.
    public override Label SubjectOf(ReadOnlySpan<byte> frame) => Label.Of("corrections"u8);

    public override Health HealthOf(ReadOnlySpan<byte> frame) => IsCorrection(frame) ? Health.Good : Health.Unknown;

    public override Role RoleOf(ReadOnlySpan<byte> frame) => new Frame(frame).IsObservation ? Role.Report : IsCorrection(frame) ? Role.Event : Role.Bulk;

    public override bool IsCorrection(ReadOnlySpan<byte> frame) => new Frame(frame) is { IsObservation: true } or { StateEpoch: not null };

    public override Part PartOf(in Message message) => Epochs.PartOf(message);

    public override Label EpochOf(in Message message) => new Frame(message.Bytes).StateEpoch is { } second ? Label.Of(second) : Epochs.EpochOf(message);
}
