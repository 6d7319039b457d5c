namespace Marine.Router.Tests.Nats;

public class ExchangeTests : NatsTest
{
    [Fact]
    public async Task A_plain_client_reads_what_the_router_publishes_and_the_reverse()
    {
        using var server = await StartServerAsync();
        using var listener = await SpeakAsync("SUB fleet.aurora 1\r\n");
        using var reader = Start(Core, "type: stdio, tags: keep");
        using var writer = Start("type: stdio", $"{Core}, batch: 1");
        await reader.LoggedAsync("in: opened");
        var tagged = Wire.Tag("s:mast,c:1749988800") + Depth;

        await writer.TypeAsync(Heading + tagged);
        Assert.Equal(0, await writer.FinishAsync());
        Assert.Equal($"MSG fleet.aurora 1 18\r\n{Heading}\r\nMSG fleet.aurora 1 20\r\n{Depth}", await HearAsync(listener, Depth));
        using var talker = await SpeakAsync("PUB fleet.other 13\r\n$SDDPT,1.5,0.\r\n");

        await ExpectAsync(reader, [Heading.Trim(), tagged.Trim(), "$SDDPT,1.5,0."]);
    }

    [Theory]
    [InlineData("user: aurora, password: hunter2", "aurora:hunter2@", "ca-file: server.pem", "out: opened")]
    [InlineData("token: hunter2", "", "ca-file: server.pem, token: hunter2", "out: opened")]
    [InlineData("user: aurora, password: hunter2", "", "ca-file: server.pem, user: aurora, password: hunter3", "refuses the login")]
    [InlineData("user: aurora, password: hunter2", "aurora:hunter2@", "ca-file: boat.pem", "cannot connect.*certificate")]
    public async Task Tls_and_the_login_are_checked(string users, string login, string options, string outcome)
    {
        Array.ForEach(["server", "boat"], name => Folder.Write($"{name}.pem", Certificates.SelfSigned(name)));
        using var server = await StartServerAsync(
            $"authorization {{ {users} }}\ntls {{ cert_file: \"{Folder["server.pem"]}\", key_file: \"{Folder["server.pem"]}\", ca_file: \"{Folder["boat.pem"]}\", verify: true, timeout: 30 }}");
        using var router = Start("type: simulator", $"type: nats, url: 'tls://{login}127.0.0.1:{Port}', certificate-file: boat.pem, {options}");

        await router.LoggedAsync(outcome);
        Assert.DoesNotContain("hunter", router.Errors);
    }
}
