using Marine.Nmea;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea0183.Scanning;

/// <summary>How a sentence turned out to end.</summary>
internal enum Ending
{
    /// <summary>With a right sum.</summary>
    RightSum,

    /// <summary>With all the digits of a sum that is wrong.</summary>
    WrongSum,

    /// <summary>With a line end and no sum.</summary>
    NoSum,

    /// <summary>At the start of another sentence or TAG block, or with a sum that lacks digits.</summary>
    Interrupted,

    /// <summary>Not yet: the bytes stop first.</summary>
    Open,

    /// <summary>With bytes that no sentence holds.</summary>
    Malformed,

    /// <summary>Not within the length limit.</summary>
    TooLong,
}

/// <summary>Finds where a sentence ends, whatever has happened to it.</summary>
/// <param name="Ending">How it ends.</param>
/// <param name="Length">How many bytes belong to it.</param>
/// <param name="IsOdd">Whether it holds a reserved character or a byte outside ASCII, which only a right sum can excuse.</param>
internal readonly record struct SentenceScan(Ending Ending, int Length, bool IsOdd)
{
    private const int Crc32Digits = 8;

    /// <param name="bytes">The stream, from a start character.</param>
    /// <param name="headLength">The length of the start character and address.</param>
    /// <param name="maxLength">The longest sentence to accept.</param>
    /// <param name="isFinal">Whether no more bytes will come.</param>
    public static SentenceScan Of(ReadOnlySpan<byte> bytes, int headLength, int maxLength, bool isFinal)
    {
        var isOdd = false;
        for (var at = headLength; ; at++, isOdd = true)
        {
            at = TextRuns.EndOfRun(bytes, at, maxLength + 1, Syntax.FieldText);
            var scan = at > maxLength ? new(Ending.TooLong, at, isOdd)
                : at == bytes.Length ? new(Ending.Open, at, isOdd)
                : bytes[at] switch
                {
                    (byte)'*' => AtStar(bytes, at, isOdd, isFinal),
                    (byte)'\r' or (byte)'\n' => new(isOdd ? Ending.Malformed : Ending.NoSum, at, isOdd),
                    (byte)'\\' => new(Ending.Interrupted, at, isOdd),
                    (byte)'$' or (byte)'!' => Syntax.HeadLength(bytes[at..]) switch
                    {
                        null => new(Ending.Open, bytes.Length, IsOdd: true),
                        0 => null,
                        _ => new(Ending.Interrupted, at, isOdd),
                    },
                    (byte)'\t' or >= 0x80 => null,
                    _ => new SentenceScan(Ending.Malformed, at, isOdd),
                };
            if (scan is { } found)
            {
                return found.Length > maxLength && found.Ending != Ending.Open ? found with { Ending = Ending.TooLong } : found;
            }
        }
    }

    /// <returns>Null if the star is only part of the text.</returns>
    private static SentenceScan? AtStar(ReadOnlySpan<byte> bytes, int star, bool isOdd, bool isFinal)
    {
        var end = TextRuns.EndOfRun(bytes, star + 1, star + Crc32Digits + 2, Syntax.HexDigits);
        var digits = bytes[(star + 1)..end];
        var body = bytes[1..star];
        if (digits.Length is >= 2 and not Crc32Digits && Checksum.Matches(body, digits[..2]))
        {
            return new(Ending.RightSum, star + 3, isOdd);
        }

        if (end == bytes.Length && !isFinal)
        {
            return new(Ending.Open, end, IsOdd: true);
        }

        var next = end == bytes.Length ? (byte)0 : bytes[end];
        var isDelimited = next is 0 or (byte)'\r' or (byte)'\n' or (byte)',' or (byte)' ' or (byte)'\t' or (byte)'$' or (byte)'!' or (byte)'\\';
        return digits.Length is 0 or > Crc32Digits || !isDelimited ? null
            : Checksum.Matches(body, digits) ? new(Ending.RightSum, end, isOdd)
            : isOdd ? null
            : new SentenceScan(digits.Length == 1 && !Syntax.IsLineEnd(next) ? Ending.Interrupted : Ending.WrongSum, end, IsOdd: digits.Length == 1);
    }
}
