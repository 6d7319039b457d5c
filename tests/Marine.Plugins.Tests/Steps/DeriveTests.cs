using Marine.Plugins.Steps;

namespace Marine.Plugins.Tests.Steps;

public class DeriveTests
{
    // Three knots ahead and four across make five, at 53.13 degrees.
    private const string Apparent = "WIMWV,53.13,R,5.0,N,A";
    private const string Speed = "VWVHW,,T,,M,3.0,N,,K";

    [Fact]
    public void True_wind_over_the_water_needs_a_fresh_log()
    {
        var feed = Start(new() { TrueWind = WindReference.Water });

        Assert.Equal([Apparent, Speed, Apparent, "IIMWV,90.0,T,4.0,N,A"], feed.Send(Apparent, Speed, Apparent));
        feed.Seconds = 6;
        Assert.Equal([Apparent], feed.Send(Apparent));
    }

    [Fact]
    public void True_wind_over_the_ground_goes_by_heading_and_track_and_stops_with_the_fix()
    {
        var feed = Start(new() { TrueWind = WindReference.Ground });
        feed.Send("HCHDG,104,,,4,W", "GPVTG,100,T,,M,3,N,,K");

        Assert.Equal([Apparent, "IIMWD,190.0,T,194.0,M,4.0,N,2.1,M"], feed.Send(Apparent));
        feed.Send("GPRMC,,V,,,,,,,,,,N");
        Assert.Equal([Apparent], feed.Send(Apparent));
    }

    [Fact]
    public void True_heading_takes_an_instruments_variation_before_the_route_files()
    {
        var feed = Start(new() { TrueHeading = true, Variation = -3 });

        Assert.Equal(["HCHDG,2.0,,,3.0,W", "IIHDT,359.0,T"], feed.Send("HCHDG,2.0,,,,"));
        feed.Send("GPRMC,120001,A,5436.0,N,01021.0,E,6,45,150625,5,E");
        Assert.Equal(["HCHDM,2.0,M", "IIHDT,7.0,T"], feed.Send("HCHDM,2.0,M"));
    }

    [Fact]
    public void Without_a_variation_there_is_no_true_heading() =>
        Assert.Equal(["HCHDM,2.0,M"], Start(new() { TrueHeading = true }).Send("HCHDM,2.0,M"));

    [Fact]
    public void Depth_offsets_give_the_depth_below_the_surface_and_the_keel() => Assert.Equal(
        ["SDDPT,10.0,0.5", "IIDBS,34.4,f,10.5,M,5.74,F", "IIDBK,27.9,f,8.5,M,4.65,F"],
        Start(new() { SurfaceToTransducer = 0.5, TransducerToKeel = 1.5 }).Send("SDDPT,10.0,"));

    [Theory]
    [InlineData("navigation.speedThroughWater", 1.1, 0.2, Speed, "VWVHW,,T,,M,3.5,N,,K")]
    [InlineData("environment.wind.speedApparent", 2, 0, "WIMWV,10,R,4,M,A", "WIMWV,10.0,R,8.0,M,A")]
    [InlineData("navigation.attitude.roll", 1, -1, "IIXDR,A,3,D,ROLL,C,80,C,ENGINE", "IIXDR,A,2.0,D,ROLL,C,80.0,C,ENGINE")]
    [InlineData("environment.wind.angleApparent", 1, -55, Apparent, "WIMWV,358.13,R,5.0,N,A")]
    [InlineData("environment.wind.angleApparent", 1, 5, "IIVWR,30,L,5,N,,M,,K", "IIVWR,25.0,L,5.0,N,,M,,K")]
    [InlineData("navigation.headingMagnetic", 1, 2, "HCHDG,359,3,E,4,W", "HCHDG,1.0,3.0,E,4.0,W")]
    [InlineData("environment.water.temperature", 1, -1.5, "YXMTW,14.5,C", "YXMTW,13.0,C")]
    [InlineData("environment.water.temperature", 1, -1.5, "$YXMTW,14.5,C*00", "$YXMTW,14.5,C*00")]
    public void A_calibrated_reading_takes_the_place_of_the_raw_one(string path, double factor, double offset, string given, string expected) =>
        Assert.Equal([expected], Start(new() { Calibrate = new Dictionary<string, Calibration> { [path] = new() { Factor = factor, Offset = offset } } }).Send(given));

    [Theory]
    [InlineData("environment.depth.belowTransducer", 0.3048, "00 02 41 7B 00", "00 02 41 85 00")]
    [InlineData("navigation.headingMagnetic", 2, "84 56 8A 3C 02 04 FE 00 08", "84 56 8B 3C 02 04 FE 00 08")]
    [InlineData("steering.rudderAngle", 3, "9C 51 0A FE", "9C 51 0A 01")]
    public void A_calibrated_datagram_keeps_its_alarms_and_modes(string path, double offset, string given, string expected)
    {
        var step = new DeriveStep(new() { Calibrate = new Dictionary<string, Calibration> { [path] = new() { Offset = offset } } });

        Assert.Equal([expected], new Hub.Feed(new Hub().FindProtocol("seatalk"), step).Send(given));
    }

    [Fact]
    public void Adding_the_variation_changes_nothing_else()
    {
        var feed = Start(new() { Variation = -3 });
        feed.Send("GPRMC,120000,A,5436.0,N,01021.0,E,6,45,150625,,,A");

        Assert.Equal(["GNRMC,120001,A,5436.0000,N,01021.0000,E,,45.0,,3.0,W,R,C"], feed.Send("GNRMC,120001,A,5436.0,N,01021.0,E,,45,,,,R,C"));
    }

    private static Hub.Feed Start(DeriveOptions options) => new(new Hub().FindProtocol("nmea0183"), new DeriveStep(options));
}
