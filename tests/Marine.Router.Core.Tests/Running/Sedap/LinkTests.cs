using static Marine.Router.Core.Tests.Running.Sedap.Post;

namespace Marine.Router.Core.Tests.Running.Sedap;

public sealed class LinkTests
{
    private const string Alert = "TEXT;2B;;HQ;U;TRUE;;;1;NONE;Fire";

    [Theory]
    [InlineData("down: { from: link, to: ship }")]
    [InlineData("up: { from: ship, to: link }")]
    public async Task A_peer_is_answered_whichever_way_the_routes_go(string routes)
    {
        await using var post = new Post("sender: ORKA, classification: u", routes);

        await post.TellAsync(post.Link, "HEARTBEAT;42;;HQ", "HEARTBEAT;43;;HQ", "HEARTBEAT;01;;X;;;;LASSY", "TIMESYNC;01;;HQ;;;;0191C643A8AF", "TIMESYNC;02;;HQ", Alert);

        Assert.Equal(
            [$"HEARTBEAT;00;{Start};ORKA;U;;;HQ", $"TIMESYNC;00;{Start};ORKA;U;;;{Start}", $"ACKNOWLEDGE;00;{Start};ORKA;U;;;HQ;TEXT;2B"],
            await LinesAt(post.Link, 3));
    }

    [Fact]
    public async Task A_repeat_is_acknowledged_again_and_routed_once_and_a_command_for_another_is_only_carried()
    {
        const string Command = "COMMAND;29;;HQ;C;TRUE;;Drone1;;00;00";
        await using var post = new Post();

        await post.TellAsync(post.Link, Command, Alert, Alert);

        Assert.All(await LinesAt(post.Link, 2), line => Assert.EndsWith(";HQ;TEXT;2B", line, StringComparison.Ordinal));
        Assert.Equal([Command, Alert], await LinesAt(post.Ship, 2));
        Assert.Equal(1, post.Dropped("duplicate"));
    }

    [Fact]
    public async Task Each_type_of_our_own_is_numbered_to_7F_and_a_reconnection_does_not_reset_it()
    {
        await using var post = new Post("sender: ORKA");
        await post.TellAsync(post.Ship, [.. Enumerable.Repeat("METEO;;;;;;;1", 129), "TEXT;;;ROUTER;;;;;;;Hi", "METEO;;;LASSY;;;;1"]);
        Assert.Equal(["METEO;7F;;ORKA;;;;1", "METEO;00;;ORKA;;;;1", "TEXT;00;;ORKA;;;;;;;Hi", "METEO;;;LASSY;;;;1"], (await LinesAt(post.Link, 131))[127..]);

        post.Link.End(new IOException("gone"));
        await post.Rig.AdvanceUntil(() => post.Link.Attempts.Count == 2);
        await post.TellAsync(post.Ship, "METEO;;;;;;;2");

        Assert.Equal("METEO;01;;ORKA;;;;2", (await LinesAt(post.Link, 132))[^1]);
    }

    [Fact]
    public async Task A_message_is_sent_each_second_until_it_is_acknowledged_or_given_up()
    {
        const string Other = "TEXT;2C;;HQ;U;TRUE;;;1;NONE;Flood";
        await using var post = new Post("resends: 2");
        await post.TellAsync(post.Ship, Alert, Other);
        await LinesAt(post.Link, 2);

        await post.TellAsync(post.Link, "ACKNOWLEDGE;00;;X;;;;HQ;TEXT;2C");
        post.Rig.Advance(TimeSpan.FromSeconds(3));
        await post.TellAsync(post.Link, "RESEND;00;;X;;;;HQ;TEXT;2C");

        Assert.Equal([Alert, Other, Alert, Alert, Other], await LinesAt(post.Link, 5));
        Assert.Equal(1, post.Dropped("unacknowledged"));
    }

    [Fact]
    public async Task Skipped_numbers_are_asked_for_and_heartbeats_keep_time()
    {
        await using var post = new Post("request-missing: true, heartbeat: 5s");

        await post.TellAsync(post.Link, "METEO;7E;;HQ", "METEO;01;;HQ");
        post.Rig.Advance(TimeSpan.FromSeconds(5));

        Assert.Equal(
            [$"HEARTBEAT;00;{Start};ROUTER", $"RESEND;00;{Start};ROUTER;;;;HQ;METEO;7F", $"RESEND;01;{Start};ROUTER;;;;HQ;METEO;00", "HEARTBEAT;01;00DC6ACFBF88;ROUTER"],
            await LinesAt(post.Link, 4));
    }

    [Theory]
    [InlineData("protobuf", "")]
    [InlineData("protobuf-delimited", "\u0009")]
    public async Task Protocol_Buffers_are_read_however_they_are_cut_and_written(string packing, string prefix)
    {
        var packed = prefix + "\u000A\u0007\u000A\u0005METEO";
        await using var post = new Post($"packing: {packing}");
        await post.TellAsync(post.Ship, "METEO");

        foreach (var letter in packed + packed)
        {
            await SendAsync(post.Link, [(byte)letter]);
        }

        Assert.Equal(["METEO", "METEO"], await LinesAt(post.Ship, 2));
        await Wait.Until(() => string.Concat(post.Link.Received) == packed);
    }

    [Fact]
    public async Task An_endless_line_and_noise_cost_only_themselves()
    {
        await using var post = new Post();
        await post.TellAsync(post.Link, "what?");

        for (var i = 0; i < 20; i++)
        {
            await SendAsync(post.Link, new byte[60_000].Select(_ => (byte)'A').ToArray());
        }

        await post.TellAsync(post.Link, "", "METEO;01\r");

        Assert.Equal(["METEO;01"], await LinesAt(post.Ship, 1));
        Assert.Equal((1, 1), (post.Dropped("noise"), post.Dropped("too-long")));
    }
}
