using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Marine.Router.Core.Running;
using Marine.Router.Sdk.Endpoints;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Router.Core.Tests.Running;

public class NtripTimingTests
{
    [Theory]
    [InlineData(true, 60_000)]
    [InlineData(false, 5000)]
    public async Task A_refusal_is_retried_in_five_seconds_and_a_refused_login_in_a_minute(bool isLogin, int pause)
    {
        var clock = new FakeTimeProvider();

        var waiting = new Backoff(clock).WaitAsync(new RefusedException("no") { IsLogin = isLogin }, CancellationToken.None);

        clock.Advance(TimeSpan.FromMilliseconds(pause - 1));
        Assert.False(waiting.IsCompleted);
        clock.Advance(TimeSpan.FromMilliseconds(1));
        await waiting.WaitAsync(Wait.Deadline);
    }

    [Fact]
    public async Task The_host_honours_a_refusal()
    {
        await using var rig = new Rig("endpoints: { in: { type: fake }, out: { type: fake } }\nroutes: { r: { from: in, to: out } }");
        await rig["in"].Intake;

        rig["in"].End(new RefusedException("no") { IsLogin = true });

        await rig.AdvanceUntil(() => rig["in"].Attempts.Count == 2);
        Assert.InRange(rig["in"].Attempts.Last() - rig["in"].Attempts.First(), TimeSpan.FromMinutes(1), TimeSpan.MaxValue);
    }

    [Theory]
    [InlineData("", "did not answer in 10 s")]
    [InlineData("ICY 200 OK", "for 30s")]
    public async Task A_client_gives_up_on_a_silent_caster(string reply, string words)
    {
        using var caster = new TcpListener(IPAddress.Loopback, 0);
        caster.Start();
        await using var rig = new Rig($$"""
            endpoints: { in: { type: ntrip-client, host: 127.0.0.1, port: {{((IPEndPoint)caster.LocalEndpoint).Port}}, mountpoint: A }, out: { type: fake, protocol: rtcm3 } }
            routes: { r: { from: in, to: out } }
            """);
        using var call = await caster.AcceptSocketAsync().WaitAsync(Wait.Deadline);
        await call.ReceiveAsync(new byte[1024]).WaitAsync(Wait.Deadline);

        await call.SendAsync(Wire.Bytes(reply));

        await Wait.Until(() => reply is "" || rig.Endpoint("in").IsUp);
        await rig.AdvanceUntil(() => rig.Log.Any(line => line.Contains(words, StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_caster_closes_a_client_that_never_finishes_its_request()
    {
        await using var rig = new Rig("endpoints: { in: { type: fake, protocol: rtcm3 }, out: { type: ntrip-caster, bind: 127.0.0.1, port: 0, mountpoint: A } }\nroutes: { r: { from: in, to: out } }");
        await rig.Graph.Started.WaitAsync(Wait.Deadline);
        var port = int.Parse(rig.Log.Single(line => line.Contains("listening", StringComparison.Ordinal)).Split(':')[^1], CultureInfo.InvariantCulture);
        using var client = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await client.ConnectAsync(IPAddress.Loopback, port);

        await client.SendAsync(Wire.Bytes("GET /A HTTP/1.0\r\n"));

        await rig.AdvanceUntil(() => client.Poll(0, SelectMode.SelectRead));
        Assert.Equal((0, 1), (client.Available, rig.Endpoint("out").Dropped["bad-request"]));
    }
}
