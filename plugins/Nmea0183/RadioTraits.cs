using System.Buffers;
using Marine.Nmea;
using Marine.Nmea.Ais;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Nmea0183;

/// <summary>What the host and generic steps need to know of VDM and VDO sentences, short of decoding them.</summary>
internal static class RadioTraits
{
    public static Fragment FragmentOf(in Message message)
    {
        var sentence = new AisSentence(message.Bytes);
        var fragment = new Fragment(sentence.Key, sentence.Number, sentence.Count);
        if (message.Tags.Packed.IsEmpty)
        {
            return fragment;
        }

        var tags = TagBlock.Of(message);
        var isStamped = !tags['c'].IsEmpty || !message.Tags[Tags.Before].IsEmpty || !message.Tags[Tags.After].IsEmpty;
        return fragment with { Group = tags.Part?.Group ?? default, Sender = Label.Of(StationOf(message)), Stamp = isStamped ? message.Time : null };
    }

    /// <summary>The payload alone, so that it does not matter how a receiver has cut, numbered or padded it.</summary>
    public static void WriteContent(AisSentence sentence, IBufferWriter<byte> destination)
    {
        // A sentence that may have been cut is of no use downstream, so it must not pass for a whole one. And a
        // plotter needs our own transponder's VDO, even if a second receiver has heard the same as a VDM.
        var mark = !sentence.HasEnd ? "?"u8 : sentence is { IsOwn: true, Number: 1 } ? "!"u8 : default;
        var content = destination.GetSpan(mark.Length + sentence.Payload.Length)[..(mark.Length + sentence.Payload.Length)];
        mark.CopyTo(content);
        sentence.Payload.CopyTo(content[mark.Length..]);
        if (sentence is { Fill: > 0, Payload: [.., var last] } && sentence.Number == sentence.Count && Armor.ValueOf(last) is >= 0 and var value)
        {
            content[^1] = Armor.CharacterOf(value >> sentence.Fill << sentence.Fill);
        }

        destination.Advance(content.Length);
    }

    public static Label ReceiverOf(AisSentence sentence, in Message message)
    {
        ReadOnlySpan<byte> radio = [sentence.Address[0], sentence.Address[1], (byte)(sentence.Channel ?? '-')];
        return message.Tags.Packed.IsEmpty ? Label.Of(radio) : Label.Join(radio, StationOf(message));
    }

    /// <summary>The TAG block's source, or else the field after the sum that starts with r or b, as the US Coast Guard names a station.</summary>
    private static ReadOnlySpan<byte> StationOf(in Message message)
    {
        var station = TagBlock.Of(message)['s'];
        var after = message.Tags[Tags.After];
        foreach (var field in after.Split((byte)','))
        {
            station = station.IsEmpty && after[field] is [(byte)'r' or (byte)'b', _, ..] ? after[field] : station;
        }

        return station;
    }
}
