using Marine.Router.Core.Running.Queues;

namespace Marine.Router.Core.Tests.Running;

public class StoppingTests
{
    private const string Heading = "$HEHDT,87.0,T*10";

    [Fact]
    public async Task Batch_work_waits_for_what_is_in_transit_to_its_only_output()
    {
        await using var rig = Start("batch: true");
        rig["out"].BytesInTransit = 100;
        await rig["in"].SendAsync(Heading);
        rig["in"].End();

        await rig.AdvanceUntil(() => rig.GetUtcNow() - rig.Start > TimeSpan.FromSeconds(40));
        Assert.False(rig.Running.IsCompleted);
        rig["out"].BytesInTransit = 0;

        await rig.AdvanceUntil(() => rig.Running.IsCompleted);
        Assert.DoesNotContain(rig.Log, line => line.Contains("has not taken", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_signal_ends_that_wait_and_the_log_says_what_was_left()
    {
        await using var rig = Start("batch: true");
        rig["out"].BytesInTransit = 100;
        await rig["in"].SendAsync(Heading);

        await rig.StopAsync();

        await rig.AdvanceUntil(() => rig.Running.IsCompleted);
        await Wait.Until(() => rig.Log.Contains("out: peer has not taken the last 100 bytes, which may be lost"));
    }

    [Fact]
    public async Task A_peer_whose_bytes_in_transit_move_is_not_stalled()
    {
        await using var rig = Start();
        await rig["in"].Intake;

        for (var left = 20; left > 0; left--)
        {
            rig["out"].BytesInTransit = left;
            Assert.Equal(Flow.Full, rig.Endpoint("out").Outlets.FlowAt(Level.Drained));
            rig.Advance(TimeSpan.FromSeconds(4));
        }
    }

    [Theory]
    [InlineData(true, "out: peer failed to finish")]
    [InlineData(false, "out: gave up waiting for peer")]
    public async Task A_last_flush_that_fails_or_hangs_is_logged_and_spoils_batch_work(bool fails, string logged)
    {
        await using var rig = Start("batch: true");
        rig["out"].Finishing = fails ? Task.FromException(new IOException("no room")) : new TaskCompletionSource().Task;
        await rig["in"].SendAsync(Heading);

        rig["in"].End();

        await (fails ? rig.Running.WaitAsync(Wait.Deadline) : rig.AdvanceUntil(() => rig.Running.IsCompleted));
        Assert.Contains(rig.Log, line => line.StartsWith(logged, StringComparison.Ordinal));
        Assert.True(rig.Graph.HasFailed);
    }

    [Fact]
    public async Task A_file_that_fails_stops_batch_work_at_once()
    {
        await using var rig = Start("batch: true", "batch: true");
        rig["out"].Reading = Task.FromException(new IOException("no room"));

        await rig["in"].SendAsync(Heading);

        await rig.AdvanceUntil(() => rig.Running.IsCompleted);
        Assert.True(rig.Graph.HasFailed);
        Assert.Single(rig["out"].Attempts);
    }

    [Fact]
    public async Task Live_routing_outlasts_a_file_that_fails()
    {
        await using var rig = Start(output: "batch: true");
        rig["out"].Reading = Task.FromException(new IOException("no room"));

        await rig["in"].SendAsync(Heading);

        await rig.AdvanceUntil(() => rig["out"].Attempts.Count == 2);
        Assert.False(rig.Running.IsCompleted);
    }

    [Fact]
    public async Task A_step_is_disposed_and_cannot_hold_up_the_exit()
    {
        await using var rig = Start(steps: "slow-to-stop");
        await rig["in"].Intake;

        await rig.StopAsync();

        await rig.AdvanceUntil(() => rig.Running.IsCompleted && rig.Log.Contains("disposing"));
        Assert.Contains("route r, step slow-to-stop: gave up waiting for it to stop", rig.Log);
    }

    private static Rig Start(string input = "", string output = "", string steps = "") =>
        new($"endpoints: {{ in: {{ type: fake, {input} }}, out: {{ type: fake, {output} }} }}\nroutes: {{ r: {{ from: in, steps: [{steps}], to: out }} }}");
}
