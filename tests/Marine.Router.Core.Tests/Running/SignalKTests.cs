namespace Marine.Router.Core.Tests.Running;

public class SignalKTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public async Task A_bridge_to_a_server_never_feeds_a_value_back(int secondsLate)
    {
        const string Boat = "vessels.urn:mrn:imo:mmsi:211000001";
        await using var rig = new Rig("""
            endpoints:
              server: { type: fake, protocol: signalk }
              old: { type: fake }
            routes:
              up: { from: old, steps: [convert: signalk], to: server }
              down: { from: server, steps: [convert: nmea0183], to: old }
            """);
        await rig["server"].SendAsync($$"""{"version":"2.0.0","self":"{{Boat}}","roles":["master","main"]}""");

        await rig["old"].SendAsync(Wire.Sentence("SDDPT,12.5,0.3"));
        await Wait.Until(() => rig["server"].Received.Length == 1);
        rig.Advance(TimeSpan.FromSeconds(secondsLate));
        await rig["server"].SendAsync(
            rig["server"].Received[0].Replace("vessels.self", Boat, StringComparison.Ordinal).Replace("\"old\"", "\"ws.1\"", StringComparison.Ordinal),
            $$"""{"context":"{{Boat}}","updates":[{"values":[{"path":"navigation.headingTrue","value":1.7453292520}]}]}""");
        await Wait.Until(() => rig["old"].Received.Length > 0);

        Assert.Equal([Wire.Sentence("IIHDT,100.0,T")], rig["old"].Received);
        Assert.Single(rig["server"].Received[0].Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(1, rig.Endpoint("server").Dropped["echo"]);
    }
}
