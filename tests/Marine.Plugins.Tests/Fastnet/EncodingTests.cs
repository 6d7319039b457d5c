using System.Text.Json;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Record = Marine.Router.Sdk.Records.Record;

namespace Marine.Plugins.Tests.Fastnet;

public class EncodingTests
{
    [Theory]
    [InlineData("C1 47 0080013A", 5.0, "C1 47 00800032")]
    [InlineData("C1 47 0080013A", null, "C1 06 00BEE8E8")]
    [InlineData("C1 06 00BEE8E8", 5.5, "C1 57 00800037")]
    [InlineData("51 03 A82D", 30.0, "51 03 281E")]
    [InlineData("34 47 00730010", -2.0, "34 47 00F30014")]
    [InlineData("7F 87 00990010", -1.0, "7F 87 00BB0064")]
    [InlineData("49 08 CC10", 359.7, "49 08 CC00")]
    [InlineData("75 05 01000000", 3725.0, "75 05 01010205")]
    public void An_edited_value_takes_effect(string before, double? value, string after)
    {
        var record = Bus.Decode(Bus.Frame(before));

        Bus.Channel(record)["value"] = value;

        Assert.Equal(Bus.Frame(after), Bus.Encode(record));
    }

    [Fact]
    public void Edited_text_takes_effect_over_raw_segments()
    {
        var record = Bus.Decode(Bus.Frame("C1 06 00000080"));

        Bus.Channel(record)["text"] = "CAL";

        Assert.Equal(Bus.Frame("C1 06 00B8EEB0"), Bus.Encode(record));
    }

    [Theory]
    [InlineData("{'name':'depth_metres','value':31.4}", "C1 57 0080013A")]
    [InlineData("{'id':81,'value':-45}", "51 13 A02D")]
    [InlineData("{'name':'sea_temperature_c','value':-1}", "1F 11 FFFF")]
    [InlineData("{'name':'remote_9','value':1.25,'decimals':2}", "F8 B1 007D")]
    public void A_channel_needs_only_a_name_or_id_and_a_value(string channel, string item) =>
        Assert.Equal(Bus.Frame(item, from: 0x60), Encode("01", $"{{'channels':[{channel}]}}"));

    [Theory]
    [InlineData("{'id':73,'value':400}", "out-of-range")]
    [InlineData("{'id':233,'value':300,'format':3}", "out-of-range")]
    [InlineData("{'id':31,'value':-1,'format':7}", "out-of-range")]
    [InlineData("{'id':56,'value':1e300}", "out-of-range")]
    [InlineData("{'id':56,'value':1,'format':9}", "out-of-range")]
    [InlineData("{'id':73,'value':1,'segments':128}", "out-of-range")]
    [InlineData("{'id':256,'value':1}", "out-of-range")]
    [InlineData("{'id':1.5,'value':1}", "out-of-range")]
    [InlineData("{'id':56,'text':'WXYZ'}", "out-of-range")]
    [InlineData("{'id':56,'text':'11111'}", "out-of-range")]
    [InlineData("{'id':56,'value':'1'}", "malformed")]
    [InlineData("{'id':56,'value':true}", "malformed")]
    [InlineData("{'id':56,'format':9}", "malformed")]
    [InlineData("{'id':56,'name':'heading','value':1}", "malformed")]
    [InlineData("{'value':1}", "malformed")]
    [InlineData("7", "malformed")]
    [InlineData("{'name':'dept','value':1}", "unknown-field")]
    [InlineData("{'id':56,'valeu':1}", "unknown-field")]
    public void A_channel_that_does_not_fit_is_refused(string channel, string reason) =>
        Assert.Equal(reason, Encode("01", $"{{'channels':[{channel}]}}"));

    [Theory]
    [InlineData("DPT", "{'raw':'00'}", "unknown-type")]
    [InlineData("7A", "{}", "unknown-type")]
    [InlineData("7A", "{'raw':'0G'}", "malformed")]
    [InlineData("7A", "{'raw':'00','from':255}", "out-of-range")]
    [InlineData("01", "{}", "malformed")]
    [InlineData("01", "{'channels':[],'depth':3}", "unknown-field")]
    public void A_frame_that_does_not_fit_is_refused(string type, string fields, string reason) =>
        Assert.Equal(reason, Encode(type, fields));

    [Fact]
    public void A_payload_is_at_most_255_bytes() => Assert.Equal("too-long", Encode("7A", $"{{'raw':'{new string('1', 512)}'}}"));

    [Theory]
    [InlineData("environment.depth.belowTransducer", 10, 0x01, "C1 57 00800064 C2 57 00800148 C3 57 00800037")]
    [InlineData("navigation.speedThroughWater", 1.852, 0x01, "41 91 0168")]
    [InlineData("navigation.log", 18520, 0x01, "CD 84 000003E8")]
    [InlineData("environment.water.temperature", 293.15, 0x01, "1F 17 005C0014 1E 17 00740044")]
    [InlineData("environment.wind.angleApparent", -Math.PI / 6, 0x05, "51 13 A01E")]
    [InlineData("environment.wind.speedTrue", 10, 0x05, "55 61 00C2 56 61 0064")]
    [InlineData("navigation.headingMagnetic", Math.PI / 2, 0x05, "49 08 CC5A")]
    public void A_reading_is_reported_in_its_channels(string path, double value, int from, string items) =>
        Assert.Equal([Bus.Frame(items, from: from)], Report(new Readings { [Reading.Known[path]] = value }));

    [Fact]
    public void A_true_heading_is_reported_only_by_way_of_the_variation()
    {
        Assert.Empty(Report(new Readings { [Reading.HeadingTrue] = Math.PI / 2 }));
        Assert.Equal([Bus.Frame("49 08 CC50", from: 0x05)], Report(new Readings { [Reading.HeadingTrue] = Math.PI / 2, [Reading.Variation] = Math.PI / 18 }));
    }

    [Fact]
    public void A_position_is_reported_as_text() =>
        Assert.Equal([Bus.Frame(Convert.ToHexString("GP5030.000N00115.000W"u8), 3, 0x60)], Report(new Readings { [Reading.Position] = Readings.Position(50.5, -1.25) }));

    private static List<string> Report(Readings readings)
    {
        var (known, frames) = (new RecentReadings(), new MessageBatch());
        known.Update(readings, default);
        new Reporter(Bus.Protocol).Emit(known, Bus.Message(""), new Emitter(frames));
        return Bus.HexOf(frames);
    }

    private static string Encode(string type, string fields)
    {
        var record = new Record { Type = type };
        foreach (var (name, value) in ValueOf(JsonElement.Parse(fields.Replace('\'', '"'))).Map)
        {
            record.Fields.Add(name, value);
        }

        return Bus.Encode(record);
    }

    private static Value ValueOf(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Number => json.GetDouble(),
        JsonValueKind.String => json.GetString(),
        JsonValueKind.Array => json.EnumerateArray().Select(ValueOf).ToList(),
        JsonValueKind.Object => json.EnumerateObject().Aggregate(new Fields(), (fields, field) =>
        {
            fields.Add(field.Name, ValueOf(field.Value));
            return fields;
        }),
        _ => json.GetBoolean(),
    };
}
