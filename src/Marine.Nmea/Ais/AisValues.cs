using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Ais;

/// <summary>Brings another protocol's values within what an AIS field can hold. The highest of each stands for that or more.</summary>
public static class AisValues
{
    /// <summary>The most metres from the antenna to the bow or the stern.</summary>
    public const int Longest = 511;

    /// <summary>The most metres from the antenna to either side.</summary>
    public const int Widest = 63;

    /// <summary>The characters in an aid to navigation's name, which is the longest of any station's.</summary>
    public const int LongestName = 34;

    /// <summary>A ship's speed, from metres a second.</summary>
    public static double? Knots(double? speed) => speed is { } known ? Math.Min(known / Units.Knot, 102.2) : null;

    /// <summary>A course or a heading, from radians.</summary>
    public static double? Degrees(double? bearing) => bearing / Units.Degree % 360;

    /// <summary>A draught in metres.</summary>
    public static double? Draught(double? metres) => metres is { } known ? Math.Min(known, 25.5) : null;

    /// <summary>Text in capitals, with a question mark for what six bits cannot say. An @ ends it.</summary>
    public static string? Text(string? text, int length) => text is null ? null
        : string.Concat(text.ToUpperInvariant().TakeWhile(letter => letter != '@').Take(length).Select(letter => letter is >= ' ' and <= '_' ? letter : '?'));
}
