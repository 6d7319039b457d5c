using Marine.Router.Testing;

namespace Marine.Samples.Tests;

public class SampleTests
{
    [Fact]
    public void The_kit_wakes_a_step_as_its_clock_moves()
    {
        using var route = new TestRoute("robotx: AUVSI, talker: XX");

        Assert.Equal([Wire.Sentence("XXHRB,010125,020001,,,,,AUVSI,1,1"), Wire.Sentence("XXHRB,010125,020002,,,,,AUVSI,1,1")], route.Wait(TimeSpan.FromSeconds(2.5)));
    }

    private const string Heading = "$HEHDT,87.0,T*10";

    [Fact]
    public void The_filter_goes_by_the_fake_clock()
    {
        using var route = new TestRoute("warm-up: 1min");

        Assert.Empty(route.Send(Heading));
        route.Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal([Heading], route.Send(Heading));
        Assert.Equal(1, route.Dropped("warming-up"));
    }

    [Fact]
    public void The_transform_raises_and_clears_its_alarm()
    {
        using var route = new TestRoute("depth-alarm: 2, filter: ALR");

        Assert.Equal(
            [Wire.Sentence("IIALR,,001,A,V,Shallow water"), Wire.Sentence("IIALR,,001,V,V,Shallow water")],
            route.Send("$SDDPT,3,0", "$SDDPT,1.9,0", "$SDDPT,1.5,0", "$SDDPT,2.1,0"));
    }

    [Fact]
    public void The_protocol_is_framed_across_reads_and_converts()
    {
        using var route = new TestRoute("convert: { to: nmea0183, only: DPT }", protocol: "sounder");

        Assert.Empty(route.Send([0x00, 0xAA, 0x04]));
        Assert.StartsWith("$IIDPT,12.5", Wire.Text(route.Send([0xE2, 0xE6]).Single()));
        Assert.Equal(1, route.Dropped("noise"));
    }

    [Fact]
    public void The_kit_refuses_what_check_would() =>
        Assert.Contains("needs `metres`", Assert.Throws<ArgumentException>(() => new TestRoute("depth-alarm")).Message);
}
