using System.Buffers;
using Marine.Plugins.Fastnet.Frames;
using Marine.Plugins.Fastnet.Records;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Fastnet;

/// <summary>B&amp;G Fastnet, the bus of Hydra and Hercules instruments.</summary>
[Protocol(ProtocolName)]
internal sealed class FastnetProtocol : Protocol
{
    public const string ProtocolName = "fastnet";

    public override LineSettings UsualLine => new(28800, 8, Parity.Odd, 2);

    public override IFramer CreateFramer() => new FastnetFramer();

    public override IDecoder CreateDecoder() => new FrameDecoder();

    public override Verdict Encode(Record record, IBufferWriter<byte> destination) => FrameEncoder.Encode(record, destination);

    public override IReadOnlyList<Report> CreateReports() => Reports.All;

    public override Label TypeOf(ReadOnlySpan<byte> frame) => FrameTraits.TypeOf(new Frame(frame));

    public override Label VariantOf(ReadOnlySpan<byte> frame) => FrameTraits.VariantOf(new Frame(frame));

    public override Label SubjectOf(ReadOnlySpan<byte> frame) => FrameTraits.SubjectOf(new Frame(frame));

    public override Role RoleOf(ReadOnlySpan<byte> frame) => FrameTraits.RoleOf(new Frame(frame));

    public override Integrity Verify(ReadOnlySpan<byte> frame) => Frame.IsWhole(frame) ? Integrity.Right : Integrity.Wrong;
}
