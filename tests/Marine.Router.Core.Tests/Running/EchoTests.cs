namespace Marine.Router.Core.Tests.Running;

public class EchoTests
{
    private static readonly string Heading = Wire.Sentence("HEHDT,87.0,T");

    [Theory]
    [InlineData(1, 5)]
    [InlineData(100, 65)]
    public async Task A_loop_through_two_echoing_streams_dies_out(int delay, int mostLaps)
    {
        await using var rig = await StartAsync();
        var (speaker, hearer) = ("a", "b");

        for (var hops = 0; await PassesAsync(rig, speaker, hearer); hops++)
        {
            Assert.InRange(hops, 0, 2 * mostLaps);
            (speaker, hearer) = (hearer, speaker);
            rig.Advance(TimeSpan.FromMilliseconds(delay));
        }

        Assert.Equal(1, rig.Endpoint(speaker).Dropped["echo"]);
    }

    [Fact]
    public async Task Copies_that_multiply_are_stopped_for_a_whole_lap_and_no_longer()
    {
        await using var rig = await StartAsync();
        await rig["a"].SendAsync([.. Enumerable.Repeat(Heading, 10)]);
        await Wait.Until(() => rig["b"].Received.Length == 11);
        await rig["b"].SendAsync([.. Enumerable.Repeat(Heading, 5)]);

        rig.Advance(TimeSpan.FromMilliseconds(200));
        Assert.False(await PassesAsync(rig, "b", "a"));

        rig.Advance(TimeSpan.FromMilliseconds(600));
        await PassesAsync(rig, "a", "b");
        Assert.True(await PassesAsync(rig, "b", "a"));
    }

    [Theory]
    [InlineData("", 1000, 1, 0)]
    [InlineData("", 100, 1, 3)]
    [InlineData("", 100, 50, 3)]
    [InlineData("datagram: true", 1000, 150, 3)]
    [InlineData("datagram: true", 1000, 1, 200)]
    [InlineData("datagram: true, drop-echoes: false", 10, 1, 0)]
    public async Task Of_two_hundred_copies_of_what_it_is_also_sent_a_peer_loses_so_many(string options, int period, int lag, int lost)
    {
        await using var rig = await StartAsync(options);

        for (var i = 0; i < 200; i++)
        {
            await PassesAsync(rig, "a", "b");
            rig.Advance(TimeSpan.FromMilliseconds(lag));
            await PassesAsync(rig, "b", "a");
            rig.Advance(TimeSpan.FromMilliseconds(period - lag));
        }

        Assert.Equal(lost, rig.Endpoint("b").Dropped["echo"]);
    }

    [Fact]
    public async Task Each_sent_copy_expires_by_itself_and_accounts_for_one_return()
    {
        await using var rig = await StartAsync("datagram: true");
        for (var i = 0; i < 10; i++)
        {
            rig.Advance(TimeSpan.FromMilliseconds(350));
            await PassesAsync(rig, "a", "b");
        }

        await rig["b"].SendAsync([.. Enumerable.Repeat(Heading, 10)]);

        Assert.Equal(2, rig.Endpoint("b").Dropped["echo"]);
    }

    private static async Task<Rig> StartAsync(string options = "")
    {
        var rig = new Rig($"endpoints: {{ a: {{ type: fake }}, b: {{ type: fake, {options} }} }}\nroutes: {{ r: {{ from: [a, b], to: [a, b] }} }}");
        await rig["a"].SendAsync(Wire.Sentence("IIMTW,1,C"));
        await rig["b"].SendAsync(Wire.Sentence("IIMTW,2,C"));
        await Wait.Until(() => rig["a"].Received.Length + rig["b"].Received.Length == 2);
        return rig;
    }

    private static async Task<bool> PassesAsync(Rig rig, string speaker, string hearer)
    {
        var (routed, heard) = (rig.Route("r").MessagesIn, rig[hearer].Received.Length);
        await rig[speaker].SendAsync(Heading);
        var passes = rig.Route("r").MessagesIn > routed;
        await Wait.Until(() => !passes || rig[hearer].Received.Length > heard);
        return passes;
    }
}
