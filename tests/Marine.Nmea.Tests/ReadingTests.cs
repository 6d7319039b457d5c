using System.Globalization;
using Marine.Router.Sdk.Protocols;

namespace Marine.Nmea.Tests;

public class ReadingTests
{
    [Theory]
    [InlineData("$HEHDT,87.0,T*10\r\n", Integrity.Right)]
    [InlineData("$WIMWV,40.0,R,8.2,N,A*1d", Integrity.Right)]
    [InlineData("$HEHDT,54,T*00", Integrity.Right)]
    [InlineData("$HEHDT,54,T*0", Integrity.Right)]
    [InlineData("$HEHDT,55,T*1\r\n", Integrity.Right)]
    [InlineData("$HEHDT,87.0,T*11", Integrity.Wrong)]
    [InlineData("$HEHDT,87.0,T*010", Integrity.Wrong)]
    [InlineData("$HEHDT,54,T*", Integrity.Wrong)]
    [InlineData("$HEHDT,54,T*GG", Integrity.Wrong)]
    [InlineData("$SDDPT,12.5,0.3862\r\n", Integrity.Missing)]
    [InlineData("$123456789*2DFD2D88", Integrity.Right)] // zlib.crc32(b"123456789", 0xFFFFFFFF) ^ 0xFFFFFFFF
    [InlineData("$123456789*2DFD2D89", Integrity.Wrong)]
    public void Sums_are_judged(string sentence, Integrity expected) =>
        Assert.Equal(expected, Checksum.Verify(new Sentence(Wire.Bytes(sentence))));

    [Fact]
    public void The_vector_sum_agrees_with_a_plain_loop_at_every_length()
    {
        var random = new Random(1);
        for (var length = 0; length < 200; length++)
        {
            var body = new byte[length];
            random.NextBytes(body);

            Assert.Equal(Wire.Sum(Wire.Text(body)), $"{Checksum.Of(body):X2}");
        }
    }

    [Theory]
    [InlineData("$GPRMC,1*00", "GP", "RMC")]
    [InlineData("!AIVDM,1", "AI", "VDM")]
    [InlineData("$02MWV,1", "02", "MWV")]
    [InlineData("$PGRME,1", "", "PGRME")]
    [InlineData("$STALK,84", "", "STALK")]
    [InlineData("$SNRSTAT,1", "", "SNRSTAT")]
    [InlineData("$PZMA!*27\r\n", "", "PZMA!")]
    [InlineData("", "", "")]
    public void An_address_splits_into_talker_and_type(string text, string talker, string type)
    {
        var sentence = new Sentence(Wire.Bytes(text));

        Assert.Equal((talker, type), (Wire.Text(sentence.Talker), Wire.Text(sentence.Type)));
    }

    [Fact]
    public void An_empty_field_has_no_value_and_a_zero_has_one()
    {
        var sentence = new Sentence("$SDDPT,0,,-1.5,NaN*00\r\n"u8);

        Assert.Equal([0, null, -1.5, null, null], [sentence.GetNumber(1), sentence.GetNumber(2), sentence.GetNumber(3), sentence.GetNumber(4), sentence.GetNumber(9)]);
    }

    [Theory]
    [InlineData("235959.25", "23:59:59.250")]
    [InlineData("000000", "00:00:00.000")]
    [InlineData("240000", null)]
    [InlineData("126000", null)]
    [InlineData("1200", null)]
    public void A_time_of_day_must_be_one(string field, string expected) =>
        Assert.Equal(expected, new Sentence(Wire.Bytes($"$GPZDA,{field}")).GetTime(1)?.ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture));

    [Theory]
    [InlineData("1700000000 ", "2023-11-14T22:13:20.000")]
    [InlineData("1700000000.25\t", "2023-11-14T22:13:20.250")]
    [InlineData("1700000000250;N;", "2023-11-14T22:13:20.250")]
    [InlineData("2023-11-14T22:13:20.250000Z ", "2023-11-14T22:13:20.250")]
    [InlineData("[2023-11-15 00:13:20+02:00] ", "2023-11-14T22:13:20.000")]
    [InlineData("2023-11-14 22:13:20: ", "2023-11-14T22:13:20.000")]
    [InlineData("2023-13-14T22:13:20Z", null)]
    [InlineData("42 ", null)]
    public void A_leading_time_stamp_is_read_as_utc(string lead, string expected) =>
        Assert.Equal(expected, TimeStamp.ParseLeading(Wire.Bytes(lead))?.ToString("yyyy-MM-ddTHH:mm:ss.fff", CultureInfo.InvariantCulture));
}
