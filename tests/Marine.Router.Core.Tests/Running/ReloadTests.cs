using Marine.Router.Core.Running;

namespace Marine.Router.Core.Tests.Running;

public class ReloadTests
{
    private const string Heading = "$HEHDT,87.0,T*10";
    private const string Depth = "$SDDPT,12.5,0.3*62";
    private const string Two = "endpoints: { in: { type: fake }, out: { type: fake } }\n";

    [Fact]
    public async Task Layout_comments_and_the_order_of_keys_are_no_change()
    {
        await using var rig = new Rig("endpoints: { in: { type: fake, echo: true }, out: { type: fake } }\nroutes: { r: { from: in, steps: [filter: HDT], to: out } }");
        await rig.Graph.Started;

        Assert.Null(await rig.ReloadAsync("""
            routes:
              r: { to: [out], from: [in], steps: [filter: { allow: ["HDT"] }] } # as before
            endpoints:
              out: { type: fake }
              in: { echo: true, type: 'fake' }
            """));
    }

    [Fact]
    public async Task A_step_that_is_written_as_before_remembers_and_its_route_counts_on()
    {
        await using var rig = new Rig(Two + "routes: { r: { from: in, steps: [rate-limit: 1min], to: out } }");
        await rig["in"].SendAsync(Heading);

        Assert.Equal("changed route r", await rig.ReloadAsync(Two + "routes: { r: { from: in, steps: [checksum, rate-limit: 1min], to: out } }"));
        await rig["in"].SendAsync(Heading, Depth);

        await Wait.Until(() => rig["out"].Received.Length == 2);
        Assert.Equal([Heading, Depth], rig["out"].Received);
        Assert.Equal((3, 2), (rig.Route("r").MessagesIn, rig.Route("r").MessagesOut));
        Assert.Single(rig["in"].Attempts);
        Assert.Single(rig["out"].Attempts);
    }

    [Fact]
    public async Task A_step_starts_again_when_a_route_that_it_names_stands_for_other_endpoints()
    {
        static string Routes(string spare) => $$"""
            endpoints: { a: { type: fake }, b: { type: fake }, c: { type: fake }, out: { type: fake } }
            routes: { spare: { from: {{spare}} }, r: { from: [a, spare], steps: [failover: [a, spare]], to: out } }
            """;
        await using var rig = new Rig(Routes("b"));
        await rig.Graph.Started;

        Assert.Equal("opened c; closed b; changed route spare, r", await rig.ReloadAsync(Routes("c")));
        await rig["a"].SendAsync(Heading);
        await rig["c"].SendAsync(Heading);

        Assert.Equal(1, rig.Route("r").Dropped["standby"]);
    }

    [Fact]
    public async Task A_change_to_a_file_that_an_endpoint_names_is_a_change_to_the_endpoint()
    {
        using var folder = new TempFolder();
        string Routes(string field) =>
            $"endpoints: {{ in: {{ type: fake, protocol: text, layouts: '{folder.Write("ship.yml", $"- {{ line: tank, fields: [{field}] }}")}' }} }}\nroutes: {{ r: {{ from: in }} }}";
        await using var rig = new Rig(Routes("level"));
        await rig.Graph.Started;

        Assert.Null(await rig.ReloadAsync(Routes("level")));
        Assert.Equal("reopened in", await rig.ReloadAsync(Routes("volume")));
    }

    [Fact]
    public async Task An_endpoint_starts_to_be_read_and_written_on_the_connection_that_it_has()
    {
        await using var rig = new Rig(Two + "routes: { r: { from: in, to: out } }");
        await rig["out"].SendAsync(Depth);

        await rig.ReloadAsync(Two + "routes: { r: { from: in, to: out }, back: { from: out, to: in } }");
        await rig["out"].SendAsync(Heading);

        await Wait.Until(() => rig["in"].Received.Length > 0);
        Assert.Equal([Heading], rig["in"].Received);
        Assert.Single(rig["in"].Attempts);
        Assert.Single(rig["out"].Attempts);
    }

    [Fact]
    public async Task Half_a_sentence_does_not_wait_through_a_time_of_not_being_read()
    {
        const string Both = Two + "routes: { r: { from: in, to: out }, back: { from: out, to: in } }";
        await using var rig = new Rig(Both);
        var intake = await rig["in"].Intake;
        await intake.WriteAsync(Wire.Bytes("$SDDPT,1"));

        await rig.ReloadAsync(Two + "routes: { back: { from: out, to: in } }");
        await intake.WriteAsync(Wire.Bytes("2.5,0.3\r\n$SDDPT,4"));
        await rig.ReloadAsync(Both);
        await intake.WriteAsync(Wire.Bytes($"7.0,0.3\r\n{Heading}\r\n"));

        await Wait.Until(() => rig["out"].Received.Length > 0);
        Assert.Equal([Heading], rig["out"].Received);
    }

    [Fact]
    public async Task An_output_that_is_reopened_gets_its_backlog_and_what_came_meanwhile()
    {
        await using var rig = new Rig(Two + "routes: { r: { from: in, to: out } }");
        var (lines, reading) = (Wire.Numbered(3), new TaskCompletionSource());
        rig["out"].Reading = reading.Task;
        await rig["in"].SendAsync(lines[0]);
        await rig["in"].SendAsync(lines[1]);
        var old = rig.Endpoint("out");

        var reloading = rig.ReloadAsync("endpoints: { in: { type: fake }, out: { type: fake, queue: 2MiB } }\nroutes: { r: { from: in, to: out } }");
        await Wait.Until(() => rig.Endpoint("out") != old);
        await rig["in"].SendAsync(lines[2]);
        reading.SetResult();

        Assert.Equal("reopened out", await reloading);
        await Wait.Until(() => rig["out"].Received.Length == 3);
        Assert.Equal(lines, rig["out"].Received);
    }

    [Fact]
    public async Task What_was_held_for_an_output_that_does_not_open_is_counted_and_never_sent_late()
    {
        await using var rig = new Rig(Two + "routes: { r: { from: in, to: out } }");
        rig["out"].Reading = new TaskCompletionSource().Task;
        rig["spare"].IsAway = true;
        await rig["in"].SendAsync(Depth);

        var reloading = rig.ReloadAsync("endpoints: { in: { type: fake }, spare: { type: fake } }\nroutes: { r: { from: in, to: spare } }");
        await Wait.Until(() => rig.Graph.Endpoints.Any(endpoint => endpoint.Name == "spare"));
        await rig["in"].SendAsync(Heading);
        await rig.AdvanceUntil(() => reloading.IsCompleted);
        rig["spare"].IsAway = false;
        await rig.AdvanceUntil(() => rig.Endpoint("spare").IsUp);

        Assert.Equal(1, rig.Endpoint("spare").Dropped["no-connection"]);
        Assert.Empty(rig["spare"].Received);
    }

    [Fact]
    public async Task A_stuck_step_can_be_taken_out_and_its_route_flows_again_when_it_lets_go()
    {
        await using var rig = new Rig(Two + "routes: { r: { from: in, steps: [stuck], to: out } }");
        await rig["in"].SendAsync(Heading);
        await Wait.Until(() => rig.Route("r").Stages[0].Progress == 1);

        await rig.ReloadAsync(Two + "routes: { r: { from: in, to: out } }");
        await rig["in"].SendAsync(Depth);
        rig.Unstuck.Set();

        await Wait.Until(() => rig["out"].Received.Length == 2);
        Assert.Equal([Heading, Depth], rig["out"].Received);
    }

    [Fact]
    public async Task A_step_that_is_taken_out_is_disposed()
    {
        await using var rig = new Rig(Two + "routes: { r: { from: in, steps: [slow-to-stop], to: out } }");
        rig.Unstuck.Set();
        await rig.Graph.Started;

        await rig.ReloadAsync(Two + "routes: { r: { from: in, to: out } }");

        Assert.Contains("disposing", rig.Log);
    }

    [Fact]
    public async Task A_file_that_is_being_read_cannot_be_changed_but_all_around_it_can()
    {
        using var folder = new TempFolder();
        var log = folder.Write("log", Wire.Lines(Heading));
        string Routes(string input, string output) =>
            $"endpoints: {{ in: {{ type: file, path: '{log}'{input} }}, {output}: {{ type: fake }} }}\nroutes: {{ r: {{ from: in, to: {output} }} }}";
        await using var rig = new Rig(Routes("", "out").Replace("type: fake", "type: fake, away-for: 1000", StringComparison.Ordinal));
        await rig.Graph.Started;

        Assert.Contains("would lose its place", Assert.Throws<StartException>(() => rig.Graph.Prepare(Compiler.Plan(Routes(", max-length: 90", "out")))).Message);
        await rig.ReloadAsync(Routes("", "other"));

        await rig.Running.WaitAsync(Wait.Deadline);
        Assert.Equal([Heading], rig["other"].Received);
    }

    [Fact]
    public async Task Nothing_keeps_what_a_reload_has_replaced()
    {
        static string Routes(int n) => $"endpoints: {{ in: {{ type: fake }}, out{n}: {{ type: file, path: /dev/null }} }}\nroutes: {{ r{n}: {{ from: in, steps: [stuck], to: out{n} }} }}";
        await using var rig = new Rig(Routes(0));
        await rig.Graph.Started;
        WeakReference[] Weakly() => [new(rig.Endpoint("out1")), new(rig.Route("r1")), new(rig.Graph.Shape)];

        await rig.ReloadAsync(Routes(1));
        var old = Weakly();
        for (var n = 2; n < 5; n++)
        {
            await rig.ReloadAsync(Routes(n));
        }

        await rig.AdvanceUntil(() =>
        {
            GC.Collect();
            return !old.Any(reference => reference.IsAlive);
        });
    }
}
