using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Gnss.Sentences;

/// <summary>A fix in a map projection. The sentence does not say which, so it gives no position, nor a course that may be from grid north.</summary>
internal static class Grid
{
    public static void Read(Fields f, Readings r)
    {
        if (f.Number("quality") > 0)
        {
            r[Reading.DateTime] = Readings.Time(f.Date() + f.TimeOfDay());
            r[Reading.SpeedOverGround] = f["speed_ms"];
            r[Reading.Satellites] = f["satellites"];
            r[Reading.HorizontalDilution] = f["hdop"];
        }
    }
}
