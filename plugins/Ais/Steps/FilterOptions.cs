using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Marine.Plugins.Ais.Payloads;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Ais.Steps;

internal sealed record FilterOptions : ICheckedOptions
{
    private const int MostCorners = 10_000;

    /// <summary>The only senders that pass: whole MMSIs, or their starts, such as 211*.</summary>
    public IReadOnlyList<MmsiPattern>? Mmsi { get; init; }

    /// <summary>Senders that are dropped.</summary>
    public IReadOnlyList<MmsiPattern>? DenyMmsi { get; init; }

    /// <summary>The only message types that pass.</summary>
    public IReadOnlyList<int>? Types { get; init; }

    /// <summary>Message types that are dropped.</summary>
    public IReadOnlyList<int>? DenyTypes { get; init; }

    /// <summary>The only radio channel that passes, such as A.</summary>
    public string? Channel { get; init; }

    /// <summary>Senders must be in this box: south, west, north and east, in signed degrees.</summary>
    public Box? Box { get; init; }

    /// <summary>Senders must be in this polygon: a list of corners, each [latitude, longitude]. An edge goes the short way round the Earth.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Polygon { get; init; }

    /// <summary>Senders must be this near to own ship, such as 12nm or 20km.</summary>
    public Distance? Within { get; init; }

    /// <summary>A fixed [latitude, longitude] for `within`, in place of own ship.</summary>
    public IReadOnlyList<double>? Of { get; init; }

    public static Point? PointOf(IReadOnlyList<double>? pair) => pair is [var latitude, var longitude] ? Point.OnEarth(latitude, longitude) : null;

    public void Check(OptionCheck check)
    {
        PayloadFilter.RequireSentences(check, nameof(Mmsi));
        check.Require(this != new FilterOptions(), nameof(Mmsi), "this filter needs something to go by, such as `types`, `mmsi`, `box` or `within`");
        check.Require(Types?.All(IsType) != false, nameof(Types), "an AIS message type is a number from 0 to 63");
        check.Require(DenyTypes?.All(IsType) != false, nameof(DenyTypes), "an AIS message type is a number from 0 to 63");
        check.Require(Channel is null || (Channel is [var letter] && char.IsAsciiLetter(letter)), nameof(Channel), "a channel is one letter, A or B");
        check.Require(Box is null || Box.South < Box.North, nameof(Box), "`south` must be less than `north`");
        check.Require(Polygon is null or { Count: >= 3 and <= MostCorners }, nameof(Polygon), $"a polygon has from 3 to {MostCorners} corners");
        check.Require(Polygon?.All(corner => PointOf(corner) is not null) != false, nameof(Polygon), "a corner is [latitude, longitude] in signed degrees, such as [54.5, -10.2]");
        check.Require(Of is null || PointOf(Of) is not null, nameof(Of), "a position is [latitude, longitude] in signed degrees, such as [54.5, -10.2]");
        check.Require(Of is null || Within is not null, nameof(Of), "`of` goes with `within`");
    }

    private static bool IsType(int type) => type is >= 0 and < 64;
}

/// <summary>One MMSI, or all that start with some digits.</summary>
internal sealed record MmsiPattern(int Lowest, int Highest) : IParsable<MmsiPattern>
{
    private const int Digits = 9;

    public static MmsiPattern Parse(string s, IFormatProvider? provider) =>
        TryParse(s, provider, out var pattern) ? pattern : throw new FormatException("give an MMSI of up to nine digits, or its first digits and a star, such as 211*");

    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out MmsiPattern result)
    {
        var (digits, width) = s is [.. var start, '*'] ? (start, Digits) : (s ?? "", 0);
        result = digits.Length is > 0 and <= Digits && digits.All(char.IsAsciiDigit)
            ? new(int.Parse(digits.PadRight(width, '0'), CultureInfo.InvariantCulture), int.Parse(digits.PadRight(width, '9'), CultureInfo.InvariantCulture))
            : null;
        return result is not null;
    }
}
