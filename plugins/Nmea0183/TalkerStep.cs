using System.Buffers;
using System.Text;
using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Nmea0183;

/// <summary>Rewrites the talker ID of standard sentences. A wrong checksum stays wrong, and makers' own sentences pass untouched.</summary>
[Step("talker", NeverBlocks = true)]
internal sealed class TalkerStep(TalkerStep.Options options) : ITransform
{
    private readonly byte[] _talker = Encode(options.To);
    private readonly Label[]? _from = options.From?.Select(talker => Label.Of(Encode(talker))).ToArray();
    private readonly ArrayBufferWriter<byte> _rewritten = new();

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The new talker ID, such as GP.</summary>
        [MainOption]
        public required string To { get; init; }

        /// <summary>The talker IDs to rewrite. Without it, all are.</summary>
        public IReadOnlyList<string>? From { get; init; }

        public void Check(OptionCheck check)
        {
            if (!Talkers.IsValid(To))
            {
                check.Error(nameof(To), Talkers.Rule);
            }

            if (From?.All(Talkers.IsValid) == false)
            {
                check.Error(nameof(From), Talkers.Rule);
            }

            if (check.Protocols.Count > 0 && check.Protocols.All(protocol => protocol.Name != Sentence.ProtocolName))
            {
                check.Error(nameof(To), $"only nmea0183 has talkers, and this route carries {check.Protocols[0]}; put `convert: nmea0183` before this step");
            }
        }
    }

    public Verdict Apply(in Message message, Emitter emitter)
    {
        _rewritten.ResetWrittenCount();
        if (!Sentence.TryRead(message, out var sentence)
            || (_from is not null && !_from.Contains(Label.Of(sentence.Talker)))
            || sentence.Talker.SequenceEqual(_talker)
            || !sentence.TryWriteWithTalker(_talker, _rewritten))
        {
            return Verdict.Pass;
        }

        emitter.Emit(message with { Bytes = _rewritten.WrittenSpan });
        return Verdict.Consumed;
    }

    private static byte[] Encode(string talker) => Encoding.ASCII.GetBytes(talker.ToUpperInvariant());
}
