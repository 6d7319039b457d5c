namespace Marine.Router.Sdk.Records;

/// <summary>Short distances on the WGS-84 ellipsoid.</summary>
public static class Earth
{
    private const double EquatorialRadius = 6_378_137;
    private const double EccentricitySquared = 0.00669437999014;

    /// <summary>The position some metres north and east of another, by the plane that touches there. That is good to a metre or so within 3 km.</summary>
    /// <returns>None if the origin is unknown, or within a degree of a pole.</returns>
    public static Value Offset(Value origin, double north, double east)
    {
        if (origin["latitude"].Number is not (> -89 and < 89 and var latitude) || origin["longitude"].Number is not { } longitude)
        {
            return default;
        }

        var (sine, cosine) = Math.SinCos(latitude * Units.Degree);
        var flattening = 1 - (EccentricitySquared * sine * sine);
        var across = EquatorialRadius / Math.Sqrt(flattening);
        var along = across * (1 - EccentricitySquared) / flattening;
        var (toLatitude, toLongitude) = (latitude + (north / along / Units.Degree), longitude + (east / (across * cosine) / Units.Degree));
        return Math.Abs(toLatitude) > 90 ? default : Readings.Position(toLatitude, Math.IEEERemainder(toLongitude, 360));
    }
}
