using System.Buffers;

namespace Marine.Nmea.Tests;

public class WritingTests
{
    [Theory]
    [InlineData(87, "87.0")]
    [InlineData(359.97, "0.0")]
    [InlineData(-30, "330.0")]
    [InlineData(-0.01, "0.0")]
    [InlineData(725.26, "5.3")]
    [InlineData(double.NaN, "")]
    public void A_bearing_is_never_360_or_negative(double degrees, string expected) =>
        AssertFields(expected, writer => writer.Bearing(degrees));

    [Fact]
    public void A_number_is_never_minus_zero() =>
        AssertFields("0.0,-0.1,,07", writer => writer.Number(-0.04).Number(-0.06).Number(null).Whole(7, digits: 2));

    [Theory]
    [InlineData(-33.854166667, 151.208333333, "3351.2500,S,15112.5000,E")]
    [InlineData(9.9999999, -0.0000001, "1000.0000,N,00000.0000,E")]
    [InlineData(95, 0, ",,,")]
    public void A_position_never_has_60_minutes(double latitude, double longitude, string expected) =>
        AssertFields(expected, writer => writer.Position(latitude, longitude));

    [Fact]
    public void Text_cannot_end_its_field_or_sentence() => AssertFields("a^2Cb^2A^0D^0A^24^B0^3F", writer => writer.Text("a,b*\r\n$°Ж"));

    [Theory]
    [InlineData("", "s:mast,c:1700000000")]
    [InlineData("g:1-2-7,s:shore", "g:1-2-7,s:shore,c:1700000000")]
    [InlineData("c:1600000000", "c:1600000000,s:mast")]
    public void A_tag_block_gains_only_what_it_lacks(string given, string expected)
    {
        var written = new ArrayBufferWriter<byte>();

        new TagBlock(Wire.Bytes(given == "" ? "" : Wire.Tag(given)))
            .WriteCompleted("mast", DateTime.UnixEpoch.AddSeconds(1700000000.9), written);

        Assert.Equal(Wire.Tag(expected), Wire.Text(written.WrittenSpan));
    }

    [Fact]
    public void A_source_name_cannot_break_its_tag_block()
    {
        var written = new ArrayBufferWriter<byte>();

        default(TagBlock).WriteCompleted(@"a,b*\", DateTime.UnixEpoch.AddSeconds(1700000000), written);

        Assert.Equal(Wire.Tag("s:a^2Cb^2A^5C,c:1700000000"), Wire.Text(written.WrittenSpan));
    }

    private static void AssertFields(string expected, Func<SentenceWriter, SentenceWriter> write)
    {
        var writer = new SentenceWriter();

        write(writer.Begin("IITST")).End();

        Assert.Equal(Wire.Lines(Wire.Sentence($"IITST,{expected}")), Wire.Text(writer.Written.Span));
    }
}
