namespace Marine.Router.Core.Tests.Running;

public class GatewayTests
{
    private const string Depth = "FF E2 04 00 00 2C 01 FF";

    [Theory]
    [InlineData("12:00:00.000 T 0DF50B42 " + Depth)]
    [InlineData("12:00:00.000 R 0DF50B42 " + Depth)]
    [InlineData("0DF50B23 " + Depth)]
    public async Task A_bridge_between_two_buses_never_feeds_a_value_back(string echo)
    {
        const string Gateway = "type: fake, protocol: nmea2000, format: yacht-devices, gateway: true";
        await using var rig = new Rig($"endpoints: {{ a: {{ {Gateway} }}, b: {{ {Gateway} }} }}\nroutes: {{ r: {{ from: [a, b], to: [a, b] }} }}");
        await rig["b"].Intake;

        await rig["a"].SendAsync("12:00:00.000 R 0DF50B23 " + Depth);
        await Wait.Until(() => rig["b"].Received.Length == 1);
        await rig["b"].SendAsync(echo, "12:00:00.000 R 09F11209 FF 2D 44 FF 7F FF 7F FD");
        await Wait.Until(() => rig["a"].Received.Length > 0);

        Assert.Equal(["0DF50B23 " + Depth], rig["b"].Received);
        Assert.Equal(["09F11209 FF 2D 44 FF 7F FF 7F FD"], rig["a"].Received);
        Assert.Equal(1, rig.Endpoint("b").Dropped["echo"]);
    }

    [Fact]
    public async Task A_bridge_to_sentences_never_feeds_a_value_back()
    {
        await using var rig = new Rig("""
            endpoints:
              bus: { type: fake, protocol: nmea2000, format: actisense, gateway: true }
              old: { type: fake }
            routes:
              up: { from: old, steps: [convert: nmea2000], to: bus }
              down: { from: bus, steps: [convert: nmea0183], to: old }
            """);
        await rig["bus"].Intake;

        await rig["old"].SendAsync(Wire.Sentence("SDDPT,12.5,0.3"));
        await Wait.Until(() => rig["bus"].Received.Length == 1);
        await rig["bus"].SendAsync("A120000.000 42FF3 1F50B FFE20400002C01FF", "A120000.000 09FF2 1F112 FF2D44FF7FFF7FFC");
        await Wait.Until(() => rig["old"].Received.Length > 0);

        Assert.Equal([Wire.Sentence("IIHDT,100.0,T")], rig["old"].Received);
    }

    [Fact]
    public async Task An_ngt_that_is_only_read_is_told_to_pass_everything_on()
    {
        const string ReceiveAll = "\u0010\u0002\u00A1\u0003\u0011\u0002\u0000\u0049\u0010\u0003";
        await using var rig = new Rig("endpoints: { a: { type: fake, protocol: nmea2000, format: ngt }, b: { type: fake, protocol: nmea2000 } }\nroutes: { r: { from: a, to: b } }");

        await Wait.Until(() => rig["a"].Received is [ReceiveAll]);
        await rig.AdvanceUntil(() => rig["a"].Received is [ReceiveAll + ReceiveAll]);
    }
}
