using System.Buffers;
using System.Text;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Cases;

/// <summary>Messages as a test case writes them: text as it is, and binary as hex, one to a line.</summary>
internal static class CaseLines
{
    /// <returns>Null if the endpoint speaks only binary and the line is not hex.</returns>
    public static byte[]? ToStream(string line, IReadOnlyList<Protocol> spoken)
    {
        if (BinaryIn(line, spoken) is not { } frame)
        {
            return spoken.All(protocol => protocol.Framing == Framing.Binary) ? null : Encoding.UTF8.GetBytes(line + "\r\n");
        }

        var stream = new ArrayBufferWriter<byte>();
        spoken.First(protocol => protocol.Framing != Framing.Text).WriteToStream(frame, stream);
        return stream.WrittenSpan.ToArray();
    }

    /// <summary>The line as <see cref="Of"/> would give it, whatever the case and spacing of its hex.</summary>
    public static string Tidy(string line, IReadOnlyList<Protocol> spoken) => BinaryIn(line, spoken) is { } frame ? Hex(frame) : line;

    public static string Of(in Message message) =>
        message.Protocol.Framing == Framing.Text || (message.Protocol.Framing == Framing.None && IsLine(message.Bytes))
            ? Encoding.UTF8.GetString(message.Bytes.TrimEnd("\r\n"u8))
            : Hex(message.Bytes);

    private static bool IsLine(ReadOnlySpan<byte> bytes) => bytes.EndsWith("\r\n"u8) && !bytes[..^2].ContainsAnyExceptInRange((byte)' ', (byte)'~');

    private static string Hex(ReadOnlySpan<byte> bytes) => BitConverter.ToString(bytes.ToArray()).Replace('-', ' ');

    private static byte[]? BinaryIn(string line, IReadOnlyList<Protocol> spoken) =>
        spoken.Any(protocol => protocol.Framing != Framing.Text) && line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is var words
            && words.All(word => word.Length % 2 == 0 && word.All(char.IsAsciiHexDigit))
            ? Convert.FromHexString(string.Concat(words))
            : null;
}
