namespace Marine.Router.Core.Tests.Running;

public class DedupeTests
{
    private static readonly string Heading = Wire.Sentence("HEHDT,87.0,T");
    private static readonly string Report = Radio.Position(211000001);

    [Fact]
    public async Task A_steady_instrument_passes_and_its_second_path_takes_over_when_it_stops()
    {
        await using var station = new Station("dedupe: 2s");
        for (var second = 0; second < 5; second++, station.Advance(1))
        {
            await station.A.SendAsync(Heading);
            await station.B.SendAsync(Heading[..^3]);
        }

        Assert.Equal(Enumerable.Repeat(Heading, 5), await station.OutputAsync());
        station.Advance(1.5);
        await station.B.SendAsync(Heading);
        Assert.Equal([Heading], await station.OutputAsync());
        Assert.Equal(5, station.Dropped("duplicate"));
    }

    [Fact]
    public async Task Ais_is_known_by_its_payload_whatever_the_channel_talker_or_tags()
    {
        await using var station = new Station("dedupe");

        await station.A.SendAsync(Radio.Sentence(Report), Radio.Sentence(Report, channel: "B"), Wire.Tag("s:hill") + Radio.Sentence(Report));
        await station.B.SendAsync(Radio.Sentence(Report, address: "BSVDM"), Radio.Sentence(Report, address: "AIVDO"));

        Assert.Equal([Radio.Sentence(Report), Radio.Sentence(Report, address: "AIVDO")], await station.OutputAsync());
    }

    [Fact]
    public async Task Fragments_are_compared_whole_however_they_were_cut_and_padded()
    {
        await using var station = new Station("dedupe");
        var alpha = Radio.Named(211000001, "ALPHA");
        var (first, sameEnd) = (Radio.Sentences(alpha), Radio.Sentences(Radio.Named(211000002, "ALPHA")));

        await station.A.SendAsync(first);
        await station.B.SendAsync([.. Radio.Sentences(alpha + "00", sequence: "8", characters: 30), .. sameEnd]);

        Assert.Equal(first[1], sameEnd[1]);
        await Station.ExpectAsync([.. first, .. sameEnd], station.OutputAsync());
        Assert.Equal(3, station.Dropped("duplicate"));
    }

    [Fact]
    public async Task A_copy_with_a_wrong_sum_does_not_keep_out_a_good_one()
    {
        await using var station = new Station("dedupe");

        await station.A.SendAsync("$HEHDT,87.0,T*11");
        await station.B.SendAsync(Heading);

        Assert.Equal(["$HEHDT,87.0,T*11", Heading], await station.OutputAsync());
    }

    [Fact]
    public async Task Nor_does_one_that_was_cut()
    {
        await using var station = new Station("dedupe");

        await station.A.SendAsync(Radio.Sentence(Report)[..^5]);
        await station.B.SendAsync(Radio.Sentence(Report));

        Assert.Contains(Radio.Sentence(Report), await station.OutputAsync());
    }

    [Fact]
    public async Task A_log_ages_by_its_time_stamps()
    {
        await using var station = new Station("dedupe", input: "batch: true");
        var line = Radio.Sentence(Report);

        var output = await station.ThroughAsync(Wire.Tag("s:a,c:1700000000") + line, Wire.Tag("s:b,c:1700000020") + line, line, Wire.Tag("s:b,c:1700003600") + line);

        Assert.Equal([line, line], output);
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 1)]
    public async Task One_receivers_repeats_go_only_if_that_is_asked(bool sameSource, int passed)
    {
        await using var station = new Station($"dedupe: {{ same-source: {sameSource} }}");

        Assert.Equal(passed, (await station.ThroughAsync(Radio.Sentence(Report), Radio.Sentence(Report))).Length);
    }

    [Fact]
    public async Task A_list_of_satellites_follows_its_first_sentence()
    {
        await using var station = new Station("dedupe");
        static string[] Satellites(int strength) => [Wire.Sentence($"GPGSV,2,1,05,01,40,083,{strength}"), Wire.Sentence("GPGSV,2,2,05,09,10,200,30")];

        await station.A.SendAsync(Satellites(41));
        await station.B.SendAsync([.. Satellites(41), .. Satellites(42)]);

        await Station.ExpectAsync([.. Satellites(41), .. Satellites(42)], station.OutputAsync());
    }
}
