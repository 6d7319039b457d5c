using System.Text;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Watching;

/// <summary>Bytes from the wire as one line of printable ASCII, which can steer neither a terminal nor a page.</summary>
internal static class Legible
{
    private const int Longest = 2048;

    /// <summary>Text without its line end, or hex. Bytes with no framing are shown as what they look like.</summary>
    public static string Of(ReadOnlySpan<byte> bytes, Framing framing)
    {
        var line = bytes.TrimEnd("\r\n"u8);
        return framing == Framing.Text || (framing == Framing.None && LooksLikeText(line)) ? Text(line) : Hex(bytes);
    }

    public static string Text(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder();
        foreach (var value in bytes[..Math.Min(bytes.Length, Longest)])
        {
            _ = value is >= (byte)' ' and <= (byte)'~' ? text.Append((char)value) : text.Append(@"\x").Append(Convert.ToHexString([value]));
        }

        return text + Rest(bytes);
    }

    public static string Hex(ReadOnlySpan<byte> bytes) => BitConverter.ToString(bytes[..Math.Min(bytes.Length, Longest)].ToArray()).Replace('-', ' ') + Rest(bytes);

    private static string Rest(ReadOnlySpan<byte> bytes) => bytes.Length > Longest ? $" ... ({bytes.Length} bytes)" : "";

    private static bool LooksLikeText(ReadOnlySpan<byte> bytes)
    {
        var odd = 0;
        foreach (var value in bytes)
        {
            odd += value is (>= (byte)' ' and <= (byte)'~') or (byte)'\r' or (byte)'\n' ? 0 : 1;
        }

        return !bytes.IsEmpty && odd <= bytes.Length / 8;
    }
}
