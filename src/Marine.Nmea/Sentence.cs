using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using Marine.Router.Sdk.Messages;

namespace Marine.Nmea;

/// <summary>A view of one NMEA 0183 sentence. Each member looks only as far as it must, and none throws on bad data.</summary>
/// <param name="bytes">The sentence from its <c>$</c> or <c>!</c>, with or without its line end.</param>
public readonly ref struct Sentence(ReadOnlySpan<byte> bytes)
{
    /// <summary>The name of the protocol whose messages are sentences.</summary>
    public const string ProtocolName = "nmea0183";

    private const int TalkerLength = 2;
    private const int StandardAddressLength = 5;
    private const byte Comma = (byte)',';

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <summary>What stands between the start character and the first comma, such as <c>GPRMC</c> or <c>PGRME</c>.</summary>
    public ReadOnlySpan<byte> Address
    {
        // Nearly every address has the standard length. A star sorts before a comma.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _bytes is [_, > Comma, > Comma, > Comma, > Comma, > Comma, Comma, ..] ? _bytes.Slice(1, StandardAddressLength) : AnyAddressIn(_bytes);
    }

    /// <summary>The two characters that say who speaks, or nothing if the address is a maker's own.</summary>
    public ReadOnlySpan<byte> Talker => Address is var address && HasTalker(address) ? address[..TalkerLength] : default;

    /// <summary>The address without its talker: <c>RMC</c>, but <c>PGRME</c>.</summary>
    public ReadOnlySpan<byte> Type => Address is var address && HasTalker(address) ? address[TalkerLength..] : address;

    /// <summary>The sentence without its line end.</summary>
    public ReadOnlySpan<byte> Text => _bytes is [.. var text, (byte)'\r', (byte)'\n'] ? text : _bytes.TrimEnd("\r\n"u8);

    /// <summary>What the checksum covers: all between the start character and the <c>*</c>.</summary>
    public ReadOnlySpan<byte> Body
    {
        get
        {
            Split(out var body, out _);
            return body;
        }
    }

    /// <summary>A field, counted from 1 as the standard does. One that is absent is empty.</summary>
    public ReadOnlySpan<byte> this[int number]
    {
        get
        {
            var body = Body;
            foreach (var field in body.Split((byte)','))
            {
                if (number-- == 0)
                {
                    return body[field];
                }
            }

            return default;
        }
    }

    /// <summary>Views a message as a sentence, if it is one.</summary>
    public static bool TryRead(in Message message, out Sentence sentence)
    {
        var isSentence = message.Protocol.Name == ProtocolName;
        sentence = isSentence ? new Sentence(message.Bytes) : default;
        return isSentence;
    }

    /// <summary>A field as a whole number, or null if it is empty or anything else.</summary>
    public int? GetInteger(int number) =>
        int.TryParse(this[number], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) ? value : null;

    /// <summary>A field as a decimal number, or null if it is empty or anything else.</summary>
    public double? GetNumber(int number) => FieldText.TryParse(this[number], out var value) ? value : null;

    /// <summary>Every field as text, with its escapes undone, or null where it is empty.</summary>
    public List<string?> GetTexts()
    {
        var cursor = new Layouts.FieldCursor(this);
        var texts = new List<string?>(cursor.Left);
        while (cursor.Left > 0)
        {
            texts.Add(FieldText.Read(cursor.Next()));
        }

        return texts;
    }

    /// <summary>A field of the form <c>hhmmss.ss</c>, or null if it is empty or no time of day.</summary>
    public TimeOnly? GetTime(int number) =>
        this[number] is { Length: 6 } or [_, _, _, _, _, _, (byte)'.', ..]
        && GetNumber(number) is >= 0 and < 240000 and var time && time / 100 % 100 < 60 && time % 100 < 60
            ? new TimeOnly((int)(time / 10000), (int)(time / 100 % 100)).Add(TimeSpan.FromMilliseconds(Math.Round(time % 100 * 1000)))
            : null;

    /// <summary>Writes the sentence with another talker. A right sum stays right, a wrong one wrong, and a missing one missing.</summary>
    /// <returns>False, with nothing written, if the address has no talker or the sum is not an ordinary one.</returns>
    public bool TryWriteWithTalker(ReadOnlySpan<byte> talker, IBufferWriter<byte> destination)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(talker.Length, TalkerLength);
        return !Talker.IsEmpty && TryWriteWithAddress([talker[0], talker[1], Type[0], Type[1], Type[2]], destination);
    }

    /// <summary>Writes the sentence with another address. A right sum stays right, a wrong one wrong, and a missing one missing.</summary>
    /// <returns>False, with nothing written, if the sum is not an ordinary one.</returns>
    public bool TryWriteWithAddress(scoped ReadOnlySpan<byte> address, IBufferWriter<byte> destination)
    {
        var hasSum = Split(out var body, out var digits);
        uint sum = 0;
        if (hasSum && (digits.Length > 2 || !Checksum.TryParse(digits, out sum)))
        {
            return false;
        }

        destination.Write(_bytes[..1]);
        destination.Write(address);
        destination.Write(body[Address.Length..]);
        if (hasSum)
        {
            Checksum.Write((byte)(sum ^ Checksum.Of(Address) ^ Checksum.Of(address)), destination);
        }

        destination.Write("\r\n"u8);
        return true;
    }

    /// <summary>Parts the body from the sum's digits, and says whether there is a <c>*</c> between them.</summary>
    internal bool Split(out ReadOnlySpan<byte> body, out ReadOnlySpan<byte> digits)
    {
        var text = Text;
        text = text.IsEmpty ? text : text[1..];
        var star = text is [.., (byte)'*', _, _] ? text.Length - 3 : text.LastIndexOf((byte)'*');
        body = star < 0 ? text : text[..star];
        digits = star < 0 ? default : text[(star + 1)..];
        return star >= 0;
    }

    private static ReadOnlySpan<byte> AnyAddressIn(ReadOnlySpan<byte> bytes)
    {
        var rest = bytes.IsEmpty ? bytes : bytes[1..];
        return rest.IndexOfAny(Comma, (byte)'*') is >= 0 and var end ? rest[..end] : rest.TrimEnd("\r\n"u8);
    }

    // A leading P marks a maker's own sentence. $STALK has the standard length by accident.
    private static bool HasTalker(ReadOnlySpan<byte> address) =>
        address.Length == StandardAddressLength && address[0] != 'P' && !address.SequenceEqual("STALK"u8);
}
