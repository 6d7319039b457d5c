namespace Marine.Router.Core.Tests.Running;

public class QueueTests
{
    private readonly TaskCompletionSource _reading = new(TaskCreationOptions.RunContinuationsAsynchronously);

    [Fact]
    public async Task A_full_queue_loses_its_oldest_and_delays_nobody()
    {
        await using var rig = Start(input: "", slow: "queue: 1KiB");
        var lines = Wire.Numbered(1000);

        await StallAsync(rig, lines[0]);
        await rig["in"].SendAsync(lines[1..]);

        await Wait.Until(() => rig["fast"].Received.Length == 1000);
        Assert.InRange(rig.Endpoint("slow").Outlets.QueuedBytes, 1000, 1024);
        _reading.SetResult();
        await Wait.Until(() => rig["slow"].Received.Length > 1);

        // Each of the last lines has 17 bytes, and 60 of those fit in 1,024.
        Assert.Equal([lines[0], .. lines[^60..]], rig["slow"].Received);
        Assert.Equal(939, rig.Endpoint("slow").Dropped["queue-full"]);
    }

    [Fact]
    public async Task A_full_queue_does_not_keep_the_tail_of_a_group()
    {
        await using var rig = Start(input: "", slow: "queue: 128B");
        string[] group = [.. Enumerable.Range(1, 4).Select(part => Wire.Sentence($"GPGSV,4,{part},16,01,40,083"))];

        await StallAsync(rig, Wire.Numbered(1)[0]);
        await rig["in"].SendAsync([.. group, .. Wire.Numbered(2)]);
        _reading.SetResult();

        await Wait.Until(() => rig["slow"].Received.Length > 1);
        Assert.Equal(Wire.Numbered(2), rig["slow"].Received[1..]);
    }

    [Fact]
    public async Task A_batch_input_waits_for_a_batch_output_however_long_it_takes()
    {
        await using var rig = Start(input: "batch: true", slow: "batch: true, queue: 1KiB");
        var lines = Wire.Numbered(3000);
        await StallAsync(rig, lines[0]);
        await rig["in"].SendAsync(lines[1..2000]);

        var sending = rig["in"].SendAsync(lines[2000..]);
        await rig.AdvanceUntil(() => rig.GetUtcNow() - rig.Start > TimeSpan.FromSeconds(30));
        Assert.False(sending.IsCompleted);
        _reading.SetResult();
        await sending;
        rig["in"].End();

        await rig.Running.WaitAsync(Wait.Deadline);
        Assert.Equal(lines, rig["slow"].Received);
    }

    [Fact]
    public async Task A_batch_input_leaves_a_stalled_peer_behind_when_another_output_is_taking()
    {
        await using var rig = Start(input: "batch: true", slow: "queue: 1KiB");
        var lines = Wire.Numbered(3000);
        await StallAsync(rig, lines[0]);
        await rig["in"].SendAsync(lines[1..2000]);

        var sending = rig["in"].SendAsync(lines[2000..]);
        await rig.AdvanceUntil(() => sending.IsCompleted);
        rig["in"].End();
        await rig.AdvanceUntil(() => rig.Running.IsCompleted);

        Assert.Equal(lines, rig["fast"].Received);
        Assert.Equal(3000, rig.Endpoint("slow").Dropped.All.Sum(tally => tally.Count));
        Assert.False(rig.Graph.HasFailed);
    }

    [Fact]
    public async Task A_batch_input_waits_for_its_only_output_to_come_up()
    {
        await using var rig = new Rig("endpoints: { in: { type: fake, batch: true }, out: { type: fake, away-for: 10 } }\nroutes: { r: { from: in, to: out } }");

        var sending = rig["in"].SendAsync(Wire.Numbered(10));
        await rig.AdvanceUntil(() => sending.IsCompleted && rig["out"].Received.Length > 0);

        Assert.Equal(Wire.Numbered(10), rig["out"].Received);
    }

    private static Rig Start(string input, string slow) =>
        new($"endpoints: {{ in: {{ type: fake, {input} }}, slow: {{ type: fake, {slow} }}, fast: {{ type: fake }} }}\nroutes: {{ r: {{ from: in, to: [slow, fast] }} }}");

    private async Task StallAsync(Rig rig, string line)
    {
        rig["slow"].Reading = _reading.Task;
        await rig["in"].SendAsync(line);
        await Wait.Until(() => rig["slow"].Received.Length == 1);
    }
}
