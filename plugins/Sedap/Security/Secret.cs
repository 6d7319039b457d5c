using System.Text;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Sedap.Security;

/// <summary>A key, and the initialisation vector that serves for all its messages, since a message has no place for its own.</summary>
internal sealed class Secret(byte[] key, byte[] iv)
{
    public const int IvLength = 16;

    private const string HexPrefix = "hex:";

    public byte[] Key => key;

    public byte[] Iv => iv;

    public static byte[]? KeyIn(Password password) =>
        password.Reveal() is var text && text.StartsWith(HexPrefix, StringComparison.Ordinal) ? FromHex(text[HexPrefix.Length..]) : Encoding.UTF8.GetBytes(text);

    public static byte[]? FromHex(string? digits) => digits?.Length % 2 == 0 && digits!.All(char.IsAsciiHexDigit) ? Convert.FromHexString(digits!) : null;
}
