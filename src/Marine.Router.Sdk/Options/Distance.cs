using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Options;

/// <summary>An option that a route file gives with a unit: <c>12nm</c>, <c>20km</c> or <c>500m</c>.</summary>
/// <param name="Metres">The distance, which is more than zero.</param>
public sealed record Distance(double Metres) : IParsable<Distance>
{
    /// <inheritdoc/>
    public static Distance Parse(string s, IFormatProvider? provider) =>
        TryParse(s, provider, out var distance) ? distance : throw new FormatException("give a distance with its unit, such as 12nm, 20km or 500m");

    /// <inheritdoc/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out Distance result)
    {
        // A capital M is the chart's sign for a nautical mile, so it is not taken for metres.
        var digits = s?.TakeWhile(c => char.IsAsciiDigit(c) || c == '.').Count() ?? 0;
        var unit = s?[digits..].TrimStart();
        var metres = unit == "m" ? 1 : unit?.ToLowerInvariant() switch { "nm" or "nmi" => Units.NauticalMile, "km" => 1000, _ => 0 };
        result = double.TryParse(s.AsSpan(0, digits), CultureInfo.InvariantCulture, out var number) && number * metres is > 0 and < 1e9 ? new(number * metres) : null;
        return result is not null;
    }
}
