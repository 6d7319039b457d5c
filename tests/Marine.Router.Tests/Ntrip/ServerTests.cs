namespace Marine.Router.Tests.Ntrip;

public class ServerTests : NtripTest
{
    [Theory]
    [InlineData("ICY 200 OK\r\n")]
    [InlineData("OK\r\n")]
    public async Task With_only_a_password_it_pushes_in_version_1_and_comes_back_after_a_loss(string reply)
    {
        using var caster = Listen();
        using var router = Run(Receiver, $"type: ntrip-server, host: 127.0.0.1, port: {caster.Port}, mountpoint: BASE1, password: sesame");
        for (var attempt = 1; attempt <= 2; attempt++)
        {
            using var call = await caster.AcceptAsync();
            Assert.Matches("^SOURCE sesame /BASE1\r\nSource-Agent: NTRIP \\S+\r\n\r\n$", await ReadHeadAsync(call));
            await call.SendAsync(reply);
            await router.LoggedAsync($"(?s)(out: opened.*){{{attempt}}}");

            await router.TypeAsync(Frame);

            await call.ExpectAsync(Frame);
        }
    }

    [Fact]
    public async Task With_a_user_it_posts_chunks_and_ends_them_properly()
    {
        using var caster = Listen();
        using var router = Run(Receiver, $"type: ntrip-server, host: 127.0.0.1, port: {caster.Port}, mountpoint: BASE1, {Login}");
        using var call = await caster.AcceptAsync();
        var request = await ReadHeadAsync(call);
        await call.SendAsync("HTTP/1.1 200 OK\r\nNtrip-Version: Ntrip/2.0\r\n\r\n");
        await router.LoggedAsync("out: opened");

        await router.TypeAsync(Frame);

        Assert.Equal(0, await router.FinishAsync());
        Assert.Equal($"19\r\n{Frame}\r\n0\r\n\r\n", await call.ReadAsync(1000));
        Assert.StartsWith("POST /BASE1 HTTP/1.1\r\n", request);
        Assert.All([Authorization, "Ntrip-Version: Ntrip/2.0\r\n", "Transfer-Encoding: chunked\r\n"], header => Assert.Contains(header, request));
    }

    [Fact]
    public async Task A_caster_that_echoes_the_request_does_not_put_the_password_in_the_log()
    {
        using var caster = Listen();
        using var router = Run(Receiver, $"type: ntrip-server, host: 127.0.0.1, port: {caster.Port}, mountpoint: BASE1, password: sesame");
        using var call = await caster.AcceptAsync();

        await call.SendAsync($"ERROR - Bad Password: {await ReadHeadAsync(call)}");

        await router.LoggedAsync("out: down, and retrying: .* refused the login");
        Assert.DoesNotMatch("(?i)sesame", router.Errors);
    }
}
