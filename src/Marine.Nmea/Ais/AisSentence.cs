using Marine.Router.Sdk.Messages;

namespace Marine.Nmea.Ais;

/// <summary>A view of a VDM or VDO sentence, from any talker: the envelope around some or all of an AIS payload.</summary>
public readonly ref struct AisSentence
{
    /// <summary>The most fragments that a payload may have.</summary>
    public const int MostFragments = 9;

    /// <summary>The length of <c>!AIVDM,</c>.</summary>
    private const int HeadLength = 7;

    /// <summary>Reads the fields of a frame for which <see cref="Is"/> holds. Absent ones are empty.</summary>
    public AisSentence(ReadOnlySpan<byte> frame)
    {
        Address = frame[1..(HeadLength - 1)];
        var rest = frame[HeadLength..];
        ReadOnlySpan<byte> channel;
        if (rest.Length > 7 && rest.StartsWith("1,1,,"u8) && rest[5] != ',' && rest[6] == ',')
        {
            // Nine sentences in ten.
            (Count, Number) = (1, 1);
            channel = rest[5..6];
            rest = rest[7..];
        }
        else
        {
            Count = Digit(Next(ref rest));
            Number = Digit(Next(ref rest));
            Sequence = Next(ref rest);
            channel = Next(ref rest);
        }

        Channel = channel switch
        {
            [(byte)'1' or (byte)'a'] => 'A',
            [(byte)'2' or (byte)'b'] => 'B',
            [var letter] when char.IsAsciiLetterOrDigit((char)letter) => (char)letter,
            _ => null,
        };

        var length = rest.IndexOfAny(",*\r"u8) is >= 0 and var end ? end : rest.Length;
        Payload = rest[..length];
        HasEnd = rest[length..] is [(byte)',' or (byte)'*', ..];
        Fill = rest[length..] is [(byte)',', >= (byte)'0' and <= (byte)'5' and var fill, ..] ? fill - '0' : 0;
    }

    /// <summary>The talker and the type, such as <c>AIVDM</c>.</summary>
    public ReadOnlySpan<byte> Address { get; }

    /// <summary>Whether it is a VDO: our own station's message.</summary>
    public bool IsOwn => Address[^1] == 'O';

    /// <summary>How many fragments the payload has, or 0 if the field is no digit.</summary>
    public int Count { get; }

    /// <summary>Which of them this is, from 1, or 0 if the field is no digit.</summary>
    public int Number { get; }

    /// <summary>The id that the fragments share.</summary>
    public ReadOnlySpan<byte> Sequence { get; }

    /// <summary>The radio channel. Some receivers write 1 and 2, which are A and B.</summary>
    public char? Channel { get; }

    /// <summary>The armored characters, six bits each.</summary>
    public ReadOnlySpan<byte> Payload { get; }

    /// <summary>How many bits of the last character are said to be padding. An impossible count reads as 0.</summary>
    public int Fill { get; }

    /// <summary>Whether the payload is followed by another field or a sum. If not, the line may have been cut.</summary>
    public bool HasEnd { get; }

    /// <summary>Whether the fragment's number and count are possible.</summary>
    public bool IsNumbered => Number >= 1 && Number <= Count;

    /// <summary>What the fragments of one payload have in common.</summary>
    public Label Key => Label.Join([Address[0], Address[1], Address[^1], (byte)(Channel ?? '-')], Sequence);

    /// <summary>The message type and the MMSI, which the first seven characters of a payload hold, or null if this sentence lacks them.</summary>
    public (int Type, int Mmsi)? Sender
    {
        get
        {
            long head = Number == 1 && Payload.Length >= 7 ? 0 : -1;
            for (var i = 0; i < 7 && head >= 0; i++)
            {
                head = (head << Armor.Bits) | (long)Armor.ValueOf(Payload[i]);
            }

            return head < 0 ? null : ((int)(head >> 36), (int)(head >> 4) & 0x3FFF_FFFF);
        }
    }

    /// <summary>Whether a frame is a VDM or a VDO.</summary>
    public static bool Is(ReadOnlySpan<byte> frame) => frame is [_, not (byte)'P', _, (byte)'V', (byte)'D', (byte)'M' or (byte)'O', (byte)',', ..];

    /// <summary>Whether a frame is a VDM or a VDO that is one of several.</summary>
    public static bool IsFragment(ReadOnlySpan<byte> frame) =>
        frame is [_, _, _, _, _, _, _, >= (byte)'2' and <= (byte)'9' and var count, (byte)',', >= (byte)'1' and var number, (byte)',', ..]
        && number <= count && Is(frame);

    /// <summary>Views a message as a VDM or a VDO, if it is one.</summary>
    public static bool TryRead(in Message message, out AisSentence sentence)
    {
        var isAis = Is(message.Bytes) && message.Protocol.Name == Sentence.ProtocolName;
        sentence = isAis ? new AisSentence(message.Bytes) : default;
        return isAis;
    }

    private static int Digit(ReadOnlySpan<byte> field) => field is [>= (byte)'0' and <= (byte)'9' and var digit] ? digit - '0' : 0;

    private static ReadOnlySpan<byte> Next(scoped ref ReadOnlySpan<byte> rest)
    {
        var length = 0;
        while (length < rest.Length && rest[length] != ',')
        {
            length++;
        }

        var field = rest[..length];
        rest = length < rest.Length ? rest[(length + 1)..] : default;
        return field;
    }
}
