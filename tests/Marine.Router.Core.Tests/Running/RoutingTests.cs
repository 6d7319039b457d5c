namespace Marine.Router.Core.Tests.Running;

public class RoutingTests
{
    private const string Endpoints = "endpoints: { a: { type: fake }, b: { type: fake }, x: { type: fake }, y: { type: fake } }\n";

    private static readonly string Heading = Wire.Sentence("HEHDT,87.0,T");
    private static readonly string Depth = Wire.Sentence("SDDPT,12.5,0.3");

    [Fact]
    public async Task Routes_fan_in_feed_each_other_and_fan_out()
    {
        await using var rig = new Rig(Endpoints + """
            routes:
              renamed: { from: a, steps: [{ talker: II }] }
              merged: { from: [renamed, b], to: [x, y] }
            """);

        await rig["a"].SendAsync(Heading);
        await rig["b"].SendAsync(Depth);

        await Wait.Until(() => rig["x"].Received.Length == 2 && rig["y"].Received.Length == 2);
        Assert.Equal([Wire.Sentence("IIHDT,87.0,T"), Depth], rig["x"].Received);
        Assert.Equal(rig["x"].Received, rig["y"].Received);
    }

    [Fact]
    public async Task What_enters_a_route_leaves_it_or_is_counted()
    {
        await using var rig = new Rig(Endpoints + "routes: { r: { from: a, steps: [{ filter: { deny: DPT } }, { checksum: require }], to: x } }");

        await rig["a"].SendAsync(Depth, Heading, "$HEHDT,1,T*00", Depth, "$HEHDT,1,T", Heading, Depth);

        var route = rig.Route("r");
        Assert.Equal((7, 2, 2 * 18), (route.MessagesIn, route.MessagesOut, route.BytesOut));
        Assert.Equal((3, 1, 1), (route.Dropped["filtered"], route.Dropped["bad-checksum"], route.Dropped["no-checksum"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_message_returns_to_its_connection_only_with_echo(bool echo)
    {
        await using var rig = new Rig($"endpoints: {{ a: {{ type: fake, echo: {echo} }}, b: {{ type: fake }} }}\nroutes: {{ r: {{ from: [a, b], steps: [stuck], to: a }} }}");

        // Both wait behind the step, so that they reach the output in one batch.
        await rig["b"].SendAsync(Wire.Numbered(1));
        await rig["a"].SendAsync(Heading);
        await rig["b"].SendAsync(Depth);
        rig.Unstuck.Set();

        await Wait.Until(() => rig["a"].Received.Contains(Depth));
        Assert.Equal(echo, rig["a"].Received.Contains(Heading));
    }

    [Fact]
    public async Task A_step_that_throws_costs_that_message_and_a_few_log_lines()
    {
        await using var rig = new Rig(Endpoints + "routes: { r: { from: a, steps: [fragile], to: x } }");
        var good = Wire.Numbered(500);

        await rig["a"].SendAsync([.. good.SelectMany(line => new[] { Heading, line })]);

        await Wait.Until(() => rig["x"].Received.Length >= 500);
        Assert.Equal(good, rig["x"].Received);
        Assert.Equal(500, rig.Route("r").Dropped["plugin-error"]);
        Assert.Equal(10, rig.Log.Count(line => line.Contains("no headings", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_step_that_throws_as_it_skims_costs_that_message_and_skims_no_more_of_the_batch()
    {
        await using var rig = new Rig(Endpoints + "routes: { r: { from: a, steps: [fragile-skimmer], to: x } }");

        await rig["a"].SendAsync(Depth, Depth, Heading, Depth);

        await Wait.Until(() => rig["x"].Received.Length == 3);
        Assert.Equal(1, rig.Route("r").Dropped["plugin-error"]);
        Assert.Single(rig.Log, "skimming");
    }

    [Fact]
    public async Task A_step_that_blocks_stalls_its_own_route_only()
    {
        await using var rig = new Rig(Endpoints + "routes: { slow: { from: a, steps: [stuck], to: y }, fast: { from: a, to: x } }");
        var lines = Wire.Numbered(100_000);

        foreach (var chunk in lines.Chunk(1000))
        {
            await rig["a"].SendAsync(chunk);
        }

        await Wait.Until(() => rig["x"].Received.Length == lines.Length);
        Assert.Empty(rig["y"].Received);

        rig.Unstuck.Set();
        await Wait.Until(() => rig["y"].Received.LastOrDefault() == lines[^1]);
        Assert.InRange(rig.Route("slow").Dropped["queue-full"], 1, lines.Length);
        Assert.Equal(lines.Length, rig.Route("slow").MessagesOut + rig.Route("slow").Dropped["queue-full"]);
    }

    [Fact]
    public async Task Reasons_made_from_the_wire_cannot_multiply_labels()
    {
        await using var rig = new Rig(Endpoints + "routes: { r: { from: a, steps: [blurt], to: x } }");

        await rig["a"].SendAsync(Wire.Numbered(1000));

        Assert.InRange(rig.Route("r").Dropped.All.Count(), 1, 33);
        Assert.Equal(1000, rig.Route("r").Dropped.All.Sum(tally => tally.Count));
    }

    [Fact]
    public async Task Raw_bytes_become_sentences_through_convert()
    {
        await using var rig = new Rig("endpoints: { a: { type: fake, protocol: raw }, x: { type: fake } }\nroutes: { r: { from: a, steps: [{ convert: nmea0183 }], to: x } }");
        var intake = await rig["a"].Intake;

        await intake.WriteAsync(Wire.Bytes("\0\0" + Heading[..5]));
        await intake.WriteAsync(Wire.Bytes(Heading[5..] + "\n"));

        await Wait.Until(() => rig["x"].Received.Length > 0);
        Assert.Equal([Heading], rig["x"].Received);
    }

    [Fact]
    public async Task Routing_allocates_nothing_once_warm()
    {
#if DEBUG
        Assert.Skip("A debug build allocates for every async call.");
#endif
        await using var rig = new Rig("""
            endpoints: { a: { type: fake }, x: { type: fake, tags: add }, y: { type: fake } }
            routes:
              r: { from: a, steps: [{ filter: { deny: DPT } }, { checksum: add }, { talker: II }], to: [x, y] }
              slow: { from: r, steps: [dedupe, { ais-thin: 1s }, vdo-to-vdm, { rate-limit: 1s }] }
            """);
        var intake = await rig["a"].Intake;
        ReadOnlyMemory<byte> read = Wire.Bytes(Wire.Lines(
        [
            Heading, Depth, "$IIMTW,14.5,C", "noise", Wire.Tag("s:x,c:1700000000") + Heading,
            Radio.Sentence(Radio.Position(211000001)), .. Radio.Sentences(Radio.Named(211000001, "ALPHA"), address: "AIVDO"),
        ]));
        rig["x"].Discards = rig["y"].Discards = true;
        await Wait.Until(() => Allocated(intake, read) == 0);

        Assert.InRange(rig.Route("r").MessagesOut, 3000, long.MaxValue);
    }

    private static long Allocated(Sdk.Endpoints.Intake intake, ReadOnlyMemory<byte> read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 1000; i++)
        {
            var writing = intake.WriteAsync(read);
            Assert.True(writing.IsCompletedSuccessfully);
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
