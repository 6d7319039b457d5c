using System.Diagnostics.CodeAnalysis;
using Marine.Nmea;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Kplex.Components;

/// <summary>Matches the five characters after a sentence's <c>$</c> or <c>!</c>, place by place and in their own case.</summary>
/// <remarks>A <c>*</c> stands for one character, a short pattern leaves the rest open, and <c>all</c> fits any message.</remarks>
internal sealed class AddressPattern : IParsable<AddressPattern>
{
    public const int Length = 5;

    private const string All = "all";

    private readonly string _text;
    private readonly string _fixed;

    private AddressPattern(string text) => (_text, _fixed) = (text, text == All ? "" : text.TrimEnd('*'));

    public static AddressPattern Everything { get; } = new(All);

    /// <summary>Whether it can fit an AIS sentence, whatever the talker.</summary>
    public bool MayFitAis => _fixed is not ['P', ..] && (FitsType("VDM") || FitsType("VDO"));

    public static AddressPattern Parse(string s, IFormatProvider? provider) =>
        TryParse(s, provider, out var pattern) ? pattern : throw new FormatException("""give up to five characters, with * for any one, as in "**RMC"; or all""");

    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out AddressPattern result)
    {
        result = s is not { Length: <= Length } || s.AsSpan().ContainsAnyExceptInRange(' ', '~') ? null : s.Length == 0 ? Everything : new(s);
        return result is not null;
    }

    public bool Matches(in Message message)
    {
        if (!Sentence.TryRead(message, out _) || message.Bytes.Length <= _fixed.Length)
        {
            return _fixed.Length == 0;
        }

        for (var i = 0; i < _fixed.Length; i++)
        {
            if (_fixed[i] != '*' && _fixed[i] != message.Bytes[i + 1])
            {
                return false;
            }
        }

        return true;
    }

    public override string ToString() => _text;

    private bool FitsType(string type) => _fixed.Skip(2).Zip(type).All(pair => pair.First == '*' || pair.First == pair.Second);
}
