using System.Buffers;
using System.ComponentModel.DataAnnotations;
using Marine.Nmea;
using Marine.Nmea.Ais;
using Marine.Nmea.Layouts;
using Marine.Plugins.Nmea0183.Scanning;
using Marine.Plugins.Nmea0183.Sentences;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Records.Described;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Nmea0183;

/// <summary>NMEA 0183 sentences, AIS among them, with TAG blocks.</summary>
[Protocol(Sentence.ProtocolName, Framing = Framing.Text)]
internal sealed class Nmea0183Protocol(Nmea0183Protocol.Options options, IPlugins plugins, TimeProvider? clock = null) : Protocol, ITakesLayouts, IAnnounced
{
    // Built at their first use, since most routes never decode.
    private readonly Lazy<SentenceCodec> _codec = new(() => new SentenceCodec(plugins, options.Layouts, options.Dialects));
    private readonly Lazy<ICarrier[]> _carriers = new(() => CreateCarriers(plugins));
    private readonly Lazy<ISumRule[]> _sumRules = new(() => [.. plugins.Create<ISumRule>()]);

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The longest sentence to accept, in bytes without the line end.</summary>
        [Range(16, 65536)]
        public int MaxLength { get; init; } = 1024;

        /// <summary>On output: strip TAG blocks, keep them as they came, or add a source and time to every sentence.</summary>
        public TagMode Tags { get; init; } = TagMode.Strip;

        /// <summary>On output: also write the text that stood around a sentence, such as a logger's time stamp.</summary>
        public bool KeepText { get; init; }

        /// <summary>On output: writes a new TAG block before every sentence, with a `source`, a `time` or both.</summary>
        public Stamp? Stamp { get; init; }

        /// <summary>On output: starts each line with the message's time, in this form, in place of any text that stood there.</summary>
        public TimeForm? LeadingTime { get; init; }

        /// <summary>Sentences of your own, or the name of a file that lists them. They come before the built-in ones.</summary>
        [MayBeInFile]
        public IReadOnlyList<LayoutDescription>? Layouts { get; init; }

        /// <summary>Where makers share a type, whose form to read: for PASHR, gnss-receiver or motion-sensor. Without it, the number of fields decides.</summary>
        public IReadOnlyList<string>? Dialects { get; init; }

        /// <summary>On output: what ends a line.</summary>
        public LineEnd LineEnd { get; init; } = LineEnd.Crlf;

        /// <summary>On output: the device whose rules say when it may be spoken to, such as autoanchor.</summary>
        public string? Rules { get; init; }

        public void Check(OptionCheck check)
        {
            if (Layouts is not null)
            {
                LayoutDescription.Check(Layouts, check);
            }

            if (Dialects is not null)
            {
                var known = check.Plugins.Create<ISentenceLayouts>().SelectMany(extension => extension.Layouts).Select(layout => layout.Dialect).OfType<string>().ToList();
                check.Require(Dialects.All(known.Contains), nameof(Dialects), $"there is no such dialect; choose from {string.Join(", ", known)}");
            }

            if (Rules is not null && RulesIn(check.Plugins) is null)
            {
                check.Error(nameof(Rules), $"there are no rules of that name; choose from {string.Join(", ", check.Plugins.Create<ILinkRules>().Select(rules => rules.Name))}");
            }

            if (Stamp is { Source: null, Time: null } or { Source: null, Except: not null })
            {
                check.Error(nameof(Stamp), "`stamp` needs a `source`, or else a `time` alone, as in `stamp: { source: boat, time: s }`");
            }
            else if (Stamp is not null && Tags != TagMode.Strip)
            {
                check.Error(nameof(Stamp), "`stamp` replaces a sentence's TAG blocks, and `tags` writes them; remove one");
            }
        }

        internal ILinkRules? RulesIn(IPlugins plugins) =>
            Rules is null ? null : plugins.Create<ILinkRules>().FirstOrDefault(rules => rules.Name.Equals(Rules, StringComparison.OrdinalIgnoreCase));
    }

    public Protocol WithLayouts(IReadOnlyList<LayoutDescription> layouts) => new Nmea0183Protocol(options with { Layouts = layouts }, plugins, clock);

    public IReadOnlyList<Service> ServicesOver(Transport transport) => transport == Transport.Tcp ? [new("_nmea-0183._tcp", [])] : [];

    public override IFramer CreateFramer() => new SentenceFramer(this, options.MaxLength, new DatumWatch(_codec));

    public override Session? CreateSession(SessionContext context)
    {
        var dressing = options is { Tags: TagMode.Strip, KeepText: false, Stamp: null, LeadingTime: null, LineEnd: LineEnd.Crlf }
            ? null
            : new TagSession(options, clock ?? TimeProvider.System, context.Output);
        return options.RulesIn(plugins)?.CreateSession(new SessionContext(context.Endpoint, dressing ?? context.Output) { Line = context.Line, Drop = context.Drop }) ?? dressing;
    }

    public override IDecoder CreateDecoder() => new SentenceDecoder(_codec.Value, CreateCarriers(plugins));

    public override Verdict Encode(Record record, IBufferWriter<byte> destination) => _codec.Value.Encode(record, destination);

    public override IReadOnlyList<Report> CreateReports() => SentenceReports.Create();

    public override Role RoleOf(ReadOnlySpan<byte> frame) => CarrierOf(frame)?.RoleOf(frame) ?? SentenceKinds.RoleOf(new Sentence(frame), _codec);

    public override Label SubjectOf(ReadOnlySpan<byte> frame) => SentenceKinds.SubjectOf(new Sentence(frame), _codec);

    public override Health HealthOf(ReadOnlySpan<byte> frame) => SentenceKinds.HealthOf(new Sentence(frame), _codec.Value);

    public override bool TryAmend(Record record, Reading reading, double value) =>
        Amendments.TryApply(record, reading, value) || _codec.Value.Find(record)?.Amend?.Invoke(record.Fields, reading, value) == true;

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(new Sentence(frame).Type);

    public override bool MayMatch(TypePattern pattern) => !pattern.IsNumeric;

    public override Label AddressOf(ReadOnlySpan<byte> frame) => Label.Of(new Sentence(frame).Address);

    public override Label SenderOf(ReadOnlySpan<byte> frame) => AisSentence.Is(frame) && new AisSentence(frame).Sender is var (_, mmsi) ? Label.Of(mmsi) : default;

    public override Label VariantOf(ReadOnlySpan<byte> frame) =>
        CarrierOf(frame)?.VariantOf(frame) ?? SentenceTraits.VariantOf(new Sentence(frame), _codec);

    public override Part PartOf(in Message message) =>
        message.Tags.Packed.IsEmpty && AisSentence.Is(message.Bytes) && !AisSentence.IsFragment(message.Bytes)
            ? Part.Whole
            : SentenceTraits.PartOf(new Sentence(message.Bytes), TagBlock.Of(message));

    public override bool IsFragment(ReadOnlySpan<byte> frame) => AisSentence.IsFragment(frame);

    public override Fragment FragmentOf(in Message message) => RadioTraits.FragmentOf(message);

    public override void WriteContent(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination)
    {
        if (AisSentence.Is(frame))
        {
            RadioTraits.WriteContent(new AisSentence(frame), destination);
        }
        else
        {
            destination.Write(new Sentence(frame).Body);
        }
    }

    public override Label ReceiverOf(in Message message) =>
        AisSentence.Is(message.Bytes) ? RadioTraits.ReceiverOf(new AisSentence(message.Bytes), message) : Label.Of(TagBlock.Of(message)['s']);

    public override TimeOnly? TimeOfDayIn(ReadOnlySpan<byte> frame) => SentenceTraits.TimeOfDayIn(new Sentence(frame));

    public override Integrity Verify(ReadOnlySpan<byte> frame)
    {
        var sentence = new Sentence(frame);
        var usual = Checksum.Verify(sentence);
        return usual == Integrity.Right ? usual : SumRuleOf(sentence)?.Verify(sentence) ?? usual;
    }

    public override bool TrySeal(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination)
    {
        var sentence = new Sentence(frame);
        if (SumRuleOf(sentence) is { } rule)
        {
            return rule.TrySeal(sentence, destination);
        }

        Checksum.Seal(sentence, destination);
        return true;
    }

    private static ICarrier[] CreateCarriers(IPlugins plugins) =>
        [.. plugins.Create<ICarrier>().Where(carrier => carrier.Outer.Name == Sentence.ProtocolName)];

    private ICarrier? CarrierOf(ReadOnlySpan<byte> frame) => _carriers.Value.For(this, TypeOf(frame));

    private ISumRule? SumRuleOf(Sentence sentence)
    {
        foreach (var rule in _sumRules.Value)
        {
            if (rule.Covers(sentence))
            {
                return rule;
            }
        }

        return null;
    }
}
