using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Tests.SeaTalk;

public class BridgeTests
{
    private const string None = "no-conversion";
    private const string Latitude = "50 02 21 05 94";
    private const string Longitude = "51 02 97 E2 84";

    private readonly Hub _hub = new();

    [Theory]
    [InlineData("00 02 40 7B 00", "IIDBT,12.3,f,3.75,M,2.05,F", "IIDPT,3.75,")]
    [InlineData("00 02 04 7B 00", None)]
    [InlineData("11 01 08 02|10 01 02 94", "IIMWV,330.0,R,8.2,N,A")]
    [InlineData("20 01 41 00", "IIVHW,,T,,M,6.5,N,12.04,K")]
    [InlineData("26 04 8A 02 00 00 00", None)]
    [InlineData("25 14 70 11 42 16 01", "IIVLW,7000.0,N,712.34,N")]
    [InlineData("27 01 F5 00", "IIMTW,14.5,C")]
    [InlineData("23 41 14 44", None)]
    [InlineData("27 01 F5 00|23 01 0F 3B", "IIMTW,14.5,C")]
    [InlineData("27 01 F5 00|23 01 14 44", "IIMTW,20.0,C")]
    [InlineData("25 14 70 11 42 16 01|22 02 70 11 00", None)] // 7,000 miles have overflowed the older datagram.
    [InlineData("99 00 03|9C 51 0A FE", "IIHDG,111.0,,,3.0,W", "IIHDM,111.0,M", "IIRSA,-2.0,A,,V")]
    [InlineData("05 03 01 01 10 FD", "IIRPM,E,1,272.0,-3.0,A")]
    [InlineData("52 01 41 00|53 20 00", "IIVTG,,T,180.0,M,6.5,N,12.04,K,A")]
    [InlineData("56 61 0F 19|54 01 00 0C", "IIZDA,120000.00,15,06,2025,,")]
    [InlineData("54 01 00 0C|56 61 0F 19|99 00 FC|52 01 41 00|53 20 00|" + Latitude + "|" + Longitude,
        "IIRMC,120000.00,A,3351.2500,S,15112.5000,E,6.5,184.0,150625,4.0,E,A", "IIGLL,3351.2500,S,15112.5000,E,120000.00,A,A")]
    [InlineData("82 05 27 D8 48 B7 06 F9|85 56 10 4A 16 20 57 00 A8", "IIXTE,A,A,2.61,R,N,A", "IIRMB,A,2.61,R,,WPT1,,,,,5.13,230.0,,V,A")]
    public void The_last_datagram_gives_these_sentences(string datagrams, params string[] expected)
    {
        var bridge = _hub.Convert("seatalk", "nmea0183");
        bridge.Send(datagrams.Split('|')[..^1]);

        Assert.Equal(expected, bridge.Send(datagrams.Split('|')[^1]));
    }

    [Theory]
    [InlineData("SDDPT,3.75,0.4", "00 02 00 7B 00")]
    [InlineData("WIMWV,330.0,R,8.2,N,A", "10 01 02 94", "11 01 08 02")]
    [InlineData("WIMWV,359.9,R,9.97,N,A", "10 01 00 00", "11 01 0A 00")]
    [InlineData("WIMWV,330.0,T,8.2,N,A", None)]
    [InlineData("VWVHW,,T,,M,13.5,N,,K", "20 01 87 00")]
    [InlineData("YXMTW,20.0,C", "23 01 14 44", "27 01 2C 01")]
    [InlineData("HCHDG,108.5,2.0,E,3.0,W", "89 52 0A 00 20", "99 00 03")]
    [InlineData("HEHDT,110.0,T", None)]
    [InlineData("GPRMC,120000,A,3351.25,S,15112.50,E,6.5,184,150625,4,E", Latitude, Longitude, "52 01 41 00", "53 20 00", "54 01 00 0C", "56 61 0F 19", "99 00 FC")]
    [InlineData("GPRMC,120000,V,3351.25,S,15112.50,E,6.5,184,150625,4,E", None)]
    [InlineData("GPRMB,A,2.61,L,,MYWPT1,,,,,5.13,230.0,,V", "85 56 10 4A 16 20 17 00 E8", "82 05 27 D8 48 B7 06 F9")]
    [InlineData("GPAPB,A,A,2.61,R,N,V,V,1,M,999,230,M,230,M", "85 56 10 42 06 00 43 00 BC", "82 05 40 BF 92 6D 24 DB")]
    [InlineData("GPAPB,V,A,2.61,R,N,V,V,1,M,999,230,M,230,M", None)]
    [InlineData("GPBWC,,,,,,51.9,T,,M,1.3,N,004", None)]
    public void A_sentence_gives_these_datagrams(string sentence, params string[] expected) =>
        Assert.Equal(expected, _hub.Convert("nmea0183", "seatalk").Send(sentence));

    [Fact]
    public void No_position_comes_from_one_half_or_a_stale_one()
    {
        var bridge = _hub.Convert("seatalk", "nmea0183");
        Assert.Equal([None, None], bridge.Send(Longitude, Latitude));

        bridge.Seconds = 3;

        Assert.Equal([None], bridge.Send(Longitude));
    }

    [Fact]
    public void A_receiver_with_no_fix_never_gives_a_valid_one() =>
        Assert.Equal(["IIRMC,,V,,,,,,,,,,N", None, None, None], _hub.Convert("seatalk", "nmea0183").Send("57 00 00", Latitude, Longitude, "52 01 41 00"));

    [Fact]
    public void A_stale_reading_is_not_combined()
    {
        var bridge = _hub.Convert("seatalk", "nmea0183");
        bridge.Send("11 01 08 02");

        bridge.Seconds = 6;

        Assert.Equal(["IIMWV,330.0,R,,N,A"], bridge.Send("10 01 02 94"));
    }

    [Fact]
    public void Yesterdays_date_is_not_put_with_a_time_after_midnight()
    {
        var bridge = _hub.Convert("seatalk", "nmea0183");
        bridge.Send("56 61 0F 19", "54 B1 EF 17");

        bridge.Seconds = 1;

        Assert.Equal([None, "IIZDA,000000.00,16,06,2025,,"], bridge.Send("54 01 00 00", "56 61 10 19"));
    }

    [Fact]
    public void A_new_waypoint_takes_nothing_from_the_old_and_its_name_follows_its_guidance()
    {
        var bridge = _hub.Convert("nmea0183", "seatalk");
        bridge.Send("GPRMB,A,2.61,L,,WPT1,,,,,5.13,230.0,,V");

        Assert.Single(bridge.Send("GPRMB,A,2.61,L,,WPT1,,,,,5.13,230.0,,V"));
        Assert.Equal(["85 56 10 42 06 00 43 00 BC", "82 05 40 BF 92 6D 24 DB"], bridge.Send("GPAPB,A,A,2.61,R,N,V,V,1,M,999,230,M,230,M"));
    }

    [Theory]
    [InlineData("GPBOD,180.0,T,,M,WPT2,WPT1", "GPXTE,A,A,0.00,L,N,A", "85 06 00 00 00 00 01 00 FE")] // No name until there is a bearing.
    [InlineData("GPBOD,180.0,T,,M,HARBOUR,WPT1", "GPAPB,A,A,,,N,V,V,1,M,HARBOUR,110,M,110,M", None)] // No old error with a new bearing.
    [InlineData("GPBOD,180.0,T,,M,HARBOUR,WPT1", "GPRMB,A,2.61,L,,HARBOU,,,,,5.13,230.0,,V", "85 56 10 4A 16 20 17 00 E8")] // A cut name is no new one.
    [InlineData("GPRMC,,V,,,,,,,,,", "GPVTG,45,T,41,M,6,N,,K", None)]
    public void Doubtful_data_does_not_reach_the_pilot(string before, string sentence, string expected)
    {
        var bridge = _hub.Convert("nmea0183", "seatalk");
        bridge.Send("GPRMB,A,2.61,L,,HARBOUR,,,,,5.13,230.0,,V", before);

        Assert.Equal([expected], bridge.Send(sentence));
    }

    [Fact]
    public void The_route_file_can_choose_the_sentences_and_their_talker() =>
        Assert.Equal(["SDDPT,3.75,"], _hub.Convert("seatalk", "nmea0183", options => options with { Only = [TypePattern.Parse("DPT", null)], Talker = "sd" }).Send("00 02 40 7B 00"));

    [Theory]
    [InlineData("$STALK,9c,51,a,0*4E", "9C 51 0A 00")]
    [InlineData("$STALK,9C,51,0A,00*4E", "9C 51 0A 00")]
    [InlineData("PSMDST,9C,51,0A,00", "9C 51 0A 00")]
    [InlineData("PSMDST,R,9C,51,0A,00", "9C 51 0A 00")]
    [InlineData("$STALK,9C,51,0A,00*4F", "bad-checksum")]
    [InlineData("STALK,85,56,10,42,16,20,17,00,00", "bad-checksum")]
    [InlineData("STALK,9C,51,0A", "malformed")]
    [InlineData("STALK,9C,51,,00", "malformed")]
    [InlineData("STALK,86,11,08,F7", "command-not-allowed")]
    [InlineData("STALK,92,02,01,04,00", "command-not-allowed")]
    public void A_carrier_is_unwrapped_and_commands_stay_in(string sentence, string expected) =>
        Assert.Equal([expected], _hub.Convert("nmea0183", "seatalk").Send(sentence));

    [Fact]
    public void A_keystroke_goes_out_only_where_it_is_asked_for()
    {
        const string Key = """{"protocol":"seatalk","type":"86","fields":{"key":"+10"}}""";

        Assert.Equal(["command-not-allowed"], _hub.Convert("json", "seatalk").Send(Key));
        Assert.Equal(["command-not-allowed"], _hub.Convert("json", "nmea0183", options => options with { Wrap = true }).Send(Key));
        Assert.Equal(["command-not-allowed"], _hub.Convert("seatalk", "nmea0183", options => options with { Wrap = true }).Send("86 11 08 F7"));
        Assert.Equal(["command-not-allowed"], _hub.Convert("json", "nmea0183").Send("""{"type":"STALK","fields":{"raw":["86","11","08","F7"]}}"""));
        Assert.Equal(["86 11 08 F7"], _hub.Convert("nmea0183", "seatalk", options => options with { Commands = true }).Send("STALK,86,11,08,F7"));
    }

    [Theory]
    [InlineData(null, "STALK,9C,51,0A,00")]
    [InlineData("psmdst", "PSMDST,C,9C,51,0A,00")]
    public void A_datagram_can_be_wrapped(string carrier, string expected) =>
        Assert.Equal([expected], _hub.Convert("seatalk", "nmea0183", options => options with { Wrap = true, Carrier = carrier }).Send("9C 51 0A 00"));

    [Theory]
    [InlineData(false, "STALK,27,01,F5,00")]
    [InlineData(true, "IIMTW,14.5,C")]
    public void A_carrier_in_the_wanted_protocol_passes_unless_it_is_to_be_unwrapped(bool unwrap, string expected) =>
        Assert.Equal([expected], _hub.Convert("nmea0183", "nmea0183", options => options with { Unwrap = unwrap }).Send("STALK,27,01,F5,00"));

    [Theory]
    [InlineData("FF 01 06 01 F9 C1 47 00 80 01 3A 3D", "IIDBT,103.0,f,31.4,M,17.17,F", "IIDPT,31.4,")]
    [InlineData("FF 01 04 01 FB 51 03 A8 2D D7", "IIMWV,315.0,R,,N,A")]
    public void Fastnet_crosses_the_same_hub(string frame, params string[] expected) =>
        Assert.Equal(expected, _hub.Convert("fastnet", "nmea0183").Send(frame));
}
