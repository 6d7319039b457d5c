using System.Numerics;

namespace Marine.Plugins.Simulator;

/// <summary>The simulated yacht. Angles are in degrees, speeds in knots and distances in nautical miles.</summary>
internal sealed class Boat(double latitude, double longitude)
{
    /// <summary>East of true north.</summary>
    public const double Variation = 4.2;

    /// <summary>One circle an hour keeps the boat within two miles of its start, however long it runs.</summary>
    private const double SecondsPerCircle = 3600;

    private readonly Complex _start = new(latitude, longitude);

    /// <summary>Miles north (real) and east (imaginary) of the start, so that a bearing is a complex number's phase.</summary>
    private Complex _offset;

    public double Latitude => _start.Real + (_offset.Real / 60);

    public double Longitude =>
        Math.IEEERemainder(_start.Imaginary + (_offset.Imaginary / 60 / Math.Cos(double.DegreesToRadians(_start.Real))), 360);

    public double Heading => 45 + (360 * Seconds / SecondsPerCircle) + Wave(2, 9);

    public double SpeedThroughWater => 5.8 + Wave(0.3, 24);

    public double CourseOverGround => double.RadiansToDegrees(OverGround.Phase);

    public double SpeedOverGround => OverGround.Magnitude;

    /// <summary>How long it has sailed.</summary>
    public double Seconds { get; private set; }

    public double Trip { get; private set; }

    /// <summary>Below the transducer, in metres.</summary>
    public double Depth => 18 + (3 * Math.Sin(_offset.Real * 4)) + (2 * Math.Cos(_offset.Imaginary * 7));

    /// <summary>In degrees Celsius.</summary>
    public double WaterTemperature => 14.5 + Wave(0.3, 1200);

    /// <summary>Where the wind comes from, over the water.</summary>
    public double TrueWindDirection => 250 + Wave(8, 170);

    public double TrueWindSpeed => 13 + Wave(1.5, 41) + Wave(0.7, 7);

    public double ApparentWindAngle => double.RadiansToDegrees(ApparentWind.Phase);

    public double ApparentWindSpeed => ApparentWind.Magnitude;

    // A tidal stream that ebbs as much as it floods.
    private Complex OverGround => Vector(SpeedThroughWater, Heading) + Vector(Wave(0.4, SecondsPerCircle * 2), 110);

    private Complex ApparentWind => Vector(TrueWindSpeed, TrueWindDirection - Heading) + SpeedThroughWater;

    public void Sail(TimeSpan time)
    {
        // In steps of at most a second, so that the circle closes whatever the reporting period.
        for (var left = time.TotalSeconds; left > 0; left--)
        {
            var seconds = Math.Min(left, 1);
            _offset += OverGround * seconds / 3600;
            Trip += SpeedThroughWater * seconds / 3600;
            Seconds += seconds;
        }
    }

    private static Complex Vector(double length, double bearing) => Complex.FromPolarCoordinates(length, double.DegreesToRadians(bearing));

    private double Wave(double amplitude, double periodInSeconds) => amplitude * Math.Sin(Math.Tau * Seconds / periodInSeconds);
}
