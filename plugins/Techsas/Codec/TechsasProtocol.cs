using System.Buffers;
using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Techsas.Codec;

/// <summary>Ifremer's TECHSAS: configurations, descriptions, requests for them and data, each an XML document.</summary>
[Protocol(ProtocolName, Framing = Framing.Text)]
internal sealed class TechsasProtocol : Protocol
{
    public const string ProtocolName = "techsas";

    public override LineSettings UsualLine => new(115200);

    public override IFramer CreateFramer() => new DocumentFramer();

    public override IDecoder CreateDecoder() => new DocumentDecoder();

    public override Verdict Encode(Record record, IBufferWriter<byte> destination) => DocumentEncoder.Encode(record, destination);

    public override IReadOnlyList<Report> CreateReports() => [Navigation.Report];

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(Tag.First(frame).Name);

    public override Label AddressOf(ReadOnlySpan<byte> frame) => Tag.First(frame) is { IsData: true } tag ? Label.Of(tag["name"u8]) : TypeOf(frame);

    public override Label SubjectOf(ReadOnlySpan<byte> frame) => AddressOf(frame);

    public override Label VariantOf(ReadOnlySpan<byte> frame) =>
        Label.Of(Tag.First(frame) is { IsData: false } tag && tag["name"u8] is { IsEmpty: false } name ? name : new Tag(frame)["deviceid"u8]);

    public override Role RoleOf(ReadOnlySpan<byte> frame) => Tag.First(frame).IsData ? Role.Event : Role.Bulk;

    /// <summary>Adds a document that an endpoint has made or framed by itself.</summary>
    public void Add(MessageBatch batch, byte[] document, Source source) => batch.Add(new Message { Bytes = document, Protocol = this, Source = source });
}
