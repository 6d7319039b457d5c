using System.Diagnostics.CodeAnalysis;
using System.IO.Enumeration;

namespace Marine.Plugins.Steps;

/// <summary>A type, an address or a glob of either, in any letter case.</summary>
internal sealed class TypePattern : IParsable<TypePattern>
{
    private readonly string _glob;

    private TypePattern(string glob) => _glob = glob;

    public static TypePattern Parse(string s, IFormatProvider? provider) =>
        TryParse(s, provider, out var pattern)
            ? pattern
            : throw new FormatException("""give a type, an address or a glob, and several as a list: [RMC, GPGGA, "AI*"]""");

    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out TypePattern result)
    {
        // People copy an address together with its start character.
        var glob = s is ['$' or '!', .. var rest] ? rest : s;
        result = glob is { Length: > 0 and <= 32 } && glob.All(c => char.IsAsciiLetterOrDigit(c) || c is '*' or '?' or '-' or '_' or '!') ? new(glob) : null;
        return result is not null;
    }

    public bool Matches(ReadOnlySpan<char> name) => FileSystemName.MatchesSimpleExpression(_glob, name);

    public override string ToString() => _glob;
}
