using Marine.Router.Sdk.Records;
using Record = Marine.Router.Sdk.Records.Record;

namespace Marine.Plugins.Tests.Fastnet;

public class PositionTests
{
    [Theory]
    [InlineData("GP5030.150N00115.300W", 50.5025, -1.255)]
    [InlineData("GN4106.00 S17445.60 E", -41.1, 174.76)]
    [InlineData("HP0000.600S18000.000E", -0.01, 180)]
    public void Degrees_and_minutes_become_signed_degrees(string text, double latitude, double longitude)
    {
        var record = Bus.Decode(Frame(text));

        Assert.Equal(latitude, record.Readings[Reading.Position]["latitude"].Number.Value, 9);
        Assert.Equal(longitude, record.Readings[Reading.Position]["longitude"].Number.Value, 9);
        Assert.Equal(Frame(text), Bus.Encode(record));
    }

    [Theory]
    [InlineData("GP9100.000N00115.300W", "out-of-range")]
    [InlineData("GP5060.000N00115.300W", "out-of-range")]
    [InlineData("GP5030.150N18000.001W", "out-of-range")]
    [InlineData("GP5030.150E00115.300N", "malformed")]
    [InlineData("GP5030.150N0011", "malformed")]
    [InlineData("GP                   ", null)]
    [InlineData("GP0000.000N00000.000E", null)]
    [InlineData("XP5030.150N00115.300W", null)]
    public void What_is_not_a_fix_gives_no_position(string text, string reason) =>
        Assert.Equal((reason, 0), (Bus.TryDecode(Frame(text), out var record), record.Readings.Span.Length));

    [Fact]
    public void Rounding_never_makes_60_minutes() => Assert.Equal(Frame("GP5100.000N00200.000W"), Encode(50.9999999, -1.9999999));

    [Theory]
    [InlineData(90.5, 0.0, "out-of-range")]
    [InlineData(0.0, 1e300, "out-of-range")]
    [InlineData(50.0, null, "malformed")]
    public void An_impossible_position_is_refused(double? latitude, double? longitude, string reason) =>
        Assert.Equal(reason, Encode(latitude, longitude));

    private static string Frame(string text) => Bus.Frame(Convert.ToHexString(Wire.Bytes(text)), 3, 0x60);

    private static string Encode(double? latitude, double? longitude) =>
        Bus.Encode(new Record { Type = "03", Fields = { { "latitude", latitude }, { "longitude", longitude } } });
}
