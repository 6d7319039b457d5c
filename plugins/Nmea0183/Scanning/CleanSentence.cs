using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Marine.Nmea;

namespace Marine.Plugins.Nmea0183.Scanning;

/// <summary>Knows a sentence that is exactly as the standard has it, up to a right <c>*HH</c> and CR LF, in one pass over its bytes.</summary>
/// <remarks>128-bit vectors are what both x64 and arm64 have, and what ReadyToRun can compile ahead.</remarks>
internal static class CleanSentence
{
    private static ReadOnlySpan<byte> HexDigits => "0123456789ABCDEF"u8;

    /// <returns>Its length with the line end, or zero if the bytes start with anything else.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthAt(ReadOnlySpan<byte> bytes, int maxLength) =>
        !bytes.IsEmpty && Syntax.HeadLength(bytes) > 0
        && 1 + BodyLength(bytes[1..Math.Min(bytes.Length, maxLength)], out var sum) is var star && star + 3 <= maxLength
        && bytes[star..] is [(byte)'*', var high, var low, (byte)'\r', (byte)'\n', ..]
        && high == HexDigits[sum >> 4] && low == HexDigits[sum & 15]
            ? star + 5
            : 0;

    /// <summary>The length of the <see cref="Syntax.FieldText"/> that the bytes start with, and its exclusive-or.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BodyLength(ReadOnlySpan<byte> bytes, out byte sum)
    {
        var (lanes, at) = (Vector128<byte>.Zero, 0);
        for (; at <= bytes.Length - Vector128<byte>.Count; at += Vector128<byte>.Count)
        {
            var text = Vector128.Create(bytes.Slice(at, Vector128<byte>.Count));
            if (NotFieldText(text).ExtractMostSignificantBits() is not 0 and var others)
            {
                var length = BitOperations.TrailingZeroCount(others);
                sum = Checksum.OfLanes(lanes ^ (text & Vector128.LessThan(Vector128<byte>.Indices, Vector128.Create((byte)length))));
                return at + length;
            }

            lanes ^= text;
        }

        for (sum = Checksum.OfLanes(lanes); at < bytes.Length && Syntax.FieldText.Contains(bytes[at]); at++)
        {
            sum ^= bytes[at];
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> NotFieldText(Vector128<byte> text) =>
        Vector128.GreaterThan(text - All(' '), All((char)('~' - ' ')))
        | Vector128.Equals(text, All('*')) | Vector128.Equals(text, All('$')) | Vector128.Equals(text, All('!')) | Vector128.Equals(text, All('\\'));

    private static Vector128<byte> All(char letter) => Vector128.Create((byte)letter);
}
