using Marine.Nmea;
using Marine.Plugins.Nmea0183.Sentences;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Nmea0183;

/// <summary>What generic steps and queues need to know of particular sentence types.</summary>
internal static class SentenceTraits
{
    public static Label VariantOf(Sentence sentence, Lazy<SentenceCodec> codec)
    {
        var type = sentence.Type;
        return type.SequenceEqual("GSV"u8) ? Label.Join(sentence.Talker, SignalOf(sentence))
            : type.SequenceEqual("GSA"u8) ? Label.Join(sentence.Talker, sentence[18]) // constellation
            : type.SequenceEqual("MWV"u8) ? Label.Of(sentence[2]) // relative or true
            : type.SequenceEqual("XDR"u8) ? Label.Of(sentence[4]) // transducer name
            : type.SequenceEqual("RPM"u8) ? Label.Join(sentence[1], sentence[2]) // shaft or engine, and its number
            : sentence.Address is [(byte)'P', ..] ? codec.Value.Find(sentence)?.VariantOf(sentence) ?? default // a maker's keyword
            : default;
    }

    public static Part PartOf(Sentence sentence, TagBlock tags)
    {
        if (tags.Part is { } tagged)
        {
            return tagged;
        }

        var type = sentence.Type;
        var isRadio = type.SequenceEqual("VDM"u8) || type.SequenceEqual("VDO"u8);
        var isCounted = isRadio || type.SequenceEqual("GSV"u8) || type.SequenceEqual("RTE"u8) || type.SequenceEqual("TXT"u8)
            || type.SequenceEqual("ALM"u8) || type.SequenceEqual("ABM"u8) || type.SequenceEqual("BBM"u8) || type.SequenceEqual("TTD"u8);
        if (!isCounted || sentence.GetInteger(1) is not (> 1 and var count) || sentence.GetInteger(2) is not { } number)
        {
            return Part.Whole;
        }

        // AIS reports interleave, and are told apart by sequence id and channel.
        var key = isRadio ? Label.Join(sentence[3], sentence[4]) : default;
        return Numbered(number, count, Label.Join(sentence.Address, key.WriteTo(stackalloc byte[Label.MaxLength])));
    }

    public static TimeOnly? TimeOfDayIn(Sentence sentence)
    {
        var type = sentence.Type;
        var field = type.SequenceEqual("RMC"u8) || type.SequenceEqual("GGA"u8) || type.SequenceEqual("GNS"u8)
            || type.SequenceEqual("ZDA"u8) ? 1
            : type.SequenceEqual("GLL"u8) ? 5
            : 0;
        return field == 0 || Checksum.Verify(sentence) == Integrity.Wrong ? null : sentence.GetTime(field);
    }

    private static Part Numbered(int number, int count, Label group) =>
        number < 1 || number > count ? Part.Whole : new Part(group, IsFirst: number == 1, IsLast: number == count);

    // Three fields lead and each satellite takes four, so one left over is the signal id of NMEA 4.10.
    private static ReadOnlySpan<byte> SignalOf(Sentence gsv) =>
        gsv.Body.Count((byte)',') is > 0 and var fields && fields % 4 == 0 ? gsv[fields] : default;
}
