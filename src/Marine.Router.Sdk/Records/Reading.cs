using System.Reflection;

namespace Marine.Router.Sdk.Records;

/// <summary>What kind of number a reading is.</summary>
public enum Quantity
{
    /// <summary>Any other value.</summary>
    Other,

    /// <summary>Radians from north, from 0 up to 2π.</summary>
    Bearing,

    /// <summary>Radians either way, above −π and up to π; positive is to starboard or east.</summary>
    Angle,

    /// <summary>Metres a second.</summary>
    Speed,

    /// <summary>A number that cannot be negative, in its SI unit.</summary>
    Amount,
}

/// <summary>Something that an instrument can report, named by its Signal K path. Two readings with one path are equal.</summary>
/// <param name="path">The Signal K path.</param>
/// <param name="quantity">What kind of number it is.</param>
/// <param name="lifetimeInSeconds">How long a value may be combined with later ones.</param>
public sealed partial class Reading(string path, Quantity quantity = Quantity.Other, double lifetimeInSeconds = 5) : IEquatable<Reading>
{
    private readonly int _hash = path.GetHashCode(StringComparison.Ordinal);

    /// <summary>The readings that the SDK names, by path.</summary>
    public static IReadOnlyDictionary<string, Reading> Known =>
        field ??= typeof(Reading).GetFields(BindingFlags.Public | BindingFlags.Static)
        .Select(known => known.GetValue(null)).OfType<Reading>().Concat(Revolutions).Concat(PropellerPitch)
            .ToDictionary(reading => reading.Path);

    /// <summary>The Signal K path.</summary>
    public string Path { get; } = path;

    /// <summary>What kind of number it is.</summary>
    public Quantity Quantity { get; } = quantity;

    /// <summary>How long a value may be combined with later ones.</summary>
    public TimeSpan Lifetime { get; } = TimeSpan.FromSeconds(lifetimeInSeconds);

    /// <summary>Whether it only serves conversions, since Signal K has no such path. Records leave it out.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Whether a value from outside is of its kind. An angle of many turns is not, since it is more likely to be in degrees than to be meant.</summary>
    public bool Admits(Value value) => Quantity switch
    {
        Quantity.Bearing or Quantity.Angle => value.Number is >= -Math.Tau - 0.001 and <= Math.Tau + 0.001,
        Quantity.Speed => value.Number is not null,
        Quantity.Amount => value.Number >= 0,
        _ when Equals(Position) || Equals(WaypointPosition) => value["latitude"].Number is >= -90 and <= 90 && value["longitude"].Number is >= -180 and <= 180,
        _ => !Equals(DateTime) || Readings.TimeIn(value) is not null,
    };

    /// <inheritdoc/>
    public bool Equals(Reading? other) => ReferenceEquals(this, other) || (_hash == other?._hash && Path == other.Path);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Reading);

    /// <inheritdoc/>
    public override int GetHashCode() => _hash;

    /// <inheritdoc/>
    public override string ToString() => Path;

    internal Value Normalise(Value value) => (Quantity, value.Number) switch
    {
        (Quantity.Bearing, (< 0 or >= Math.Tau) and { } angle) => ((angle % Math.Tau) + Math.Tau) % Math.Tau,
        (Quantity.Angle, (<= -Math.PI or > Math.PI) and { } angle) => Math.PI - ((((Math.PI - angle) % Math.Tau) + Math.Tau) % Math.Tau),
        _ => value,
    };
}
