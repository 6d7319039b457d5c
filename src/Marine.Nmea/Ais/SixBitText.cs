using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Ais;

/// <summary>Text in AIS's alphabet, which is ASCII's 64 to 95 and then 32 to 63.</summary>
internal sealed class SixBitText(string name, int? characters, char padding) : BitField
{
    private const int Longest = 256;

    public override void Read(ref BitReader bits, Fields fields)
    {
        var wanted = characters ?? bits.Remaining / Armor.Bits;
        var end = bits.Position + (wanted * Armor.Bits);
        Span<char> text = stackalloc char[Math.Min(wanted, Longest)];
        var length = 0;
        while (length < text.Length && bits.TryRead(Armor.Bits) is > 0 and var code)
        {
            text[length++] = (char)(code < 32 ? code + '@' : code);
        }

        bits.Position = end;
        var trimmed = padding == ' ' ? text[..length].Trim(' ') : text[..length].TrimEnd(' ');
        fields.Add(name, trimmed.IsEmpty ? null : trimmed.ToString());
    }

    public override void Write(FieldSource source, BitWriter bits)
    {
        var text = source.TakeText(name)?.ToUpperInvariant().TrimEnd('@') ?? "";
        source.Require(text.Length <= (characters ?? Longest), DropReasons.TooLong);
        source.Require(text.All(character => character is >= ' ' and <= '_' and not '@'), DropReasons.BadCharacter);
        foreach (var character in text.PadRight(characters ?? 0, text == "" ? '@' : padding).Take(Longest))
        {
            bits.Write(character, Armor.Bits);
        }
    }
}
