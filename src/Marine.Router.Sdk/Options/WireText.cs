using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Marine.Router.Sdk.Options;

/// <summary>An option whose text goes on the wire, one byte a character, so that YAML's <c>"\xB5\r\n"</c> is those three bytes.</summary>
public sealed class WireText : IParsable<WireText>
{
    private WireText(byte[] bytes) => Bytes = bytes;

    /// <summary>What to send.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <inheritdoc/>
    public static WireText Parse(string s, IFormatProvider? provider) =>
        TryParse(s, provider, out var text)
            ? text
            : throw new FormatException("""write each byte above 127 as an escape in double quotes, such as "\xB5" """.TrimEnd());

    /// <inheritdoc/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out WireText result)
    {
        result = s is null || s.AsSpan().ContainsAnyExceptInRange('\0', '\xFF') ? null : new(Encoding.Latin1.GetBytes(s));
        return result is not null;
    }
}
