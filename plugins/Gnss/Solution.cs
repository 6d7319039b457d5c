using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Gnss;

/// <summary>The readings of a receiver's solution. Every layout here gives the same thing the same field name.</summary>
internal static class Solution
{
    /// <summary>In degrees. Receivers have called a solution fixed while giving its deviation as over 200.</summary>
    private const double WorstHeadingDeviation = 5;

    /// <summary>Reads the position, or that there is none, and says which.</summary>
    /// <param name="f">The fields.</param>
    /// <param name="r">Takes the readings.</param>
    /// <param name="kind">One of <see cref="FixKinds"/>, or null if the message has no fix.</param>
    public static bool ReadFix(Fields f, Readings r, string? kind)
    {
        if (kind is null || f.Position() is not { IsNull: false } position)
        {
            r[Reading.FixQuality] = Reading.NoFix;
            return false;
        }

        r[Reading.Position] = position;
        r[Reading.FixQuality] = kind;
        r[Reading.Satellites] = f["satellites"];
        r[Reading.HorizontalDilution] = f["hdop"];
        r[Reading.AntennaAltitude] = f["altitude"];
        r[Reading.GeoidalSeparation] = f["geoid_separation"];
        return true;
    }

    /// <summary>Reads the direction from one antenna to the other.</summary>
    /// <param name="f">The fields.</param>
    /// <param name="r">Takes the readings.</param>
    /// <param name="isFixed">Whether the solution is. A float one can be a metre out, and the antennas are often no further apart.</param>
    public static void ReadAttitude(Fields f, Readings r, bool isFixed)
    {
        if (isFixed && f.Number("heading_deviation") is not > WorstHeadingDeviation)
        {
            r[Reading.HeadingTrue] = f.Radians("heading");
            r[Reading.Pitch] = f.Radians("pitch");
        }
    }

    /// <summary>Reads the speed and course from the velocity's parts, in metres a second. At rest there is no course.</summary>
    public static void ReadVelocity(Fields f, Readings r)
    {
        if (f.Number("velocity_east") is { } east && f.Number("velocity_north") is { } north)
        {
            r[Reading.SpeedOverGround] = double.Hypot(east, north);
            r[Reading.CourseTrue] = f.Radians("course_true") ?? (east == 0 && north == 0 ? null : Math.Atan2(east, north));
        }
    }

    /// <summary>Corrects the attitude, for antennas that are not in line with the keel.</summary>
    public static bool AmendAttitude(Fields f, Reading reading, double radians)
    {
        var (isHeading, isPitch) = (reading.Equals(Reading.HeadingTrue), reading.Equals(Reading.Pitch));
        if (isHeading || isPitch)
        {
            var degrees = radians / Units.Degree;
            f[isHeading ? "heading" : "pitch"] = Math.Round(isHeading ? ((degrees % 360) + 360) % 360 : degrees, 4);
        }

        return isHeading || isPitch;
    }
}
