using System.Buffers;
using System.Runtime.CompilerServices;
using static Marine.Router.Sdk.Tools.TextRuns;

namespace Marine.Plugins.Nmea0183.Scanning;

/// <summary>The classes of byte that framing tells apart, and the test for the start of a sentence.</summary>
internal static class Syntax
{
    private const int ShortestAddress = 3;
    private const int LongestAddress = 24;
    private const byte A = (byte)'A', Z = (byte)'Z';

    /// <summary>What the standard allows in a field.</summary>
    public static readonly SearchValues<byte> FieldText = PrintableExcept("$!*\\");

    /// <summary>What may stand on the line before a sentence, TAG blocks included.</summary>
    public static readonly SearchValues<byte> LeadText = PrintableExcept("$!", plus: "\t");

    /// <summary>What may stand on the line after a sentence's sum.</summary>
    public static readonly SearchValues<byte> TrailText = PrintableExcept("$!\\", plus: "\t");

    public static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef"u8);

    /// <summary>What the address of a sentence with no sum to vouch for it may hold.</summary>
    public static readonly SearchValues<byte> StrictAddress = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!"u8);

    private static readonly SearchValues<byte> AnyAddress = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"u8);

    /// <summary>The length of the start character and the address.</summary>
    /// <returns>Zero if no sentence starts here, or null if the bytes stop too soon to tell.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? HeadLength(ReadOnlySpan<byte> bytes)
    {
        if (bytes[0] is not ((byte)'$' or (byte)'!'))
        {
            return 0;
        }

        if (bytes is [_, >= A and <= Z, >= A and <= Z, >= A and <= Z, >= A and <= Z, >= A and <= Z, (byte)',', ..])
        {
            return 6;
        }

        var end = 1;
        while (end < bytes.Length && end <= LongestAddress && AnyAddress.Contains(bytes[end]))
        {
            end++;
        }

        // Zima's $PZMA! ends its address with a start character.
        if (end > ShortestAddress && end < bytes.Length && bytes[end] == '!')
        {
            end++;
        }

        return end == bytes.Length ? null : end > ShortestAddress && bytes[end] is (byte)',' or (byte)'*' ? end : 0;
    }

    public static bool IsLineEnd(byte value) => value is (byte)'\r' or (byte)'\n';
}
