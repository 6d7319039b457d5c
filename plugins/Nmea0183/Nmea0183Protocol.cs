using System.Buffers;
using System.ComponentModel.DataAnnotations;
using Marine.Nmea;
using Marine.Plugins.Nmea0183.Reading;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Nmea0183;

/// <summary>NMEA 0183 sentences, AIS among them, with TAG blocks.</summary>
[Protocol(Sentence.ProtocolName, Framing = Framing.Text)]
internal sealed class Nmea0183Protocol(Nmea0183Protocol.Options options) : Protocol
{
    public sealed record Options
    {
        /// <summary>The longest sentence to accept, in bytes without the line end.</summary>
        [Range(16, 65536)]
        public int MaxLength { get; init; } = 1024;

        /// <summary>On output: strip TAG blocks, keep them as they came, or add a source and time to every sentence.</summary>
        public TagMode Tags { get; init; } = TagMode.Strip;

        /// <summary>On output: also write the text that stood around a sentence, such as a logger's time stamp.</summary>
        public bool KeepText { get; init; }
    }

    public override IFramer CreateFramer() => new SentenceFramer(options.MaxLength);

    public override Session? CreateSession(SessionContext context) =>
        options is { Tags: TagMode.Strip, KeepText: false } ? null : new TagSession(options.Tags, options.KeepText, context.Output);

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(new Sentence(frame).Type);

    public override Label AddressOf(ReadOnlySpan<byte> frame) => Label.Of(new Sentence(frame).Address);

    public override Label VariantOf(ReadOnlySpan<byte> frame) => SentenceTraits.VariantOf(new Sentence(frame));

    public override Part PartOf(in Message message) => SentenceTraits.PartOf(new Sentence(message.Bytes), TagBlock.Of(message));

    public override TimeOnly? TimeOfDayIn(ReadOnlySpan<byte> frame) => SentenceTraits.TimeOfDayIn(new Sentence(frame));

    public override Integrity Verify(ReadOnlySpan<byte> frame) => Checksum.Verify(new Sentence(frame));

    public override bool TrySeal(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination)
    {
        Checksum.Seal(new Sentence(frame), destination);
        return true;
    }
}
