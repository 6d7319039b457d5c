using Marine.Nmea;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Subsea.Targets;

/// <summary>Where a transponder lies from the system's reference point, in the horizontal.</summary>
/// <param name="Name">What the system calls it.</param>
/// <param name="Right">Metres to starboard, or east.</param>
/// <param name="Ahead">Metres forward, or north.</param>
/// <param name="IsNorthUp">Which of the two.</param>
internal sealed record Sighting(string Name, double Right, double Ahead, bool IsNorthUp)
{
    /// <summary>Further than any acoustic system hears.</summary>
    private const double Furthest = 20_000;

    /// <summary>Whether the range is the slant one, for want of a depth, and so too long.</summary>
    public bool IsRough { get; init; }

    public double Range => double.Hypot(Right, Ahead);

    public double Bearing => Math.Atan2(Right, Ahead);

    public bool IsBelievable => Range <= Furthest;

    public static Sighting Polar(string name, double range, double bearing, bool isNorthUp) => new(name, range * Math.Sin(bearing), range * Math.Cos(bearing), isNorthUp);

    /// <returns>Null unless it is a good position relative to the ship.</returns>
    public static Sighting? InPsimssb(Sentence sentence) =>
        sentence.GetTexts() is not [_, { Length: <= 8 } name, "A", _, var system, var orientation, ..] || (sentence.GetNumber(8), sentence.GetNumber(9)) is not ({ } x, { } y)
            ? null
            : (system + orientation) switch
            {
                "CH" => new(name, x, y, IsNorthUp: false),
                "CE" => new(name, x, y, IsNorthUp: true),
                "CN" => new(name, y, x, IsNorthUp: true),
                "PH" => Polar(name, x, y * Units.Degree, isNorthUp: false),
                "PN" => Polar(name, x, y * Units.Degree, isNorthUp: true),
                _ => null,
            };

    /// <summary>The same from a ship on this heading, with north up.</summary>
    public Sighting Turned(double heading) => IsNorthUp ? this : Polar(Name, Range, Bearing + heading, isNorthUp: true) with { IsRough = IsRough };
}
