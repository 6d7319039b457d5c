using Marine.Nmea;

namespace Marine.Plugins.Simulator;

/// <summary>Reports the boat's state as its instruments would.</summary>
internal static class Instruments
{
    private const double KilometresPerMile = 1.852;
    private const double MetresPerFoot = 0.3048;
    private const double MetresPerFathom = 1.8288;
    private const double TransducerDepth = 0.4;
    private const double LogAtStart = 1284;

    public static void Report(Boat boat, DateTime now, SentenceWriter to)
    {
        to.Begin("GPRMC").Time(now).Text("A").Position(boat.Latitude, boat.Longitude).Number(boat.SpeedOverGround)
            .Bearing(boat.CourseOverGround)
            .Date(now).Number(Boat.Variation).Text("E").Text("A").End();
        to.Begin("GPGGA").Time(now).Position(boat.Latitude, boat.Longitude).Whole(1).Whole(9, digits: 2).Number(0.9)
            .Number(2.1).Text("M").Number(40.3).Text("M").Empty().Empty().End();
        to.Begin("GPVTG").Bearing(boat.CourseOverGround).Text("T").Bearing(boat.CourseOverGround - Boat.Variation).Text("M")
            .Number(boat.SpeedOverGround).Text("N").Number(boat.SpeedOverGround * KilometresPerMile).Text("K").Text("A").End();
        to.Begin("HCHDG").Bearing(boat.Heading - Boat.Variation).Number(0).Text("E").Number(Boat.Variation).Text("E").End();
        to.Begin("VWVHW").Bearing(boat.Heading).Text("T").Bearing(boat.Heading - Boat.Variation).Text("M")
            .Number(boat.SpeedThroughWater).Text("N").Number(boat.SpeedThroughWater * KilometresPerMile).Text("K").End();
        to.Begin("VWVLW").Number(LogAtStart + boat.Trip).Text("N").Number(boat.Trip, decimals: 2).Text("N").End();
        to.Begin("WIMWV").Bearing(boat.ApparentWindAngle).Text("R").Number(boat.ApparentWindSpeed).Text("N").Text("A").End();
        to.Begin("WIMWV").Bearing(boat.TrueWindDirection - boat.Heading).Text("T").Number(boat.TrueWindSpeed).Text("N").Text("A").End();
        to.Begin("SDDPT").Number(boat.Depth).Number(TransducerDepth).End();
        to.Begin("SDDBT").Number(boat.Depth / MetresPerFoot).Text("f").Number(boat.Depth).Text("M").Number(boat.Depth / MetresPerFathom)
            .Text("F").End();
        to.Begin("YXMTW").Number(boat.WaterTemperature).Text("C").End();
    }
}
