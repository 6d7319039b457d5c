using System.Globalization;
using static Marine.Plugins.Tests.SignalK.Deltas;

namespace Marine.Plugins.Tests.SignalK;

public class ConversionTests
{
    private readonly Hub _hub = new();

    [Fact]
    public void A_delta_names_its_source() => Assert.Equal(
        ["""{"context":"vessels.self","updates":[{"source":{"label":"test","type":"NMEA0183","talker":"YX","sentence":"MTW"},"values":[{"path":"environment.water.temperature","value":290.65}]}]}"""],
        _hub.Convert("nmea0183", "signalk").Send("YXMTW,17.5,C"));

    // The temperature's own field `source` is 1, for outside.
    [Fact]
    public void A_pgns_delta_names_the_address_of_its_device() => Assert.Contains(
        "\"src\":\"35\",\"pgn\":130312", _hub.Convert("nmea2000", "signalk").Send("5,130312,35,255,8,ff,00,01,89,71,ff,ff,ff").Single(), StringComparison.Ordinal);

    [Theory]
    [InlineData("DGNSS fix", "IIGLL")]
    [InlineData("Simulator mode", "no-conversion")]
    [InlineData("Estimated (DR) mode", "no-conversion")]
    public void A_position_that_is_no_fix_is_not_converted(string quality, string start) => Assert.StartsWith(
        start,
        Sentences("GLL", Of(Own, ("navigation.position", """{"latitude":54,"longitude":10}"""), ("navigation.gnss.methodQuality", $"\"{quality}\""))).Single(),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("courseRhumbline")]
    [InlineData("courseGreatCircle")]
    [InlineData("course.calcValues")]
    public void A_boat_left_of_any_kind_of_leg_steers_right(string leg) =>
        Assert.Equal(["IIXTE,A,A,0.10,R,N,A"], Sentences("XTE", Of(Own, ($"navigation.{leg}.crossTrackError", "-185.2"))));

    // 30° is 0.5235987756 rad, and 10 kn is 5.1444444444 m/s.
    [Theory]
    [InlineData("WIMWV,330.0,R,10.0,N,A", "environment.wind.angleApparent=-0.5235987756", "environment.wind.speedApparent=5.1444444444")]
    [InlineData("WIMWV,,R,0,N,A", "environment.wind.speedApparent=0")]
    [InlineData("SDDPT,12.5,0.3", Depth + "=12.5", "environment.depth.surfaceToTransducer=0.3", "environment.depth.belowSurface=12.8")]
    [InlineData("SDDPT,12.5,-1.5", Depth + "=12.5", "environment.depth.transducerToKeel=1.5", "environment.depth.belowKeel=11")]
    [InlineData("IIXDR,A,30,D,ROLL,A,-30,D,PTCH", """navigation.attitude={"roll":0.5235987756,"pitch":-0.5235987756}""")]
    [InlineData("IIVDR,30,T,,M,10,N", """environment.current={"setTrue":0.5235987756,"drift":5.1444444444}""")]
    public void Readings_have_the_schemas_paths_and_units(string sentence, params string[] values) =>
        Assert.Equal(values.Order(), ValuesIn(_hub.Convert("nmea0183", "signalk").Send(sentence).Single()).Order());

    [Theory]
    [InlineData("SDDBT,,f,,M,,F")]
    [InlineData("WIMWV,330.0,R,10.0,N,V")]
    [InlineData("GPGSV,1,1,00")]
    public void A_sentence_with_no_value_gives_no_delta(string sentence) => Assert.Equal(["no-conversion"], _hub.Convert("nmea0183", "signalk").Send(sentence));

    [Fact]
    public void A_target_has_its_own_context_and_lacks_what_is_not_available()
    {
        var delta = _hub.Convert("nmea0183", "signalk").Send(Radio.Sentence(Radio.Position(244000002, status: 5))).Single();

        Assert.Equal(Other, ContextOf(delta));
        Assert.Equal(
            [
                """={"mmsi":"244000002"}""", "sensors.ais.class=\"A\"", "navigation.state=\"moored\"", """navigation.position={"latitude":54,"longitude":10}""",
                "navigation.speedOverGround=6.3276666667", "navigation.courseOverGroundTrue=3.9095375245",
            ],
            ValuesIn(delta));
    }

    [Fact]
    public void Static_data_gives_a_ships_particulars()
    {
        var bits = Radio.Head(5, 244000002) + Radio.Bits((2, 0), (30, 9134270)) + Radio.Text("PD1234", 7) + Radio.Text("BRAVO", 20)
            + Radio.Bits((8, 70), (9, 80), (9, 20), (6, 4), (6, 12), (4, 1), (9, 0), (5, 24), (6, 60), (8, 55)) + Radio.Text("KIEL", 20) + "10";
        var delta = _hub.Convert("nmea0183", "signalk").Send(Radio.Sentences(bits))[^1];

        // The antenna is 4 m from the port side of a 16 m beam, and the schema counts to port.
        Assert.Equal(Other, ContextOf(delta));
        Assert.Equal(
            [
                """={"mmsi":"244000002"}""", "sensors.ais.class=\"A\"", """={"name":"BRAVO"}""", """={"communication":{"callsignVhf":"PD1234"}}""",
                """={"registrations":{"imo":"IMO 9134270"}}""", """design.aisShipType={"id":70,"name":"Cargo ship"}""", """design.draft={"current":5.5}""",
                "navigation.destination.commonName=\"KIEL\"", """design.length={"overall":100}""", "design.beam=16", "sensors.ais.fromBow=80", "sensors.ais.fromCenter=4",
            ],
            ValuesIn(delta));
    }

    [Theory]
    [InlineData("AIVDO", Own)]
    [InlineData("AIVDM", Other)]
    public void Only_our_own_transponder_speaks_for_our_boat(string address, string context) =>
        Assert.Equal(context, ContextOf(_hub.Convert("nmea0183", "signalk").Send(Radio.Sentence(Radio.Position(244000002), address: address)).Single()));

    [Theory]
    [InlineData(Own, "IIDPT,12.5,")]
    [InlineData(null, "IIDPT,12.5,")]
    [InlineData(Other, "no-conversion")]
    [InlineData("", "no-conversion")]
    [InlineData("vessels.self.x", "no-conversion")]
    public void Only_our_own_boats_values_are_converted(string context, string result) => Assert.Equal([result], Sentences("DPT", Of(context, (Depth, "12.5"))));

    [Theory]
    [InlineData("DPT", Depth, "null")]
    [InlineData("DPT", Depth, "\"12.5\"")]
    [InlineData("DPT", Depth, "-3")]
    [InlineData("DPT", Depth, "1e999")]
    [InlineData("HDT", "navigation.headingTrue", "87")]
    [InlineData("MTW", "environment.water.temperature", "17.5")]
    [InlineData("GLL", "navigation.position", """{"latitude":54,"longitude":null}""")]
    [InlineData("GLL", "navigation.position", """{"latitude":95,"longitude":10}""")]
    public void A_value_that_is_null_or_impossible_costs_only_itself(string type, string path, string value) =>
        Assert.Equal(["IIRSA,30.0,A,,V"], Sentences($"{type} RSA", Of(Own, (path, value), ("steering.rudderAngle", "0.5235987756"))));

    [Theory]
    [InlineData("environment.depth.transducerToKeel", "1.5", "IIDPT,12.5,-1.5")]
    [InlineData("environment.depth.transducerToKeel", "-1.5", "IIDPT,12.5,-1.5")]
    [InlineData("environment.depth.surfaceToTransducer", "0.3", "IIDPT,12.5,0.3")]
    public void The_transducers_place_gives_the_offset(string path, string value, string sentence) => Assert.Equal([sentence], Sentences("DPT", Of(Own, (Depth, "12.5"), (path, value))));

    [Fact]
    public void A_record_keeps_paths_that_are_unknown_and_is_encoded_to_the_same_values()
    {
        var delta = Of(Other, ("", """{"name":"BRAVO"}"""), ("navigation.attitude", """{"roll":0.1}"""), ("tanks.fuel.0.currentLevel", "0.5"));

        var record = _hub.Decode("signalk", delta);
        var again = _hub.Convert("json", "signalk").Send(record.ToJsonString()).Single();

        Assert.Equal("""{"name":"BRAVO","navigation.attitude.roll":0.1,"tanks.fuel.0.currentLevel":0.5}""", record["readings"].ToJsonString());
        Assert.Equal(Other, ContextOf(again));
        Assert.Equal(ValuesIn(delta), ValuesIn(again));
    }

    // NMEA 2000 and our DPT count centimetres, and SeaTalk tenths of a foot, of which 0x7B are 3.749 m.
    [Theory]
    [InlineData("00 02 00 01 00", 0.03048)]
    [InlineData("00 02 00 7B 00", 3.74904)]
    [InlineData("00 02 00 D2 04", 37.61232)]
    public void A_depth_goes_from_seatalk_through_nmea_2000_and_signal_k_to_a_sentence(string datagram, double metres)
    {
        var pgn = _hub.Convert("seatalk", "nmea2000").Send(datagram).Single();
        var delta = _hub.Convert("nmea2000", "signalk").Send(pgn).Single();

        Assert.Contains("\"pgn\":128267", delta, StringComparison.Ordinal);
        Assert.Equal(metres, double.Parse(Sentences("DPT", delta).Single().Split(',')[1], CultureInfo.InvariantCulture), tolerance: 0.01);
    }

    [Fact]
    public void Values_past_the_512th_and_paths_of_over_256_characters_give_no_readings()
    {
        var delta = Of(Own, [(new string('a', 256), "1"), (new string('b', 257), "1"), .. Enumerable.Range(3, 511).Select(i => ($"p{i}", "1"))]);

        var paths = _hub.Decode("signalk", delta)["readings"].AsObject().Select(reading => reading.Key).ToList();

        Assert.Equal((511, new string('a', 256), "p3", "p512"), (paths.Count, paths[0], paths[1], paths[^1]));
    }

    [Theory]
    [InlineData(Own, Depth, "depth")]
    [InlineData(Own, "navigation.position", "position")]
    [InlineData(Own, "propulsion.main.revolutions", "propulsion")]
    [InlineData(Other, "navigation.position", "target")]
    public void A_deltas_type_is_the_branch_of_its_path(string context, string path, string type) =>
        Assert.Equal(type, _hub.FindProtocol("signalk").TypeOf(Wire.Bytes(Of(context, (path, "1")))).ToString());

    private List<string> Sentences(string types, string delta) =>
        _hub.Convert("signalk", "nmea0183", options => options with { Only = [.. types.Split(' ').Select(type => Marine.Router.Sdk.Options.TypePattern.Parse(type, null))] }).Send(delta);
}
