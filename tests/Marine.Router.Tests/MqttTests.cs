using System.Net.Sockets;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

/// <summary>Against Mosquitto's broker and clients.</summary>
public class MqttTests : EndToEnd
{
    private readonly int _port = FreePort();

    private string Endpoint => $"type: mqtt, host: 127.0.0.1, port: {_port}";

    [Theory]
    [InlineData("5", 1)]
    [InlineData("3.1.1", 2)]
    public async Task Messages_reach_mosquitto_sub_in_order_under_topics_that_the_wire_cannot_bend(string version, int qos)
    {
        using var broker = await StartBrokerAsync();
        using var listener = await SubscribeAsync(broker, "boat/+/+/+");
        using var router = Run("type: stdio, protocol: [json, nmea0183]", $"{Endpoint}, protocol: [json, nmea0183], version: {version}, qos: {qos}, topic: 'boat/{{source}}/{{type}}/{{mmsi}}'");
        var (numbered, named) = (Wire.Numbered(200), Radio.Sentences(Radio.Named(211000001, "ALPHA")));

        await router.TypeAsync("{\"type\":\"a/#/+\"}\n" + Wire.Lines([.. named, .. numbered]));

        Assert.Equal(0, await router.FinishAsync());
        await Wait.Until(() => listener.Output.Contains(numbered[^1], StringComparison.Ordinal));
        Assert.Equal(
            ["boat/in/a____/_ {\"type\":\"a/#/+\"}", .. named.Select(line => $"boat/in/VDM/211000001 {line}"), .. numbered.Select(line => $"boat/in/MTW/_ {line}")],
            listener.Output.TrimEnd().Split('\n'));
    }

    [Fact]
    public async Task What_mosquitto_pub_sends_is_routed_but_not_what_was_retained_and_the_will_follows_a_crash()
    {
        using var broker = await StartBrokerAsync();
        await PublishAsync("boat/old", Heading.Trim(), "-r");
        using var state = await SubscribeAsync(broker, "state");
        using var router = Run($"{Endpoint}, topic: 'boat/{{type}}', will: {{ topic: state, online: up }}", "type: stdio, wait: false");
        await Wait.Until(async () => await router.EndpointAsync("dropped_total", "in", "retained") == 1);

        await PublishAsync("boat/x", "$SDDPT,12.5,0.3");
        await Wait.Until(() => router.Output != "");
        Assert.Equal("$SDDPT,12.5,0.3\r\n", router.Output);

        await router.SignalAsync("KILL");
        await Wait.Until(() => state.Output == "state up\nstate offline\n");
    }

    [Fact]
    public async Task A_broker_that_starts_late_or_restarts_is_found_again()
    {
        Need("mosquitto");
        using var router = Run("type: simulator, every: 50ms", $"{Endpoint}, topic: boat");
        await router.LoggedAsync("out: down, and retrying: cannot connect");

        for (var life = 0; life < 2; life++)
        {
            using var broker = await StartBrokerAsync();
            using var listener = await SubscribeAsync(broker, "boat");
            await Wait.Until(() => listener.Output.Contains("boat $GPRMC", StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("max_qos 1", "qos: 2", "takes no `qos` above 1")]
    [InlineData("retain_available false", "retain: true", "leave out `retain`")]
    public async Task An_option_beyond_the_brokers_terms_is_named(string terms, string option, string outcome)
    {
        using var broker = await StartBrokerAsync($"allow_anonymous true\n{terms}");
        using var router = Run("type: simulator", $"{Endpoint}, topic: boat, {option}");

        await router.LoggedAsync(outcome);
    }

    [Theory]
    [InlineData("ca-file: broker.pem, certificate-file: boat.pem, password: hunter2", "out: opened")]
    [InlineData("ca-file: broker.pem, certificate-file: boat.pem, password: hunter3", "refuses the login")]
    [InlineData("ca-file: boat.pem, certificate-file: boat.pem, password: hunter2", "cannot connect.*certificate")]
    public async Task Tls_and_the_login_are_checked(string options, string outcome)
    {
        Array.ForEach(["broker", "boat"], name => Folder.Write($"{name}.pem", Certificates.SelfSigned(name)));
        using (var passwords = new Child(Need("mosquitto_passwd"), "-c", "-b", Folder["passwords"], "aurora", "hunter2"))
        {
            Assert.Equal(0, await passwords.FinishAsync());
        }

        using var broker = await StartBrokerAsync(
            $"certfile {Folder["broker.pem"]}\nkeyfile {Folder["broker.pem"]}\ncafile {Folder["boat.pem"]}\nrequire_certificate true\npassword_file {Folder["passwords"]}");
        using var router = Run("type: simulator", $"{Endpoint}, topic: boat, tls: true, user: aurora, {options}");

        await router.LoggedAsync(outcome);
        Assert.DoesNotContain("hunter", router.Errors);
    }

    [Fact]
    public async Task Sedap_is_answered_under_its_own_topics_and_only_one_of_its_units_is_our_boat()
    {
        using var broker = await StartBrokerAsync();
        using var listener = await SubscribeAsync(broker, "UNIITY-X/ROUTER/+");
        using var router = RouterProcess.Run(Folder, $$"""
            endpoints:
              uniity: { {{Endpoint}}, protocol: sedap, topic: 'UNIITY-X/{sender}/{type}', client-id: router }
              out: { type: stdio }
            routes:
              picture: { from: uniity, steps: [convert: nmea0183], to: out }
            """);
        await Wait.Until(() => broker.Errors.Contains("Sending SUBACK to router", StringComparison.Ordinal));

        await PublishAsync("UNIITY-X/US/OWNUNIT", "OWNUNIT;;;US;;;;5;5");
        await PublishAsync("UNIITY-X/HQ/OWNUNIT", "OWNUNIT;;;HQ;;;;53.5;8.25");
        await PublishAsync("UNIITY-X/HQ/CONTACT", "CONTACT;2B;;HQ;;TRUE;;7;;;;;0;0;0");

        await Wait.Until(() => listener.Output.EndsWith('\n') && router.Output.Contains("TLL,07,5330.0000,N,00815.0000,E", StringComparison.Ordinal));
        Assert.Matches("^UNIITY-X/ROUTER/ACKNOWLEDGE ACKNOWLEDGE;00;[0-9A-F]{12};ROUTER;;;;HQ;CONTACT;2B\n$", listener.Output);
        Assert.DoesNotContain("GLL,5330", router.Output, StringComparison.Ordinal);
    }

    private static int FreePort()
    {
        using var probe = Peer.Bound(SocketType.Stream);
        return probe.Port;
    }

    private async Task<Child> StartBrokerAsync(string more = "allow_anonymous true")
    {
        var broker = new Child(Need("mosquitto"), "-c", Folder.Write("mosquitto.conf", $"user {Environment.UserName}\nlog_type all\nlistener {_port} 127.0.0.1\n{more}\n"));
        await Wait.Until(() => broker.Errors.Contains(" running", StringComparison.Ordinal));
        return broker;
    }

    private async Task<Child> SubscribeAsync(Child broker, string filter)
    {
        var listener = new Child(Need("mosquitto_sub"), "-h", "127.0.0.1", "-p", $"{_port}", "-i", "listener", "-v", "-t", filter);
        await Wait.Until(() => broker.Errors.Contains("Sending SUBACK to listener", StringComparison.Ordinal));
        return listener;
    }

    private async Task PublishAsync(string topic, string payload, params string[] more)
    {
        using var talker = new Child([Need("mosquitto_pub"), "-h", "127.0.0.1", "-p", $"{_port}", "-q", "1", "-t", topic, "-m", payload, .. more]);
        Assert.Equal(0, await talker.FinishAsync());
    }
}
