using Marine.Plugins.Autonomy.RobotX;
using Marine.Plugins.Tests.Gnss;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Autonomy;

public class RobotXSentenceTests
{
    private readonly Protocol _sentences = new Hub(new RobotXSentences()).FindProtocol("nmea0183");

    [Theory]
    [InlineData("$RXHRB,101218,161229,21.31198,N,157.88972,W,AUVSI,2,1*06", """{"lat":21.31198,"lon":-157.88972,"mode_text":"autonomous","auv_text":"stowed"}""")]
    [InlineData("$RXGAT,101218,161229,AUVSI,1,2,Y,RGB*25", """{"entrance_gate":1,"exit_gate":2,"light_buoy_text":"on","pattern":"RGB"}""")]
    [InlineData("$RXCOD,101218,161229,AUVSI,RGB*49", """{"date":"2018-12-10","time":"16:12:29","team":"AUVSI","pattern":"RGB"}""")]
    [InlineData("$RXDOK,101218,161229,AUVSI,R,TRIAN*28", """{"color_text":"red","shape_text":"triangle"}""")]
    [InlineData("$RXDEL,101218,161229,AUVSI,R,CIRCL*32", """{"color":"R","shape_text":"circle"}""")]
    public void An_example_decodes_to_its_values_and_encodes_to_its_bytes_with_no_talker_given(string example, string fields)
    {
        var record = Assert.Single(Pipe.Decode(_sentences, example + "\r\n"));

        record["fields"].AssertHas(fields);
        record.AsObject().Remove("talker");
        Assert.Equal(example + "\r\n", Pipe.Encode(_sentences, record.ToJsonString()));
    }

    [Fact]
    public void A_heartbeats_time_is_read_as_Hawaiis() => Assert.Equal(
        "2018-12-11T02:12:29.000Z",
        (string)Pipe.Decode(_sentences, "$RXHRB,101218,161229,21.31198,N,157.88972,W,AUVSI,2,1*06\r\n")[0].Reading("datetime"));

    [Fact]
    public void A_later_years_reports_decode_too()
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is not set.");

        var records = Pipe.Decode(_sentences, File.ReadAllText(Path.Combine(Places.Corpus, "other", "robotx-lines.nmea")));

        Assert.Equal(4, records.Count(record => record is System.Text.Json.Nodes.JsonObject && (string)record["fields"]["team"] == "ROBOT"));
    }
}
