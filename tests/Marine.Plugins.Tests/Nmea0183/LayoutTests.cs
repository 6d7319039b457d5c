using System.Text.Json.Nodes;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Tests.Nmea0183;

public class LayoutTests
{
    private const double Degree = Math.PI / 180;
    private const double Knot = 1852.0 / 3600;

    private readonly Hub _hub = new();

    [Theory]
    [InlineData("GPAAM,A,V,0.1,N,BUOY", "radius", "0.1")]
    [InlineData("IIACK,104", "alarm", "104")]
    [InlineData("IIALR,120000.00,104,A,V,Bilge", "acknowledged", "V")]
    [InlineData("GPAPB,A,A,0.10,R,N,V,V,11.0,M,DEST,12.0,M,13.0,T,A", "heading_to_steer", "13")]
    [InlineData("GPBOD,99.3,T,105.6,M,TO,FROM", "origin", "FROM")]
    [InlineData("GPBWC,225444,4917.2400,N,12309.5700,W,51.9,T,31.6,M,1.3,N,004", "lon", "-123.1595")]
    [InlineData("GPBWR,225444,4917.2400,N,12309.5700,W,51.9,T,31.6,M,1.3,N,004,A", "distance", "1.3")]
    [InlineData("SDDBK,6.6,f,2.0,M,1.1,F", "fathoms", "1.1")]
    [InlineData("SDDBS,6.6,f,2.0,M,1.1,F", "feet", "6.6")]
    [InlineData("SDDBT,,f,2.0,M,,F", "metres", "2")]
    [InlineData("NLDDC,N,40,N,C", "brightness", "40")]
    [InlineData("SDDPT,12.5,-0.3,100.0", "offset", "-0.3")]
    [InlineData("GPDTM,999,A,0.08,N,0.07,W,-47.7,W84", "lon_offset", "-0.07")]
    [InlineData("GPGBS,015509.00,1.5,2.5,3.5,19,0.001,-0.4,6.9,1,0", "bias", "-0.4")]
    [InlineData("GPGGA,123519.5,4807.0380,N,01131.0000,E,2,08,0.9,545.4,M,-46.9,M,3.0,0120", "geoid_separation", "-46.9")]
    [InlineData("GPGLL,3351.2500,S,15112.5000,E,225444,A", "time", "22:54:44")]
    [InlineData("GNGNS,014035.00,4332.6926,S,17235.4855,E,RR,13,0.9,25.63,11.24,,,S", "altitude", "25.63")]
    [InlineData("GNGSA,A,3,04,05,09,,,,,,,,,,2.5,1.3,2.1,1", "satellites", "[4,5,9]")]
    [InlineData("GPGST,172814.0,0.006,0.023,0.02,273.6,0.021,0.022,0.031", "lon_error", "0.022")]
    [InlineData("GPGSV,3,3,09,22,42,067,,1", "satellites", """[{"id":22,"elevation":42,"azimuth":67,"snr":null}]""")]
    [InlineData("HCHDG,100.0,2.0,E,7.0,W", "variation", "-7")]
    [InlineData("HCHDM,100.5,M", "heading", "100.5")]
    [InlineData("HEHDT,0.0,T", "heading", "0")]
    [InlineData("WIMDA,29.92,I,1.013,B,19.5,C,12,C,55,,10.2,C,270,T,266,M,10,N,5.1,M", "dew_point", "10.2")]
    [InlineData("WIMTA,-4.5,C", "temperature", "-4.5")]
    [InlineData("YXMTW,14.5,C", "temperature", "14.5")]
    [InlineData("WIMWD,270.0,T,266.0,M,10.0,N,5.1,M", "direction_magnetic", "266")]
    [InlineData("WIMWV,330.0,R,8.2,N,A", "speed", "8.2")]
    [InlineData("GPRMB,A,0.66,L,003,004,4917.2400,N,12309.5700,W,1.3,52.5,0.5,V", "waypoint", "004")]
    [InlineData("GPRMC,123519,A,4807.0380,N,01131.0000,E,22.4,84.4,230394,3.1,W,A,S", "date", "1994-03-23")]
    [InlineData("HEROT,-12.5,A", "rate", "-12.5")]
    [InlineData("ERRPM,E,1,2400.0,-10.0,A", "pitch", "-10")]
    [InlineData("AGRSA,-5.0,A,,V", "starboard", "-5")]
    [InlineData("GPRTE,1,1,c,0,HOME,BUOY", "waypoints", """["HOME","BUOY"]""")]
    [InlineData("HETHS,77.5,A", "mode", "A")]
    [InlineData("RATLL,07,5436.0000,N,01021.0000,E,FERRY,120000,T,", "lat", "54.6")]
    [InlineData("RATTM,07,1.5,45.0,T,12.0,270.0,T,0.4,-3.5,N,FERRY,T,,120000,A", "cpa_minutes", "-3.5")]
    [InlineData("GPTXT,01,01,02,a^2Cb^2A^0D^0A^24^5E", "text", "a,b*\r\n$^")]
    [InlineData("VDVBW,6.1,-0.2,A,6.5,0.3,A,0.1,A,0.2,A", "stern_ground", "0.2")]
    [InlineData("IIVDR,120.0,T,116.0,M,1.2,N", "speed_knots", "1.2")]
    [InlineData("VWVHW,,T,116.0,M,6.0,N,11.1,K", "heading_true", null)]
    [InlineData("VWVLW,1284.0,N,12.5,N,1300.0,N,13.0,N", "ground_trip", "13")]
    [InlineData("IIVPW,-4.0,N,-2.1,M", "speed_knots", "-4")]
    [InlineData("GPVTG,54.7,T,34.4,M,5.5,N,10.2,K,A", "speed_kmh", "10.2")]
    [InlineData("IIVWR,30.0,L,10.0,N,5.1,M,18.5,K", "angle", "-30")]
    [InlineData("IIVWT,150.0,R,10.0,N,5.1,M,18.5,K", "angle", "150")]
    [InlineData("GPWPL,5436.0000,N,01021.0000,E,HOME", "lon", "10.35")]
    [InlineData("IIXDR,C,19.5,C,TempAir,P,1.0213,B,Barometer", "measurements", """[{"type":"C","value":19.5,"unit":"C","name":"TempAir"},{"type":"P","value":1.0213,"unit":"B","name":"Barometer"}]""")]
    [InlineData("GPXTE,A,A,0.67,L,N", "steer", "L")]
    [InlineData("GPZDA,201530.00,04,07,2002,-01,00", "zone_hours", "-1")]
    [InlineData("PXYZ,1,,a^2Cb", "raw", """["1",null,"a,b"]""")]
    public void Each_type_decodes_to_its_fields_and_encodes_back(string sentence, string field, string expected)
    {
        var record = _hub.Decode("nmea0183", sentence);

        Assert.Equal(expected, record["fields"][field] is JsonArray list ? list.ToJsonString() : record["fields"][field]?.ToString());
        Assert.Equal([sentence], _hub.Convert("json", "nmea0183").Send(record.ToJsonString()));
    }

    [Theory]
    [InlineData("GPGLL,3351.25,S,15112.5,E", "lon", "151.2083333333")]
    [InlineData("GPVTG,054.7,034.4,005.5,010.2", "speed_knots", "5.5")]
    [InlineData("GPRMC,123519,A,4807.038,N,01131.000,E,,,230394,999.9000,E", "variation", null)]
    [InlineData("GPGSA,A,3,04,05,2.5,1.3,2.1", "vdop", "2.1")]
    [InlineData("SDDPT,12.5", "offset", null)]
    public void Old_and_odd_forms_decode(string sentence, string field, string expected) =>
        Assert.Equal(expected, _hub.Decode("nmea0183", sentence)["fields"][field]?.ToString());

    [Fact]
    public void A_record_has_the_form_of_the_contract() => Assert.Equal(
        ["""{"protocol":"nmea0183","type":"DPT","talker":"SD","fields":{"depth":12.5,"offset":0.3,"range":null},"readings":{"environment.depth.belowTransducer":12.5}}"""],
        _hub.Convert("nmea0183", "json").Send("SDDPT,12.5,0.3"));

    [Theory]
    [InlineData("HCHDG,100.0,2.0,E,7.0,W", "navigation.headingCompass", 100 * Degree)]
    [InlineData("HCHDG,100.0,2.0,E,7.0,W", "navigation.headingMagnetic", 102 * Degree)]
    [InlineData("HCHDG,100.0,2.0,E,7.0,W", "navigation.headingTrue", 95 * Degree)]
    [InlineData("HCHDG,2.0,,,7.0,W", "navigation.headingTrue", 355 * Degree)]
    [InlineData("WIMWV,330.0,R,36,K,A", "environment.wind.angleApparent", -30 * Degree)]
    [InlineData("WIMWV,330.0,T,36,K,A", "environment.wind.speedTrue", 10)]
    [InlineData("SDDBT,10,f,,M,,F", "environment.depth.belowTransducer", 3.048)]
    [InlineData("SDDPT,0,", "environment.depth.belowTransducer", 0)]
    [InlineData("YXMTW,14.5,C", "environment.water.temperature", 287.65)]
    [InlineData("HEROT,-30,A", "navigation.rateOfTurn", -0.5 * Degree)]
    [InlineData("GPXTE,A,A,0.5,R,N", "navigation.courseRhumbline.crossTrackError", -926)]
    [InlineData("GPRMC,123519,D,4807.038,N,01131.000,E,6,84,230394,,", "navigation.speedOverGround", 6 * Knot)]
    [InlineData("ERRPM,E,2,2400,,A", "propulsion.port.revolutions", 40)]
    [InlineData("IIXDR,P,1.0213,B,Barometer", "environment.outside.pressure", 102130)]
    [InlineData("VWVLW,123456.7,N,,N", "navigation.log", 228641808.4)]
    public void Readings_are_in_si_units(string sentence, string path, double expected) =>
        Assert.Equal(expected, (double)_hub.Decode("nmea0183", sentence)["readings"][path], 1e-6);

    [Theory]
    [InlineData("GPRMC,123519,V,4807.038,N,01131.000,E,6,84,230394,,")]
    [InlineData("GPRMC,123519,A,4807.038,N,01131.000,E,6,84,230394,,,N")]
    [InlineData("GPGGA,123519,4807.038,N,01131.000,E,0,08,0.9,545.4,M,,M,,")]
    [InlineData("GPGGA,123519,4807.038,N,01131.000,E,6,08,0.9,545.4,M,,M,,")]
    [InlineData("GPGLL,4807.038,N,01131.000,E,123519,V")]
    [InlineData("GNGNS,123519,4807.038,N,01131.000,E,NN,00,,,,,")]
    [InlineData("GPVTG,54.7,T,,M,5.5,N,,K,N")]
    [InlineData("WIMWV,30,R,8,N,V")]
    [InlineData("HETHS,77.5,V")]
    [InlineData("GPXTE,V,A,0.5,R,N")]
    [InlineData("GPAPB,A,V,0.10,R,N,V,V,11.0,M,DEST,12.0,M,13.0,T")]
    [InlineData("GPRMB,V,0.66,L,003,004,4917.24,N,12309.57,W,1.3,52.5,0.5,V")]
    [InlineData("SDDPT,,")]
    public void What_is_invalid_or_empty_gives_no_value(string sentence) =>
        Assert.DoesNotContain(_hub.Decode("nmea0183", sentence)["readings"].AsObject(), reading => reading.Value.ToString() != "no GPS");

    [Theory]
    [InlineData("GPGLL,9500.000,N,01131.000,E,123519,A", "out-of-range")]
    [InlineData("GPGLL,4861.000,N,01131.000,E,123519,A", "out-of-range")]
    [InlineData("GPGLL,4807.000,,01131.000,E,123519,A", "malformed")]
    [InlineData("GPRMC,123519,A,4807.038,N,01131.000,E,6,84,231394,,", "out-of-range")]
    [InlineData("GPRMC,253519,A,4807.038,N,01131.000,E,6,84,230394,,", "out-of-range")]
    [InlineData("GPZDA,201530.00,30,02,2002,,", "out-of-range")]
    [InlineData("HEHDT,361,T", "out-of-range")]
    [InlineData("SDDPT,-1,0", "out-of-range")]
    [InlineData("SDDPT,1e3,0", "malformed")]
    [InlineData("YXMTW,58,F", "malformed")]
    [InlineData("$HEHDT,87.0,T*11", "bad-checksum")]
    public void A_bad_value_is_a_counted_drop(string sentence, string reason) =>
        Assert.Equal([reason], _hub.Convert("nmea0183", "json").Send(sentence));

    [Fact]
    public void A_position_in_another_datum_is_no_reading() =>
        Assert.Null(_hub.Decode("nmea0183", "GPDTM,999,,0.08,N,0.07,W,,W84", "GPGLL,4807.038,N,01131.000,E,123519,A")["readings"]["navigation.position"]);

    [Theory]
    [InlineData("""{"type":"HDT","fields":{"heading":360}}""", "IIHDT,0.0,T")]
    [InlineData("""{"readings":{"navigation.headingTrue":6.282662}}""", "IIHDT,0.0,T")] // 359.97°
    [InlineData("""{"type":"GLL","talker":"GP","fields":{"lat":9.99999999999,"lon":-0.00000000001}}""", "GPGLL,1000.0000,N,00000.0000,E,,")]
    [InlineData("""{"readings":{"navigation.courseGreatCircle.nextPoint.distance":3704}}""", "IIBWC,,,,,,,T,,M,2.0,N,,A")]
    [InlineData("""{"readings":{"navigation.courseRhumbline.nextPoint.bearingMagnetic":3.14159}}""", "IIBWR,,,,,,,T,180.0,M,,N,,A")]
    [InlineData("""{"type":"HDT","fields":{"heading":"north"}}""", "malformed")]
    [InlineData("""{"type":"HDT","fields":{"heading":400}}""", "out-of-range")]
    [InlineData("""{"type":"HDT","fields":{"haeding":40}}""", "unknown-field")]
    [InlineData("""{"type":"XYZ","fields":{"a":1}}""", "unknown-type")]
    [InlineData("""{"type":"HDT","talker":"A*","fields":{"heading":40}}""", "malformed")]
    [InlineData("""{"type":"TXT","fields":{"text":"0123456789012345678901234567890123456789012345678901234567890123456789"}}""", "too-long")]
    [InlineData("""{"readings":{"navigation.headingTrue":87}}""", "out-of-range")]
    [InlineData("""{"readings":{"navigation.position":{"latitude":95,"longitude":0}}}""", "out-of-range")]
    [InlineData("""{"type":"HDT",}""", "malformed")]
    public void A_record_encodes_or_is_refused_with_a_reason(string json, string expected) =>
        Assert.Equal([expected], _hub.Convert("json", "nmea0183").Send(json));

    [Fact]
    public void A_long_sentence_gives_up_decimals_to_stay_within_82_characters()
    {
        var record = _hub.Decode("nmea0183", "GNGGA,123519.00,4807.038123456,N,01131.000345678,E,4,24,0.55,1545.4321,M,46.9123,M,1.0,01");

        Assert.Equal(["GNGGA,123519.00,4807.0381,N,01131.0003,E,4,24,0.55,1545.43,M,46.91,M,1,01"], _hub.Convert("json", "nmea0183").Send(record.ToJsonString()));
    }

    [Fact]
    public void Another_plugin_can_add_a_layout_whose_readings_convert() =>
        Assert.Equal(["00 02 00 64 00"], new Hub(new LeadLine()).Convert("nmea0183", "seatalk").Send("PLEAD,10"));

    [Fact]
    public void A_step_can_ask_a_message_for_one_reading()
    {
        var stream = new NmeaStream().Read("$SDDPT,12.5,0.3*62\r\n$SDDPT,12.5,0.3*63\r\n");

        Assert.True(stream.Messages.First.TryRead(Reading.DepthBelowTransducer, out var depth) && depth == 12.5);
        stream.Messages.RemoveFirst();
        Assert.False(stream.Messages.First.TryRead(Reading.DepthBelowTransducer, out _));
    }

    [Fact]
    public void Damaged_fields_never_throw_and_what_decodes_encodes()
    {
        var random = new Random(1);
        string[] types = ["APB", "BWC", "GGA", "GNS", "GSA", "GSV", "HDG", "MDA", "MWV", "RMB", "RMC", "RPM", "RTE", "TTM", "VBW", "VTG", "XDR", "XTE", "ZDA"];
        string[] fields = ["", "", "", "", "A", "V", "N", "E", "1", "0", "12.5", "-3", "4807.038", "235960", "290200", "99999999999999999999", ".", "^", "^4"];
        var (decoder, bridge, encoder) = (_hub.Convert("nmea0183", "json"), _hub.Convert("nmea0183", "seatalk"), _hub.Convert("json", "nmea0183"));
        for (var i = 0; i < 50_000; i++)
        {
            var sentence = $"II{random.GetItems(types, 1)[0]},{string.Join(',', random.GetItems(fields, random.Next(12)))}";
            bridge.Send(sentence);
            if (decoder.Send(sentence) is [['{', ..] json])
            {
                Assert.Matches("^II|^too-long$", Assert.Single(encoder.Send(json)));
            }
        }
    }

    private sealed class LeadLine : ISentenceLayouts
    {
        public IEnumerable<SentenceLayout> Layouts =>
            [new("PLEAD", Field.Number("feet")) { Read = (f, r) => r[Reading.DepthBelowTransducer] = f["feet"].Number * Units.Foot }];
    }
}
