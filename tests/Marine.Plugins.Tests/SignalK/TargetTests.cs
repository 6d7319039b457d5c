using System.Text.Json.Nodes;
using static Marine.Plugins.Tests.SignalK.Deltas;

namespace Marine.Plugins.Tests.SignalK;

public class TargetTests
{
    private static readonly (string, string) Position = ("navigation.position", """{"latitude":54,"longitude":10}""");
    private static readonly (string, string) Speed = ("navigation.speedOverGround", "6.3276666667");
    private static readonly (string, string) Course = ("navigation.courseOverGroundTrue", "3.9095375245");
    private static readonly (string, string) ClassA = ("sensors.ais.class", "\"A\"");
    private static readonly (string, string) ClassB = ("sensors.ais.class", "\"B\"");

    private readonly Hub _hub = new();
    private readonly Hub.Feed _feed;

    public TargetTests() => _feed = _hub.Convert("signalk", "nmea0183");

    [Fact]
    public void A_target_gives_the_report_that_its_transponder_sent() => Assert.Equal(
        Radio.Position(244000002, status: 5, second: 60),
        Radio.BitsOf(_feed.Send(Of(Other, Position, Speed, Course, ClassA, ("navigation.state", "\"moored\"")))));

    [Fact]
    public void A_vessel_with_no_class_is_no_target() => Assert.Equal(["no-conversion"], _feed.Send(Of(Other, Position, Speed)));

    [Fact]
    public void Values_that_come_one_by_one_are_joined_while_they_are_fresh()
    {
        _feed.Send(Of(Other, ClassB), Of(Other, Speed));
        Assert.Equal("18 12.3", Report(Of(Other, Position), "speed"));

        _feed.Seconds = 6;
        Assert.Equal("18 ", Report(Of(Other, Position), "speed"));
    }

    [Fact]
    public void What_a_whole_report_lacks_is_not_taken_from_the_one_before()
    {
        _feed.Send(Of(Other, Position, Speed, ClassA));

        Assert.Equal("1 ", Report(Of(Other, Position, ClassA), "speed"));
    }

    [Fact]
    public void Particulars_give_a_static_report_with_the_antennas_place_unknown() => Assert.Equal(
        "5 BR?VO 9134270 70 5.5 0 100 0 16",
        Report(
            Of(
                Other, ClassA, ("", """{"name":"Brävo"}"""), ("", """{"registrations":{"imo":"IMO 9134270"}}"""), ("design.aisShipType", """{"id":70}"""),
                ("design.draft", """{"maximum":5.5}"""), ("design.length", """{"overall":100}"""), ("design.beam", "16"), ("sensors.ais.fromCenter", "4")),
            "shipname", "imo", "shiptype", "draught", "to_bow", "to_stern", "to_port", "to_starboard"));

    [Fact]
    public void A_class_b_ship_reaches_a_backbone_as_its_three_pgns() => Assert.Equal(
        ["129039", "129809", "129810"],
        _hub.Convert("signalk", "nmea2000").Send(Of(Other, ClassB, Position, ("", """{"name":"BRAVO"}"""), ("design.beam", "3"))).Select(pgn => pgn.Split(',')[1]));

    [Theory]
    [InlineData("atons.urn:mrn:imo:mmsi:992110001", "21 992110001")]
    [InlineData("aircraft.urn:mrn:imo:mmsi:111211001", "9 111211001")]
    [InlineData("shore.basestations.urn:mrn:imo:mmsi:002110001", "4 2110001")]
    [InlineData("sar.urn:mrn:imo:mmsi:972000001", "1 972000001")]
    public void Each_kind_of_station_has_its_type(string context, string report) => Assert.Equal(report, Report(Of(context, Position), "mmsi"));

    [Fact]
    public void The_latest_8192_targets_are_remembered()
    {
        static string Ship(int number) => $"vessels.urn:mrn:imo:mmsi:{244_000_000 + number}";

        _feed.Send([.. Enumerable.Range(0, (2 * 8192) + 1).Select(number => Of(Ship(number), ClassB))]);

        Assert.Equal("18 244008193", Report(Of(Ship(8193), Position), "mmsi"));
        Assert.Equal(["no-conversion"], _feed.Send(Of(Ship(0), Position)));
    }

    /// <summary>The type and some fields of the AIS message that a delta gives.</summary>
    private string Report(string delta, params string[] names)
    {
        var record = _hub.Decode("nmea0183", [.. _feed.Send(delta).Select(sentence => Wire.Sentence(sentence, '!'))]);
        return string.Join(' ', names.Select(name => record["fields"][name]).Prepend<JsonNode>(record["type"]));
    }
}
