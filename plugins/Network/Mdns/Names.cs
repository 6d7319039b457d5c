using System.Text;

namespace Marine.Plugins.Network.Mdns;

/// <summary>DNS names in their wire form: each label after its length, and then a zero.</summary>
internal static class Names
{
    public const int LongestLabel = 63;

    private const int Longest = 255;
    private const int Pointer = 0xC0;

    public static byte[] Of(params IEnumerable<string> labels) => [.. Counted(labels), 0];

    /// <summary>Each text after its length, as in a name or a TXT record.</summary>
    public static IEnumerable<byte> Counted(IEnumerable<string> texts) => texts.Select(Encoding.UTF8.GetBytes).SelectMany(bytes => bytes.Prepend((byte)bytes.Length));

    /// <summary>Only ASCII letters have a case in DNS.</summary>
    public static bool Same(byte[] one, byte[] other) => one.Length == other.Length && one.Select(Lower).SequenceEqual(other.Select(Lower));

    /// <summary>Reads a name, following its pointers, and moves past it.</summary>
    /// <returns>Null if it is damaged.</returns>
    public static byte[]? Read(ReadOnlySpan<byte> packet, ref int at)
    {
        List<byte> name = [];
        var (next, hops) = (at, 0);
        while (next < packet.Length && name.Count < Longest && hops < Longest / 2)
        {
            var length = packet[next];
            if (length >= Pointer && next + 1 < packet.Length)
            {
                at = hops++ == 0 ? next + 2 : at;
                next = ((length - Pointer) << 8) | packet[next + 1];
            }
            else if (length > LongestLabel || next + length >= packet.Length)
            {
                return null;
            }
            else
            {
                name.AddRange(packet.Slice(next, 1 + length));
                next += 1 + length;
                if (length == 0)
                {
                    at = hops == 0 ? next : at;
                    return [.. name];
                }
            }
        }

        return null;
    }

    private static int Lower(byte code) => char.IsAsciiLetterUpper((char)code) ? code | 0x20 : code;
}
