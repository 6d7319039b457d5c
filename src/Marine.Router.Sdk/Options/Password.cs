using System.Diagnostics.CodeAnalysis;

namespace Marine.Router.Sdk.Options;

/// <summary>An option that no <c>ToString</c> shows. Any text parses, because the host quotes a value that does not.</summary>
/// <param name="text">The secret.</param>
public sealed class Password(string text) : IParsable<Password>
{
    /// <inheritdoc/>
    public static Password Parse(string s, IFormatProvider? provider) => new(s);

    /// <inheritdoc/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out Password result) =>
        (result = s is null ? null : new(s)) is not null;

    /// <summary>The secret itself.</summary>
    public string Reveal() => text;

    /// <inheritdoc/>
    public override string ToString() => "(hidden)";
}
