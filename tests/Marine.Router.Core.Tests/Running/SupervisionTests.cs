using Marine.Router.Core.Running;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Router.Core.Tests.Running;

public class SupervisionTests
{
    private const string Heading = "$HEHDT,87.0,T*10";

    [Fact]
    public async Task Pauses_double_up_to_five_seconds_and_start_anew_after_an_attempt_that_lasted()
    {
        var clock = new FakeTimeProvider();
        var backoff = new Backoff(clock);
        foreach (var (attempt, pause) in new[] { (0, 100), (0, 200), (0, 400), (0, 800), (0, 1600), (0, 3200), (0, 5000), (4000, 5000), (6000, 100) })
        {
            clock.Advance(TimeSpan.FromMilliseconds(attempt));
            var waiting = backoff.WaitAsync(CancellationToken.None);
            clock.Advance(TimeSpan.FromMilliseconds(pause - 1));
            Assert.False(waiting.IsCompleted);
            clock.Advance(TimeSpan.FromMilliseconds(1));
            await waiting.WaitAsync(Wait.Deadline);
        }
    }

    [Fact]
    public async Task An_output_that_is_away_is_retried_logged_once_and_never_sent_stale_data()
    {
        await using var rig = Start(input: "", output: "away-for: 8");
        await rig["in"].SendAsync(Wire.Numbered(3));
        Assert.False(rig.Endpoint("out").IsUp);

        await rig.AdvanceUntil(() => rig.Endpoint("out").IsUp);
        await rig["in"].SendAsync(Heading);

        await Wait.Until(() => rig["out"].Received.Length > 0);
        Assert.Equal([Heading], rig["out"].Received);
        Assert.Equal(3, rig.Endpoint("out").Dropped["no-connection"]);
        Assert.Single(rig.Log, line => line == "out: down, and retrying: nobody there");
    }

    [Fact]
    public async Task No_leftover_survives_a_reconnect()
    {
        await using var rig = Start();
        await (await rig["in"].Intake).WriteAsync(Wire.Bytes("$SDDPT,1"));

        rig["in"].End(new IOException("unplugged"));
        await rig.AdvanceUntil(() => rig["in"].Attempts.Count == 2);
        await rig["in"].SendAsync("2.5,0.3", Heading);

        await Wait.Until(() => rig["out"].Received.Length > 0);
        Assert.Equal([Heading], rig["out"].Received);
        Assert.Equal(1, rig.Endpoint("in").Dropped["cut"]);
    }

    [Fact]
    public async Task Senders_are_framed_apart_and_one_with_no_sum_waits_briefly()
    {
        await using var rig = Start();
        var intake = await rig["in"].Intake;

        await intake.WriteDatagramAsync(Wire.Bytes(Heading[..9]), "first");
        await intake.WriteDatagramAsync(Wire.Bytes("$IIMTW,14.5,C"), "second");
        await intake.WriteDatagramAsync(Wire.Bytes(Heading[9..]), "first");
        Assert.Equal(1, rig.Route("r").MessagesIn);
        rig.Advance(TimeSpan.FromMilliseconds(250));

        await Wait.Until(() => rig["out"].Received.Length == 2);
        Assert.Equal([Heading, "$IIMTW,14.5,C"], rig["out"].Received);
    }

    [Fact]
    public async Task A_silent_source_is_dropped_only_if_it_has_an_idle_timeout()
    {
        await using var rig = Start(input: "idle-timeout: 10s");
        for (var i = 0; i < 5; i++)
        {
            await rig["in"].SendAsync(Heading);
            rig.Advance(TimeSpan.FromSeconds(9));
        }

        Assert.Single(rig["in"].Attempts);
        await rig.AdvanceUntil(() => rig["in"].Attempts.Count == 2);

        Assert.Contains("in: down, and retrying: nothing has come from peer for 10s", rig.Log);
        Assert.Single(rig["out"].Attempts);
    }

    [Fact]
    public async Task Ten_thousand_bad_frames_give_counters_and_a_handful_of_log_lines()
    {
        await using var rig = Start();
        var good = Wire.Numbered(10_000);

        await rig["in"].SendAsync([.. good.Select((line, i) => (i % 2 == 0 ? "$GPGGA,12" : "\u00FF\u0001\r\n") + line)]);

        await Wait.Until(() => rig["out"].Received.Length == good.Length);
        Assert.Equal((5000, 5000), (rig.Endpoint("in").Dropped["cut"], rig.Endpoint("in").Dropped["noise"]));
        Assert.InRange(rig.Log.Count, 2, 5);
    }

    private static Rig Start(string input = "", string output = "") =>
        new($"endpoints: {{ in: {{ type: fake, {input} }}, out: {{ type: fake, {output} }} }}\nroutes: {{ r: {{ from: in, to: out }} }}");
}
