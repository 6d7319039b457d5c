using Marine.Nmea;
using Marine.Nmea.Ais;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Ais.Payloads;

/// <summary>Armors payloads into sentences of at most 82 characters.</summary>
internal sealed class Fragmenter(Protocol nmea)
{
    private const int CharactersPerSentence = 60;
    private const int BitsPerSentence = CharactersPerSentence * Armor.Bits;

    private readonly SentenceWriter _writer = new();
    private int _sequence;

    public Verdict Emit(Envelope envelope, BitReader bits, in Message cause, Emitter emitter)
    {
        var count = (bits.Remaining + BitsPerSentence - 1) / BitsPerSentence;
        if (bits.Remaining < Transmission.ShortestPayload || count > AisSentence.MostFragments)
        {
            return Verdict.Drop(count > 1 ? DropReasons.TooLong : DropReasons.Cut);
        }

        var address = $"{envelope.Talker.First}{envelope.Talker.Second}{(envelope.IsOwn ? "VDO" : "VDM")}";
        int? sequence = count > 1 ? _sequence : null;
        _sequence = count > 1 ? (_sequence + 1) % 10 : _sequence;
        Span<char> armored = stackalloc char[CharactersPerSentence];
        for (var number = 1; number <= count; number++)
        {
            var (length, fill) = (0, 0);
            while (length < armored.Length && bits.Remaining > 0)
            {
                fill = Math.Max(Armor.Bits - bits.Remaining, 0);
                armored[length++] = (char)Armor.CharacterOf((int)bits.Read(Armor.Bits - fill) << fill);
            }

            _writer.Clear();
            _writer.Begin(address, '!').Whole(count).Whole(number).Whole(sequence).Text(envelope.Channel?.ToString()).Text(armored[..length]).Whole(fill).End();

            // The cause's tags may hold a group that these sentences are not part of.
            emitter.Emit(cause with { Bytes = _writer.Written.Span, Protocol = nmea, Tags = default });
        }

        return Verdict.Consumed;
    }
}
