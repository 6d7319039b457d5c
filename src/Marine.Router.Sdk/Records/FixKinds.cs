namespace Marine.Router.Sdk.Records;

/// <summary>Signal K's names for the values of <see cref="Reading.FixQuality"/>, apart from <see cref="Reading.NoFix"/>.</summary>
public static class FixKinds
{
    /// <summary>From the satellites alone.</summary>
    public const string Single = "GNSS Fix";

    /// <summary>With corrections to the ranges, from a beacon or SBAS.</summary>
    public const string Differential = "DGNSS fix";

    /// <summary>Precise point positioning.</summary>
    public const string Precise = "Precise GNSS";

    /// <summary>From carrier phases whose whole cycles are not yet known.</summary>
    public const string RtkFloat = "RTK float";

    /// <summary>From carrier phases whose whole cycles are known.</summary>
    public const string RtkFixed = "RTK fixed integer";
}
