using System.Text;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Rtcm.Common;

/// <summary>Text of whole characters, which ends at the first zero.</summary>
/// <param name="name">The name in a record.</param>
/// <param name="most">How many characters there is room for.</param>
internal sealed class TextField(string name, int most) : BitField
{
    private const int FirstCyrillic = 128;
    private const int CyrillicLetters = 64;

    public int CharacterBits { get; init; } = 8;

    /// <summary>Whether a byte before it gives its length.</summary>
    public bool IsCounted { get; init; }

    /// <summary>Whether it is filled with zeros to its full length.</summary>
    public bool IsPadded { get; init; }

    public Alphabet Alphabet { get; init; }

    public override void Read(ref BitReader bits, Fields fields)
    {
        var bytes = new byte[IsCounted ? bits.Read(8) : IsPadded ? most : bits.Remaining / CharacterBits];
        foreach (ref var value in bytes.AsSpan())
        {
            value = (byte)bits.Read(CharacterBits);
        }

        var text = Alphabet == Alphabet.Utf8 ? Encoding.UTF8.GetString(bytes) : string.Concat(bytes.Select(CharacterOf));
        fields.Add(name, bits.Has(0) && text.Split('\0')[0] is [_, ..] shown ? shown : null);
    }

    public override void Write(FieldSource source, BitWriter bits)
    {
        var text = source.TakeText(name) ?? "";
        var codes = Alphabet == Alphabet.Utf8 ? Array.ConvertAll(Encoding.UTF8.GetBytes(text), code => (int)code) : [.. text.Select(CodeOf)];
        if (source.Require(codes.Length <= most, DropReasons.TooLong) && source.Require(codes.All(code => code > 0 && code < 1 << CharacterBits), DropReasons.BadCharacter))
        {
            bits.Write(codes.Length, IsCounted ? 8 : 0);
            Array.ForEach(codes, code => bits.Write(code, CharacterBits));
            bits.Write(0, IsPadded ? (most - codes.Length) * CharacterBits : 0);
        }
    }

    private char CharacterOf(byte code) =>
        Alphabet != Alphabet.Cyrillic || code < FirstCyrillic ? (char)code : code < FirstCyrillic + CyrillicLetters ? (char)('А' + code - FirstCyrillic) : '\uFFFD';

    private int CodeOf(char character) =>
        Alphabet != Alphabet.Cyrillic || character < FirstCyrillic ? character : character is >= 'А' and <= 'я' ? character - 'А' + FirstCyrillic : -1;
}

internal enum Alphabet
{
    Latin1,
    Utf8,

    /// <summary>ASCII, then the 32 Russian capitals without Ё, and then their small letters.</summary>
    Cyrillic,
}
