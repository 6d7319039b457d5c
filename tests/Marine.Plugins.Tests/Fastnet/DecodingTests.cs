using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Tests.Fastnet;

public class DecodingTests
{
    [Fact]
    public void The_field_cases_give_their_depth_and_wind()
    {
        var depth = Bus.Decode("FF 01 06 01 F9 C1 47 00 80 01 3A 3D");

        Assert.Equal(("fastnet", "01", 255, 1), (depth.Protocol, depth.Type, depth.Fields["to"].Number, depth.Fields["from"].Number));
        Assert.Equal(("depth_metres", 31.4), (Bus.Channel(depth)["name"].Text, depth.Readings[Reading.DepthBelowTransducer].Number));
        Assert.Equal(-Math.PI / 4, Bus.Decode("FF 01 04 01 FB 51 03 A8 2D D7").Readings[Reading.ApparentWindAngle].Number.Value, 12);
    }

    [Theory]
    [InlineData("38 41 FF85", -12.3, "-12.3")]
    [InlineData("38 C1 04D2", 1.234, "1.234")]
    [InlineData("41 92 FA71", 6.25, "6.25")]
    [InlineData("41 92 FC1A", 10.5, "10.50")]
    [InlineData("51 03 20B4", 180.0, "180-")]
    [InlineData("59 13 A81E", -30.0, "=30")]
    [InlineData("CD 84 0001E240", 1234.56, "1234.56")]
    [InlineData("75 05 01020304", 7384.0, "2:03:04")]
    [InlineData("C2 47 00808CA0", 3600.0, "3600.0")]
    [InlineData("34 47 00F3007D", -12.5, "H12.5")]
    [InlineData("83 83 BB96", 1.5, "d1.50")]
    [InlineData("49 08 CD0E", 270.0, "270°")]
    [InlineData("52 0A FF9C0064", -100.0, "-100")]
    public void Each_number_format_gives_its_value_and_goes_back_to_its_bytes(string item, double value, string display)
    {
        var record = Bus.Decode(Bus.Frame(item));

        Assert.Equal((value, display), (Bus.Channel(record)["value"].Number, Bus.Channel(record)["display"].Text));
        Assert.Equal(Bus.Frame(item), Bus.Encode(record));
    }

    [Theory]
    [InlineData("C1 06 00BEE8E8", " OFF")]
    [InlineData("C1 06 40404040", "----")]
    [InlineData("1F 06 407CBEB8", "-20C")]
    [InlineData("C1 06 00000080", "   ?")]
    [InlineData("C1 09 01020304", null)]
    [InlineData("C1 00 01020304", null)]
    [InlineData("C1 0F 01020304", null)]
    public void Text_and_undescribed_formats_have_no_value_and_no_reading(string item, string text)
    {
        var record = Bus.Decode(Bus.Frame(item));

        Assert.Equal((true, text, 0), (Bus.Channel(record)["value"].IsNull, Bus.Channel(record)["text"].Text, record.Readings.Span.Length));
        Assert.Equal(Bus.Frame(item), Bus.Encode(record));
    }

    [Theory]
    [InlineData("C2 47 00800064", "environment.depth.belowTransducer", 3.048)]
    [InlineData("C3 47 00800064", "environment.depth.belowTransducer", 18.288)]
    [InlineData("C2 47 00800064 C1 47 0080001E C3 47 00800011", "environment.depth.belowTransducer", 3)]
    [InlineData("C1 06 00BEE8E8 C2 47 00800064 C3 47 00800011", "environment.depth.belowTransducer", 3.048)]
    [InlineData("4D 61 0064 4F 61 0033", "environment.wind.speedApparent", 5.1444)]
    [InlineData("56 61 0033", "environment.wind.speedTrue", 5.1)]
    [InlineData("51 11 010E", "environment.wind.angleApparent", -1.5708)]
    [InlineData("59 03 285A", "environment.wind.angleTrueWater", 1.5708)]
    [InlineData("6D 08 CCB4", "environment.wind.directionMagnetic", 3.1416)]
    [InlineData("1E 17 0074003C 1F 17 005C0010", "environment.water.temperature", 288.7056)]
    [InlineData("1D 51 FFCE", "environment.outside.temperature", 268.15)]
    [InlineData("87 11 03F5", "environment.outside.pressure", 101300)]
    [InlineData("84 07 0066005A", "environment.current.setMagnetic", 1.5708)]
    [InlineData("83 83 BB64", "environment.current.drift", 0.5144)]
    [InlineData("49 08 CD68", "navigation.headingMagnetic", 0)]
    [InlineData("41 91 0258", "navigation.speedThroughWater", 3.0867)]
    [InlineData("CD 84 000003E8", "navigation.log", 18520)]
    [InlineData("CF 84 FF000032", "navigation.trip.log", 926)]
    [InlineData("34 47 00F30064", "navigation.attitude.roll", -0.1745)]
    [InlineData("34 47 00730064", "navigation.attitude.roll", 0.1745)]
    [InlineData("9B 47 00A00032", "navigation.attitude.pitch", -0.0873)]
    [InlineData("82 47 00D80032", "navigation.leewayAngle", -0.0873)]
    [InlineData("44 41 0032", "navigation.rateOfTurn", 0.0873)]
    [InlineData("0B 03 8C1E", "steering.rudderAngle", -0.5236)]
    [InlineData("7F 87 009900C8", "performance.velocityMadeGood", 1.0289)]
    [InlineData("7F 87 00BB00C8", "performance.velocityMadeGood", -1.0289)]
    [InlineData("7C 31 005F", "performance.polarSpeedRatio", 0.95)]
    [InlineData("8D 81 04EC", "electrical.batteries.house.voltage", 12.6)]
    [InlineData("DD 05 000C1E0F", "navigation.timeOfDay", 45015)]
    [InlineData("E9 03 00B4", "navigation.courseOverGroundTrue", 3.1416)]
    [InlineData("EB 61 0024", "navigation.speedOverGround", 1.852)]
    [InlineData("EE 83 A032", "navigation.courseRhumbline.crossTrackError", -926)]
    [InlineData("E4 11 005A", "navigation.courseRhumbline.nextPoint.bearingMagnetic", 1.5708)]
    [InlineData("E7 81 00FA", "navigation.courseRhumbline.nextPoint.distance", 4630)]
    [InlineData("E8 81 00FA", "navigation.courseGreatCircle.nextPoint.distance", 4630)]
    public void A_quantity_gives_one_reading_in_SI(string items, string path, double value)
    {
        var (reading, given) = Assert.Single(Bus.Decode(Bus.Frame(items)).Readings.Span.ToArray());

        Assert.Equal(path, reading.Path);
        Assert.Equal(value, given.Number.Value, 0.0001);
    }

    [Theory]
    [InlineData("49 08 DC5A")] // an underlined degree sign
    [InlineData("51 08 402D")] // no bit for the side
    [InlineData("EE 83 5832")] // a letter for the side
    [InlineData("EE 84 00000032")]
    [InlineData("41 0A 00100010")]
    [InlineData("C1 05 00000010")]
    [InlineData("DD 01 04CE")]
    [InlineData("DD 05 0000112D")]
    [InlineData("1E 17 0074000A")] // a sea at 10 °F
    [InlineData("53 13 2028")] // from the pilot
    [InlineData("02 01 0001")]
    public void A_value_whose_meaning_is_in_doubt_stays_a_field(string item)
    {
        var record = Bus.Decode(Bus.Frame(item, from: 0x12));

        Assert.Equal((false, 0), (Bus.Channel(record)["value"].IsNull, record.Readings.Span.Length));
    }

    [Theory]
    [InlineData("5002", "standby", false)]
    [InlineData("5101", "auto", true)]
    [InlineData("5904", "wind", true)]
    [InlineData("5113", "route", true)]
    public void The_pilot_has_a_heading_unless_it_stands_by(string mode, string state, bool hasHeading)
    {
        var readings = Bus.Decode(Bus.Frame($"B5 01 {mode} A6 07 0066005A")).Readings;

        Assert.Equal((state, hasHeading), (readings[Reading.PilotState].Text, !readings[Reading.PilotHeading].IsNull));
    }

    [Theory]
    [InlineData("49 08 CD69", "out-of-range")]
    [InlineData("C1 41 FFFF", "out-of-range")]
    [InlineData("0B 03 0C78", "out-of-range")]
    [InlineData("75 05 00003C00", "out-of-range")]
    [InlineData("DD 05 00180000", "out-of-range")]
    [InlineData("C1 47 0080", "malformed")]
    [InlineData("C1", "malformed")]
    public void A_bad_channel_costs_its_frame(string item, string reason) =>
        Assert.Equal((reason, 0), (Bus.TryDecode(Bus.Frame("41 91 0258" + item), out var record), record.Readings.Span.Length));

    [Fact]
    public void An_unknown_command_keeps_its_bytes()
    {
        var record = Bus.Decode(Bus.Frame("01 AB", 0x7A));

        Assert.Equal(("7A", "01AB"), (record.Type, record.Fields["raw"].Text));
        Assert.Equal(Bus.Frame("01 AB", 0x7A), Bus.Encode(record));
    }
}
