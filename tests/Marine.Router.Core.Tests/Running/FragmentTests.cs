namespace Marine.Router.Core.Tests.Running;

public class FragmentTests
{
    private const string Joining = "ais-filter: { deny-types: 63 }";

    private static readonly string[] Alpha = Radio.Sentences(Radio.Named(211000001, "ALPHA"));
    private static readonly string[] Bravo = Radio.Sentences(Radio.Named(244000002, "BRAVO"));
    private static readonly string[] BravoOnB = Radio.Sentences(Radio.Named(244000002, "BRAVO"), channel: "B");
    private static readonly string Heading = Wire.Sentence("HEHDT,87.0,T");

    [Fact]
    public async Task A_plain_route_keeps_one_sources_order_and_its_orphans()
    {
        await using var station = new Station("checksum: verify");
        string[] lines = [Bravo[1], Alpha[0], BravoOnB[0], Heading, Alpha[1], BravoOnB[1], Alpha[0], Heading];

        Assert.Equal(lines, await station.ThroughAsync(lines));
    }

    [Fact]
    public async Task Two_sources_with_one_sequence_id_come_out_one_after_the_other()
    {
        await using var station = new Station();

        await station.A.SendAsync(Alpha[0]);
        await station.B.SendAsync(Bravo[0]);
        await station.A.SendAsync(Alpha[1]);
        await station.B.SendAsync(Bravo[1]);

        await Station.ExpectAsync([.. Alpha, .. Bravo], station.OutputAsync());
    }

    [Fact]
    public async Task A_group_that_is_half_written_is_waited_for()
    {
        await using var station = new Station();

        await station.A.SendAsync(Alpha[0], Heading);
        await station.B.SendAsync(Bravo[0], Heading);
        await station.A.SendAsync(Alpha[1]);
        await station.B.SendAsync(Bravo[1]);

        await Station.ExpectAsync([Alpha[0], Heading, Heading, Alpha[1], .. Bravo], station.OutputAsync());
    }

    [Fact]
    public async Task A_group_that_another_source_has_cut_into_is_written_again()
    {
        await using var station = new Station();

        await station.A.SendAsync(Alpha[0], Heading);
        await station.B.SendAsync(Bravo);
        await station.A.SendAsync(Alpha[1]);

        await Station.ExpectAsync([Alpha[0], Heading, .. Bravo, .. Alpha], station.OutputAsync());
    }

    [Fact]
    public async Task One_sources_orphan_never_completes_anothers_group()
    {
        await using var station = new Station();

        await station.A.SendAsync(Alpha[0], Heading);
        station.Advance(60);
        await station.B.SendAsync(Bravo[1]);

        Assert.Equal([Alpha[0], Heading], await station.OutputAsync());
        Assert.Equal(1, station.Rig.Endpoint("out").Dropped["orphan-fragment"]);
    }

    [Fact]
    public async Task A_first_fragment_waits_a_second_at_most()
    {
        await using var station = new Station();
        Assert.Empty(await station.ThroughAsync(Alpha[0]));

        for (var i = 0; i < 4; i++)
        {
            station.Advance(0.25);
        }

        Assert.Equal([Alpha[0]], await station.OutputAsync());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_step_that_drops_one_fragment_drops_them_all(int damaged)
    {
        await using var station = new Station("checksum: add");
        string[] group = [.. Alpha.Select((line, i) => i == damaged ? line[..^2] + "FF" : line[..^3])];

        await station.A.SendAsync(Heading, group[0]);
        var output = await station.ThroughAsync(BravoOnB[0], group[1], BravoOnB[1]);

        Assert.Equal([Heading, .. BravoOnB], output);
        Assert.Equal(2, station.Dropped("bad-checksum"));
    }

    [Fact]
    public async Task Interleaved_groups_are_joined_by_channel_and_orphans_are_counted()
    {
        await using var station = new Station(Joining);

        var output = await station.ThroughAsync(Bravo[1], Bravo[0], Alpha[0], BravoOnB[0], Heading, Alpha[1], BravoOnB[1]);

        Assert.Equal([Heading, .. Alpha, .. BravoOnB], output);
        Assert.Equal(2, station.Dropped("orphan-fragment"));
    }

    [Fact]
    public async Task Two_channels_with_one_sequence_id_decode_apart()
    {
        await using var station = new Station("convert: json", output: "protocol: json");

        await station.A.SendAsync(Alpha[0], BravoOnB[0], Alpha[1], BravoOnB[1]);

        await Wait.Until(() => string.Concat(station.Rig["out"].Received).Count(c => c == '\n') == 2);
        Assert.Matches("(?s)211000001.*\"ALPHA\".*244000002.*\"BRAVO\"", string.Concat(station.Rig["out"].Received));
    }

    [Theory]
    [InlineData("g:1-2-7", "g:1-2-8", "g:2-2-7", "g:2-2-8")]
    [InlineData("1G2:7", "1G2:8", "2G2:7", "2G2:8")]
    [InlineData("s:north", "s:south", "s:north", "s:south")]
    public async Task Tags_tell_apart_groups_that_look_the_same(string first, string second, string third, string fourth)
    {
        await using var station = new Station(Joining);

        var output = await station.ThroughAsync(Wire.Tag(first) + Alpha[0], Wire.Tag(second) + Bravo[0], Wire.Tag(third) + Alpha[1], Wire.Tag(fourth) + Bravo[1]);

        Assert.Equal([.. Alpha, .. Bravo], output);
    }

    [Fact]
    public async Task A_late_fragment_is_taken_for_another_payloads()
    {
        await using var station = new Station(Joining);
        await station.A.SendAsync(Alpha[0], Heading);

        station.Advance(6);

        Assert.Equal([Heading], await station.ThroughAsync(Bravo[1]));
        Assert.Equal(2, station.Dropped("orphan-fragment"));
    }

    [Fact]
    public async Task So_is_one_whose_time_stamp_is_late()
    {
        await using var station = new Station(Joining, input: "batch: true");

        Assert.Empty(await station.ThroughAsync(Wire.Tag("c:1700000000") + Alpha[0], Wire.Tag("c:1700000100") + Bravo[1]));
    }

    [Fact]
    public async Task And_in_a_log_without_stamps_one_that_comes_hundreds_of_lines_later()
    {
        await using var station = new Station(Joining, input: "batch: true");

        await Station.ExpectAsync(Wire.Numbered(300), station.ThroughAsync([Alpha[0], .. Wire.Numbered(300), Bravo[1]]));
    }

    [Fact]
    public async Task Stations_that_are_named_after_the_sum_are_told_apart()
    {
        await using var station = new Station(Joining);

        await Station.ExpectAsync([.. Alpha, .. Bravo], station.ThroughAsync(Alpha[0] + ",r1,17", Bravo[0] + ",b2,17", Alpha[1] + ",r1,17", Bravo[1] + ",b2,17"));
    }

    [Fact]
    public async Task Added_tags_repeat_what_the_first_fragment_says()
    {
        await using var station = new Station(output: "tags: add");
        var tag = Wire.Tag("s:hill,c:1700000000");

        await station.A.SendAsync(tag + Alpha[0], Alpha[1]);

        await Wait.Until(() => station.Rig["out"].Received.Length == 2);
        Assert.Equal([tag + Alpha[0], tag + Alpha[1]], station.Rig["out"].Received);
    }

    [Fact]
    public async Task No_more_than_1024_groups_stay_open()
    {
        await using var station = new Station(Joining);

        await station.A.SendAsync([.. Enumerable.Range(0, 20_000).Select(id => Wire.Tag($"g:1-2-{id}") + Alpha[0]), Heading]);

        Assert.Equal(20_000 - 1024, station.Dropped("orphan-fragment"));
        await Station.ExpectAsync([Heading, .. Alpha], station.ThroughAsync(Wire.Tag("g:2-2-19999") + Alpha[1]));
    }

    [Fact]
    public async Task A_full_queue_keeps_no_half_of_an_interleaved_group()
    {
        await using var station = new Station(output: "queue: 200B");
        var reading = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        station.Rig["out"].Reading = reading.Task;
        await station.A.SendAsync(Heading);
        await Wait.Until(() => station.Rig["out"].Received.Length == 1);

        await station.A.SendAsync(Alpha[0], BravoOnB[0], Alpha[1], BravoOnB[1], Heading);
        reading.SetResult();

        Assert.Equal([Heading, Heading], await station.OutputAsync());
        Assert.Equal(4, station.Rig.Endpoint("out").Dropped["queue-full"]);
    }
}
