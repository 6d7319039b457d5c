using Marine.Nmea.Ais;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Ais.Payloads;

/// <summary>De-armors a payload whose fragments come in a row, as the host gives them to a step that joins them.</summary>
internal sealed class Assembler
{
    /// <summary>Nine full fragments, which is three times what five radio slots hold.</summary>
    private const int MostCharacters = 576;

    private static readonly sbyte[] Values = [.. Enumerable.Range(0, 256).Select(character => (sbyte)Armor.ValueOf((byte)character))];

    private readonly byte[] _armored = new byte[MostCharacters];
    private readonly byte[] _frame = new byte[Transmission.HeaderLength + (MostCharacters * Armor.Bits / 8) + sizeof(ulong)];
    private (int Count, int Next) _expected;
    private int _held;

    /// <summary>The latest whole payload.</summary>
    public Transmission Whole => new(_frame);

    /// <returns>Pass if the payload is now <see cref="Whole"/>; consumed if more is to come; or why it is no good.</returns>
    public Verdict Add(in AisSentence sentence)
    {
        var expected = _expected;
        _expected = default;
        if (!sentence.IsNumbered || !sentence.HasEnd)
        {
            return Verdict.Drop(sentence.HasEnd ? "bad-fragment-count" : DropReasons.Cut);
        }

        if (sentence.Count == 1)
        {
            return Dearmor(sentence.Payload, sentence);
        }

        if (sentence.Number > 1 && (expected.Count != sentence.Count || expected.Next != sentence.Number))
        {
            return Verdict.Drop(DropReasons.OrphanFragment);
        }

        _held = sentence.Number == 1 ? 0 : _held;
        if (!sentence.Payload.TryCopyTo(_armored.AsSpan(_held)))
        {
            return Verdict.Drop(DropReasons.TooLong);
        }

        _held += sentence.Payload.Length;
        if (sentence.Number == sentence.Count)
        {
            return Dearmor(_armored.AsSpan(0, _held), sentence);
        }

        _expected = (sentence.Count, sentence.Number + 1);
        return Verdict.Consumed;
    }

    private Verdict Dearmor(ReadOnlySpan<byte> armored, in AisSentence last)
    {
        if (armored.Length > MostCharacters)
        {
            return Verdict.Drop(DropReasons.TooLong);
        }

        // Four characters make three bytes. An illegal one is -1, which shows in the sign of them all.
        var bytes = _frame.AsSpan(Transmission.HeaderLength);
        var all = 0;
        for (var (i, at) = (0, 0); i < armored.Length; i += 4, at += 3)
        {
            var group = (Values[armored[i]] << 18) | (ValueAt(armored, i + 1) << 12) | (ValueAt(armored, i + 2) << 6) | ValueAt(armored, i + 3);
            (bytes[at], bytes[at + 1], bytes[at + 2]) = ((byte)(group >> 16), (byte)(group >> 8), (byte)group);
            all |= group;
        }

        var sent = armored.Length * Armor.Bits;
        Transmission.WriteHeader(_frame, new(((char)last.Address[0], (char)last.Address[1]), last.Channel, last.IsOwn), sent - last.Fill, last.Fill);
        return all < 0 ? Verdict.Drop(DropReasons.BadCharacter) : sent < Transmission.ShortestPayload ? Verdict.Drop(DropReasons.Cut) : Verdict.Pass;
    }

    private static int ValueAt(ReadOnlySpan<byte> armored, int index) => (uint)index < armored.Length ? Values[armored[index]] : 0;
}
