namespace Marine.Plugins.Ais.Payloads;

/// <summary>A position in signed degrees.</summary>
internal readonly record struct Point(double Latitude, double Longitude)
{
    private const double EarthRadius = 6_371_000;

    public static Point? OnEarth(double? latitude, double? longitude) =>
        (latitude, longitude) is ( >= -90 and <= 90 and var north, >= -180 and <= 180 and var east) ? new(north, east) : null;

    /// <summary>Along the great circle.</summary>
    public double MetresTo(Point other)
    {
        var haversine = Haversine(other.Latitude - Latitude) + (double.CosPi(Latitude / 180) * double.CosPi(other.Latitude / 180) * Haversine(other.Longitude - Longitude));
        return 2 * EarthRadius * Math.Asin(Math.Sqrt(Math.Min(haversine, 1)));
    }

    private static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);
}
