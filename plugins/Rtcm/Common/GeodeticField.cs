using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Rtcm.Common;

/// <summary>A station's latitude, longitude and height above the ellipsoid, worked out from its <c>x</c>, <c>y</c> and <c>z</c>. It takes no bits.</summary>
internal sealed class GeodeticField : BitField
{
    private const double Equatorial = 6_378_137;
    private const double Polar = 6_356_752.314245;
    private const double FirstEccentricity = 1 - (Polar * Polar / (Equatorial * Equatorial));
    private const double SecondEccentricity = (Equatorial * Equatorial / (Polar * Polar)) - 1;

    /// <summary>A base that has not yet surveyed itself sends zeros, which are no place on the Earth.</summary>
    private const double HighestStation = 100_000;

    public override void Read(ref BitReader bits, Fields fields)
    {
        // Bowring's formula, which is good to well under a millimetre near the surface.
        var (x, y, z) = (fields["x"].Number ?? double.NaN, fields["y"].Number ?? double.NaN, fields["z"].Number ?? double.NaN);
        var fromAxis = double.Hypot(x, y);
        var (sin, cos) = Math.SinCos(Math.Atan2(z * Equatorial, fromAxis * Polar));
        var latitude = Math.Atan2(z + (SecondEccentricity * Polar * sin * sin * sin), fromAxis - (FirstEccentricity * Equatorial * cos * cos * cos));
        (sin, cos) = Math.SinCos(latitude);
        var height = (fromAxis * cos) + (z * sin) - (Equatorial * Math.Sqrt(1 - (FirstEccentricity * sin * sin)));
        var isOnEarth = Math.Abs(height) < HighestStation;
        fields.Add("lat", isOnEarth ? latitude / Units.Degree : default(Value));
        fields.Add("lon", isOnEarth ? Math.Atan2(y, x) / Units.Degree : default(Value));
        fields.Add("alt", isOnEarth ? Math.Round(height, 4) : default(Value));
    }

    public override void Write(FieldSource source, BitWriter bits) => source.Ignore("lat", "lon", "alt");
}
