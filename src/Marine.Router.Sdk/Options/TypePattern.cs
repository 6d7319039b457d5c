using System.Diagnostics.CodeAnalysis;
using System.IO.Enumeration;
using System.Text;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Options;

/// <summary>An option that names messages by type (<c>RMC</c>), address (<c>GPRMC</c>) or a glob of either, in any letter case.</summary>
public sealed class TypePattern : IParsable<TypePattern>
{
    private readonly string _glob;

    private TypePattern(string glob) => _glob = glob;

    /// <summary>Whether it has a letter, and so can name no numbered type.</summary>
    public bool HasLetters => _glob.Any(char.IsAsciiLetter);

    /// <summary>Whether it has digits and no letters.</summary>
    public bool IsNumeric => _glob.Any(char.IsAsciiDigit) && !HasLetters;

    /// <inheritdoc/>
    public static TypePattern Parse(string s, IFormatProvider? provider) =>
        TryParse(s, provider, out var pattern)
            ? pattern
            : throw new FormatException("""give a type, an address or a glob, and several as a list: [RMC, GPGGA, "AI*"]""");

    /// <inheritdoc/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out TypePattern result)
    {
        // People copy an address together with its start character.
        var glob = s is ['$' or '!', .. var rest] ? rest : s;
        result = glob is { Length: > 0 and <= 32 } && glob.All(c => char.IsAsciiLetterOrDigit(c) || c is '*' or '?' or '-' or '_' or '!' or '@')
            ? new(glob)
            : null;
        return result is not null;
    }

    /// <summary>Whether any of the patterns fits the message's type or its address.</summary>
    public static bool AnyMatches(ReadOnlySpan<TypePattern> patterns, in Message message) =>
        AnyMatches(patterns, message.Type) || AnyMatches(patterns, message.Address);

    /// <summary>Whether the pattern fits this type or address. Only one with an <c>@</c> sees a station's number, as in <c>1077@633</c>.</summary>
    public bool Matches(ReadOnlySpan<char> name) => name.Contains('@') == _glob.Contains('@', StringComparison.Ordinal) && FileSystemName.MatchesSimpleExpression(_glob, name);

    /// <inheritdoc/>
    public override string ToString() => _glob;

    private static bool AnyMatches(ReadOnlySpan<TypePattern> patterns, Label label)
    {
        Span<char> name = stackalloc char[Label.MaxLength];
        name = name[..Encoding.Latin1.GetChars(label.WriteTo(stackalloc byte[Label.MaxLength]), name)];
        foreach (var pattern in patterns)
        {
            if (pattern.Matches(name))
            {
                return true;
            }
        }

        return false;
    }
}
