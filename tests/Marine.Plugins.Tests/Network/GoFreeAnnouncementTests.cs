using System.Net;
using Marine.Plugins.Network;

namespace Marine.Plugins.Tests.Network;

public class GoFreeAnnouncementTests
{
    [Theory]
    [InlineData("""{"IP":"10.9.0.2","Services":[{"Service":"http","Port":80},{"Port":2053,"Service":"nmea-0183"}]}""", "10.9.0.2", 2053)]
    [InlineData("{\"Services\":[{\"Service\":\"NMEA0183\",\"Port\":\"10110\"}]}\n\0", null, 10110)]
    [InlineData("""{"IP":"radar.example","Services":[7,{"Service":"nmea-0183","Port":70000}]}""", null, null)]
    [InlineData("""{"IP":"10.9.0.2","Services":{}}""", "10.9.0.2", null)]
    public void An_announcement_gives_what_it_soundly_has(string json, string address, int? port) =>
        Assert.Equal(new GoFreeAnnouncement(address is null ? null : IPAddress.Parse(address), port), GoFreeAnnouncement.Read(Wire.Bytes(json)));

    [Fact]
    public void Anything_else_is_no_announcement() => Assert.All(
        ["", "[]", "{\"IP\":", "$GPRMC,1", "{\"IP\":\"\xFF\"}", new string('[', 5000), $"{{{new string(' ', 8192)}}}"],
        text => Assert.Null(GoFreeAnnouncement.Read(Wire.Bytes(text))));

    [Theory]
    [InlineData("10.9.0.2", "10.9.0.3", "10.9.0.3")]
    [InlineData("10.9.0.2", "127.0.0.1", "10.9.0.2")]
    [InlineData("10.9.0.2", "192.0.2.1", "10.9.0.2")]
    [InlineData("10.9.0.1", "127.0.0.1", "127.0.0.1")]
    public void Another_machine_can_name_only_an_address_on_its_own_network(string sender, string announced, string expected)
    {
        (IPAddress, IPNetwork)[] own = [(IPAddress.Loopback, IPNetwork.Parse("127.0.0.0/8")), (IPAddress.Parse("10.9.0.1"), IPNetwork.Parse("10.9.0.0/24"))];

        Assert.Equal(IPAddress.Parse(expected), new GoFreeAnnouncement(IPAddress.Parse(announced), 10110).AddressToCall(IPAddress.Parse(sender), own));
    }
}
