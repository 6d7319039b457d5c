using System.Diagnostics.CodeAnalysis;

namespace Marine.Plugins.Ntrip.Settings;

/// <summary>Text that no <c>ToString</c> shows. Any text parses, because the host quotes a value that does not.</summary>
internal sealed class Password(string text) : IParsable<Password>
{
    public static Password Parse(string s, IFormatProvider? provider) => new(s);

    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out Password result) =>
        (result = s is null ? null : new(s)) is not null;

    public string Reveal() => text;

    public override string ToString() => "(hidden)";
}
