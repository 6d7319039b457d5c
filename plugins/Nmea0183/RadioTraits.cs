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
        return fragment with { Group = tags.Part?.Group ?? default, Sender = Label.Of(tags['s']), Stamp = isStamped ? message.Time : null };
    }

    /// <summary>The payload alone, so that it does not matter how a receiver has cut, numbered or padded it.</summary>
    public static void WriteContent(AisSentence sentence, IBufferWriter<byte> destination)
    {
        // A plotter needs our own transponder's VDO, even if a second receiver has heard the same as a VDM.
        destination.Write(sentence is { IsOwn: true, Number: 1 } ? "!"u8 : default);
        if (sentence.Payload is [.. var rest, var last] && sentence.Number == sentence.Count && Armor.ValueOf(last) is >= 0 and var value)
        {
            destination.Write(rest);
            destination.Write([Armor.CharacterOf(value >> sentence.Fill << sentence.Fill)]);
        }
        else
        {
            destination.Write(sentence.Payload);
        }
    }

    public static Label ReceiverOf(AisSentence sentence, TagBlock tags) =>
        Label.Join([sentence.Address[0], sentence.Address[1], (byte)(sentence.Channel ?? '-')], tags['s']);
}
