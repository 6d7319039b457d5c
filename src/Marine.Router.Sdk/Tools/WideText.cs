using System.Text;

namespace Marine.Router.Sdk.Tools;

/// <summary>Recognises text saved as UTF-16 or UTF-32, as Notepad and PowerShell do.</summary>
public static class WideText
{
    private const int SampleLength = 64;

    /// <summary>The encoding of a file that starts with these bytes, or null if it has one byte to an ASCII character.</summary>
    public static Encoding? Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when Alternates(start, zeroAt: 1) => Encoding.Unicode,
        _ when Alternates(start, zeroAt: 0) => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Without a byte-order mark, UTF-16 shows as text with a zero in nearly every other byte.
    private static bool Alternates(ReadOnlySpan<byte> start, int zeroAt)
    {
        var pairs = Math.Min(start.Length, SampleLength) / 2;
        var ascii = 0;
        for (var i = 0; i < 2 * pairs; i += 2)
        {
            ascii += start[i + zeroAt] == 0 && start[i + 1 - zeroAt] is >= (byte)'\t' and < 0x7F ? 1 : 0;
        }

        return pairs >= 4 && ascii >= pairs * 3 / 4;
    }
}
