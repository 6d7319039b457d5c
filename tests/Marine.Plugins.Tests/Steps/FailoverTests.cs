using Marine.Plugins.Steps;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Tests.Steps;

public class FailoverTests : ILog, IEvents
{
    private const string Fix = "GPRMC,120001,A,5436.0,N,01021.0,E,6,45,150625,,,A";
    private const string NoFix = "$GPRMC,120001,V,,,,,,,150625,,,N*54";
    private const string Track = "GPVTG,45,T,,M,6,N,,K";
    private const string Heading = "HEHDT,87.0,T";

    private readonly List<string> _log = [];
    private readonly FailoverStep _step;
    private readonly Hub _hub = new();
    private int _switches;

    public FailoverTests() => _step = new FailoverStep(
        new() { Prefer = [new Origin("mast", ["mast"]), new Origin("puck", ["puck"])], After = TimeSpan.FromSeconds(2.5), Hold = TimeSpan.FromSeconds(4) }, this, this);

    // One letter a second. The mast has a fix (A), has none (V) or is silent; the puck always has one. The result says who passed.
    [Theory]
    [InlineData("AAAAAA", "mmmmmm", 0)]
    [InlineData("AA.A.AAA", "mm.m.mmm", 0)]
    [InlineData("AA......", "mm..pppp", 1)]
    [InlineData("AAVVVVVV", "mm..pppp", 1)]
    [InlineData("......", "...ppp", 1)]
    [InlineData("AA....AAAAAAA", "mm..ppppppmmm", 2)]
    [InlineData("AA....AAVAAVAA", "mm..pppppppppp", 1)]
    public void The_backup_takes_over_and_the_preferred_returns_after_the_hold(string mast, string expected, int switches)
    {
        var passed = mast.Select((state, second) =>
        {
            var fromMast = state == '.' ? [] : Send("mast", second, state == 'A' ? Fix : NoFix);
            return string.Concat(fromMast.Contains("standby") || fromMast is [] ? "" : "m", Send("puck", second, Fix) is [Fix] ? "p" : "")
                .PadLeft(1, '.');
        });

        Assert.Equal(expected, string.Concat(passed));
        Assert.Equal((switches, switches), (_switches, _log.Count));
    }

    [Fact]
    public void Related_sentences_switch_together_and_others_do_not()
    {
        for (var second = 0; second < 4; second++)
        {
            Send("mast", second, NoFix, Track, Heading);
            Send("puck", second, Fix, Track, Heading);
        }

        Assert.Equal(["standby", "standby", Heading], Send("mast", 4, NoFix, Track, Heading));
        Assert.Equal([Fix, Track, "standby"], Send("puck", 4, Fix, Track, Heading));
        Assert.Equal(["position now comes from puck, in place of mast"], _log);
    }

    [Fact]
    public void When_nobody_has_a_fix_the_plotter_is_told_once()
    {
        Assert.All(Enumerable.Range(0, 10), second => Assert.Equal([NoFix, "standby"], [.. Send("mast", second, NoFix), .. Send("puck", second, NoFix)]));
    }

    [Theory]
    [InlineData("nmea0183", "HCHDT,100.0,T", "HETHS,,V", "HEHDT,,T", "HEROT,0.0,A")]
    [InlineData("nmea0183", "GPXTE,A,A,0.1,L,N", "GPXTE,V,V,,,N", "GPAAM,V,V,,N,")]
    [InlineData("nmea0183", "VWVHW,,T,,M,3,N,,K", "VWVHW,,T,100,M,,N,,K", "VWVLW,100,N,1,N")]
    [InlineData("seatalk", "58 15 21 C8 32 97 30 D4", "57 00 00", "58 15 21 C8 32 97 30 D4")]
    [InlineData("seatalk", "58 15 21 C8 32 97 30 D4", "A5 57 10 00 00 00 00 00 00 00", "57 40 02", "58 15 21 C8 32 97 30 D4")]
    public void A_source_that_has_failed_is_left_however_much_else_it_says(string protocol, string good, params string[] failed)
    {
        var (mast, puck) = (new Hub.Feed(_hub.FindProtocol(protocol), _step, "mast"), new Hub.Feed(_hub.FindProtocol(protocol), _step, "puck"));
        for (; mast.Seconds < 4; puck.Seconds = ++mast.Seconds)
        {
            mast.Send(failed);
            puck.Send(good);
        }

        Assert.All(mast.Send(failed), result => Assert.Equal("standby", result));
        Assert.Equal([good], puck.Send(good));
    }

    [Fact]
    public void A_source_that_is_not_listed_passes() => Assert.Equal([Fix], Send("ais", 0, Fix));

    void ILog.Info(string text) => _log.Add(text);

    void ILog.Warn(string text) => _log.Add(text);

    void IEvents.Expect(string name)
    {
    }

    void IEvents.Add(string name) => _switches++;

    private List<string> Send(string endpoint, double seconds, params string[] sentences) =>
        new Hub.Feed(_hub.FindProtocol("nmea0183"), _step, endpoint) { Seconds = seconds }.Send(sentences);
}
