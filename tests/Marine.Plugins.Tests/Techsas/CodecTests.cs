using System.Net;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Marine.Plugins.Techsas.Codec;
using Marine.Plugins.Techsas.Network;
using Marine.Plugins.Tests.Gnss;

namespace Marine.Plugins.Tests.Techsas;

public class CodecTests
{
    private const string Head = """<?xml version="1.0" encoding="UTF-8"?>""";
    private const string Space = "xmlns=\"http://www.ifremer.fr/flotte/TECHSAS/2002\"";
    private const string Request = $"""{Head}<descriptionrequest {Space} name="GPSfix" major="1" minor="0"/>""";

    private const string Fix = $"""{Head}<message name="GPSfix" major="1" minor="0" deviceid="Mast2"><position acquisitiontime="37279.75"><long>-4.5</long><lat>48.25</lat></position>"""
        + """<sky acquisitiontime="2002-01-23T18:00:00.250Z"><prn>3</prn><prn>NaN</prn><prn>17</prn><note>a &lt; b</note></sky></message>""";

    private const string Configuration = $"""{Head}<configuration {Space}><device deviceid="Mast2" devicename="Mast GPS" sourcetype="gps" x="4" y="0.5" z="-12.25">"""
        + """<message name="GPSfix" major="1" minor="0"/><broadcastaddress host="192.0.2.255" port="10000"/><descriptionaddress host="192.0.2.1" port="11" protocole="udp"/></device></configuration>""";

    private const string Description = $"""{Head}<messagedescription {Space} name="Gyro" major="2" minor="1"><frame name="gyro" sourcetype="gyr" period="0.5" mandatory="true">"""
        + """<data broadcastname="heading" type="float" units="degree" valid_min="0" valid_max="360" missing_value="-1"/>"""
        + """<data broadcastname="state" type="byte" defaultvalue="7"><enum value="7" message="settled"/></data></frame></messagedescription>""";

    private readonly TechsasProtocol _techsas = new();

    [Theory]
    [InlineData(Request, """{"type":"descriptionrequest","fields":{"name":"GPSfix","major":1,"minor":0}}""")]
    [InlineData(Configuration, """{"fields":{"devices":[{"deviceid":"Mast2","z":-12.25,"messages":[{"name":"GPSfix"}],"descriptionaddresses":[{"port":11}]}]}}""")]
    [InlineData(Description, """{"fields":{"frames":[{"period":0.5,"mandatory":true,"data":[{"valid_max":360},{"enums":[{"message":"settled"}]}]}]}}""")]
    [InlineData(Fix, """
        {"fields":{"deviceid":"Mast2","frames":[{"time":"2002-01-23T18:00:00.000Z"},{"time":"2002-01-23T18:00:00.250Z","data":{"prn":[3,null,17],"note":"a < b"}}]},
         "readings":{"navigation.position":{"latitude":48.25,"longitude":-4.5}}}
        """)]
    public void Each_document_decodes_to_its_values_and_encodes_to_its_bytes(string document, string expected)
    {
        var record = Assert.Single(Pipe.Decode(_techsas, document.Replace("><", ">\r\n  <", StringComparison.Ordinal)));

        Records.AssertHas(JsonNode.Parse(expected), record);
        Assert.Equal(document + "\n", Pipe.Encode(_techsas, record.ToJsonString()));
    }

    [Theory]
    [InlineData("<state/><extra>1</extra><heading unit='x'>90</heading>", """{"heading":90,"state":7}""", 90.0)]
    [InlineData("<heading>0</heading>", """{"heading":0,"state":null}""", 0.0)]
    [InlineData("<heading>-1</heading><state>300</state>", """{"heading":null,"state":null}""", null)]
    [InlineData("<heading>361</heading>", """{"heading":null,"state":null}""", null)]
    [InlineData("<heading/>", """{"heading":null,"state":null}""", null)]
    [InlineData("", "{}", null)]
    public void Data_of_another_minor_version_are_read_by_the_description(string data, string expected, double? heading)
    {
        var record = Pipe.Decode(_techsas, $"{Description}<message name='Gyro' major='2' minor='9' deviceid='G'><other/><gyro acquisitiontime='40000'>{data}</gyro></message>")[^1];

        Assert.Equal(expected, Assert.Single(record["fields"]["frames"].AsArray())["data"].ToJsonString());
        Assert.Equal(heading, record.Degrees("headingTrue"));
    }

    [Fact]
    public void A_description_serves_a_device_that_announces_another_minor_version() => Assert.Equal(9, Pipe.Decode(
        _techsas,
        $"<configuration><device deviceid='G'><message name='Gyro' major='2' minor='0'/></device></configuration>{Description}"
            + "<message name='Gyro' major='2' minor='0' deviceid='G'><gyro acquisitiontime='40000'><heading>9</heading></gyro></message>")[^1].Degrees("headingTrue"));

    [Fact]
    public void Another_major_version_gives_no_reading() => Assert.Null(
        Pipe.Decode(_techsas, $"{Description}<message name='Gyro' major='3' minor='1' deviceid='G'><gyro acquisitiontime='40000'><heading>9</heading></gyro></message>")[^1].Degrees("headingTrue"));

    [Fact]
    public void A_document_cut_anywhere_costs_only_itself() => Assert.All(Enumerable.Range(1, Fix.Length - 1), length =>
    {
        var (messages, drops) = Pipe.Frame(Fix[..length] + Request + Fix, readSize: 1 + (length % 7), _techsas);

        Assert.Equal([Request + "\n", Fix + "\n"], messages.Texts());
        Assert.Single(drops);
    });

    [Theory]
    [InlineData("<!DOCTYPE m [<!ENTITY e 'x'>]>", "&e;", 1)]
    [InlineData("<!DOCTYPE m>", "", 1)]
    [InlineData("", "<a></b>", 1)]
    [InlineData("", "<!-- open", 1)]
    [InlineData("", "<a><a><a><a><a><a><a><a><a/></a></a></a></a></a></a></a></a>", 1)]
    [InlineData("", "<a>1</a>", 20_000)]
    public void A_document_that_breaks_a_rule_or_a_limit_is_dropped(string prolog, string body, int repeats)
    {
        var bad = $"{Head}{prolog}<message name='m' major='1' minor='0' deviceid='d'>{string.Concat(Enumerable.Repeat(body, repeats))}</message>";

        var (messages, drops) = Pipe.Frame(bad + Request, readSize: 4096, _techsas);

        Assert.Equal([Request + "\n"], messages.Texts());
        Assert.NotEmpty(drops);
    }

    [Theory]
    [InlineData("""{"type":"telegram","fields":{"a":1}}""", "unknown-type")]
    [InlineData("""{"type":"descriptionrequest","fields":{"name":"a"}}""", "missing-field")]
    [InlineData("""{"type":"message","fields":{"name":"a","major":1,"minor":0,"deviceid":"d","frames":[{"name":"f","time":"2025-01-01T00:00:00Z","data":{"a><b":1}}]}}""", "unknown-field")]
    public void A_record_that_is_no_document_is_refused(string record, string reason) => Assert.Equal(reason, Pipe.Encode(_techsas, record));

    [Fact]
    public void Readings_cross_a_bare_stream()
    {
        var document = Assert.Single(Pipe.Convert(Pipe.Sentences, _techsas, "$HEHDT,87.0,T*10\r\n"));

        Assert.Contains("<headingTrue>87</headingTrue>", document, StringComparison.Ordinal);
        Assert.Equal(87, Pipe.Decode(_techsas, document)[0].Degrees("headingTrue"));
    }

    [Theory]
    [InlineData("198.51.100.7", null, "192.0.2.1:11")]
    [InlineData("other.example", "0.0.0.0/0", "192.0.2.1:11")]
    [InlineData("198.51.100.7", "198.51.100.0/24", "198.51.100.7:11")]
    public void Only_the_announcer_or_an_allowed_machine_is_chosen_to_ask(string host, string allow, string chosen) => Assert.Equal(
        IPEndPoint.Parse(chosen),
        Assert.Single(Discovery.ServersOf(XElement.Parse($"<device><descriptionaddress host='{host}' port='11'/></device>"), IPAddress.Parse("192.0.2.1"), allow is null ? null : [IPNetwork.Parse(allow)])));
}
