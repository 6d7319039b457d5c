using Marine.Plugins.Files.Replaying;

namespace Marine.Plugins.Tests.Files;

public class PaceTests
{
    [Fact]
    public void Time_stamps_set_the_pace() =>
        Assert.Equal([0, 0.5, 0.5, 2], TimesOf("1700000000 $IIMTW,1,C", "1700000000.5 $GPGGA,120000", "$IIMTW,1,C", "1700000002 $GPGGA,120030"));

    [Fact]
    public void Without_stamps_the_fixes_do_even_over_midnight() =>
        Assert.Equal([0, 0, 1, 3], TimesOf("$GPRMC,235959", "$IIMTW,1,C", "$GPGGA,000000", "$GPGLL,,,,,000002"));

    [Fact]
    public void A_break_in_the_log_and_a_step_back_take_no_time() =>
        Assert.Equal([0, 1, 1, 1, 2], TimesOf("$GPRMC,100000", "$GPRMC,100001", "$GPRMC,100000", "$GPRMC,150000", "$GPRMC,150001"));

    [Fact]
    public void An_instrument_that_speaks_every_few_minutes_keeps_its_pace_after_the_first() =>
        Assert.Equal([0, 0, 165, 329, 329], TimesOf("1700000000 $IIMTW,1,C", "1700000164 $IIMTW,1,C", "1700000329 $IIMTW,1,C", "1700000493 $IIMTW,1,C", "1700001493 $IIMTW,1,C"));

    [Fact]
    public void A_log_with_no_clock_plays_at_the_line_rate()
    {
        // With its line end, 48 bytes: a tenth of a second at 4800 baud.
        var line = "$IIMTW,".PadRight(46, '1');

        Assert.Equal([0, 0.1, 0.2], TimesOf(line, line, line));
    }

    private static List<double> TimesOf(params string[] lines)
    {
        var pace = new Pace();
        List<double> times = [];
        foreach (var message in new NmeaStream().Read(Wire.Lines(lines)).Messages)
        {
            times.Add(Math.Round(pace.TimeOf(message).TotalSeconds, 3));
        }

        return times;
    }
}
