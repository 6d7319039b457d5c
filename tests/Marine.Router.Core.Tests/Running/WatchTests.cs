using Marine.Router.Core.Watching;

namespace Marine.Router.Core.Tests.Running;

public class WatchTests
{
    private const string Heading = "$HEHDT,87.0,T*10";
    private const string Depth = "$SDDPT,12.5,0.3*62";
    private const string Routes = "endpoints: { in: { type: fake }, out: { type: fake } }\nroutes: { r: { from: in, steps: [checksum, filter: { deny: DPT }], to: out } }";

    [Fact]
    public async Task A_drop_is_shown_with_its_step_its_reason_and_its_readings()
    {
        await using var rig = new Rig(Routes);
        var route = rig.Route("r");
        var watch = new Watches(rig.Services).Of(route.Tap);
        watch.Look([], 0, most: 0);

        await rig["in"].SendAsync(Heading, Depth, "$SDDPT,92.5,0.3*62");
        var sights = watch.Look(route.StepNames, 0, most: 10);

        Assert.Equal(
            [(new Outcome(Side.Dropped, "bad-checksum", "1 checksum"), "$SDDPT,92.5,0.3*62"), (new(Side.Dropped, "filtered", "2 filter"), Depth), (new(Side.Out), Heading)],
            sights.Messages.Where(seen => seen.Outcome.Side != Side.In).Select(seen => (seen.Outcome, seen.Raw)));
        Assert.Contains("\"depth\":12.5", sights.Messages.Single(seen => seen.Outcome.Reason == "filtered").Record);
        Assert.Equal([12.5, 12.5], sights.Readings.Where(seen => seen.Path == "environment.depth.belowTransducer").Select(seen => seen.Number));
    }

    [Fact]
    public async Task Types_have_a_rate_and_an_age_and_readings_go_stale()
    {
        await using var rig = new Rig(Routes);
        await rig.Graph.Started;
        var watch = new Watches(rig.Services).Of(rig.Endpoint("in").Tap);
        for (var second = 0; second < 4; second++)
        {
            await rig["in"].SendAsync(Heading, Heading, Depth);
            rig.Advance(TimeSpan.FromSeconds(1));
            watch.Look([], 0, null);
        }

        var fresh = watch.Look([], 0, null);
        rig.Advance(TimeSpan.FromSeconds(5));

        Assert.Equal([("HEHDT", 2.0, 1.0), ("SDDPT", 1.0, 1.0)], fresh.Types.Select(kind => (kind.Type, Math.Round(kind.Rate, 6), kind.AgeSeconds)));
        Assert.All(fresh.Readings, seen => Assert.False(seen.IsStale));
        Assert.All(watch.Look([], 0, null).Readings, seen => Assert.True(seen.IsStale));
    }

    [Fact]
    public async Task A_flood_is_routed_whole_and_the_watcher_is_told_how_much_it_missed()
    {
        await using var rig = new Rig(Routes);
        var watch = new Watches(rig.Services).Of(rig.Endpoint("in").Tap);
        var cursor = watch.Look([], 0, most: 0).Cursor;
        var lines = Wire.Numbered(10_000);

        foreach (var some in lines.Chunk(1024))
        {
            await rig["in"].SendAsync(some);
        }

        var sights = watch.Look([], cursor, Catch.MostMessages);

        await Wait.Until(() => rig["out"].Received.Length == lines.Length);
        Assert.Equal(lines[..4096], sights.Messages.Select(seen => seen.Raw));
        Assert.Equal(10_000 - 4096, sights.Missed);
        Assert.Empty(watch.Look([], sights.Cursor, Catch.MostMessages).Messages);
    }

    [Fact]
    public async Task A_tap_closes_when_nobody_has_looked_for_ten_seconds()
    {
        await using var rig = new Rig(Routes);
        var (tap, watches) = (rig.Route("r").Tap, new Watches(rig.Services));
        Assert.Null(tap.Catch);

        watches.Of(tap);
        rig.Advance(TimeSpan.FromSeconds(9));
        watches.Of(tap);
        rig.Advance(TimeSpan.FromSeconds(9));
        Assert.NotNull(tap.Catch);

        rig.Advance(TimeSpan.FromSeconds(1));
        Assert.Null(tap.Catch);
    }

    [Fact]
    public async Task The_status_tells_silent_from_down_and_hides_secrets()
    {
        await using var rig = new Rig("endpoints: { in: { type: fake }, mute: { type: fake }, out: { type: fake } }\nroutes: { r: { from: [in, mute], to: out } }\nhttp: { token: open-sesame-1 }");
        await rig["mute"].SendAsync("garbage");
        await rig["out"].Intake;
        rig["out"].End(new IOException("open-sesame-1 was refused"));
        rig["out"].IsAway = true;
        await Wait.Until(() => rig.Endpoint("out").LastTrouble is not null);
        Assert.Equal("${...} was refused", Status.Of(rig.Graph.Shape, rig).Endpoints[2].LastError);

        rig.Advance(TimeSpan.FromSeconds(11));
        await rig["in"].SendAsync(Heading);

        Assert.Equal(
            [(EndpointState.Up, 1, 18), (EndpointState.Silent, 0, 9), (EndpointState.Down, 0L, 0L)],
            Status.Of(rig.Graph.Shape, rig).Endpoints.Select(endpoint => (endpoint.State, endpoint.MessagesIn, endpoint.BytesIn)));
    }
}
