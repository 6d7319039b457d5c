using System.Buffers;
using Marine.Plugins.Nmea0183;
using Marine.Router.Sdk.Messages;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.Nmea0183;

public class StampTests
{
    // The first two blocks are the check values in kplex's manual.
    [Theory]
    [InlineData("kplex", null, 0, @"\s:kplex*23\")]
    [InlineData("kplex", "S", 1423133048_999, @"\s:kplex,c:1423133048*5F\")]
    [InlineData(null, "Ms", 11_000, @"\c:0000000011000*69\")]
    public void A_stamp_has_its_source_and_the_time_of_writing(string source, string unit, long milliseconds, string expected)
    {
        var written = new ArrayBufferWriter<byte>();
        var stamp = new Stamp { Source = source, Time = unit is null ? null : Enum.Parse<Stamp.Unit>(unit) };

        stamp.Write(new Source("mast", "test"), new FakeTimeProvider(DateTimeOffset.FromUnixTimeMilliseconds(milliseconds)), written);

        Assert.Equal(expected, Wire.Text(written.WrittenSpan));
    }
}
