using System.Text.Json.Nodes;
using Marine.Plugins.Sedap;
using Marine.Plugins.Sedap.Conversion;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Tests.Sedap;

public sealed class MessageTests
{
    private readonly Hub _hub;

    public MessageTests()
    {
        var parts = new object[5];
        _hub = new Hub(parts);
        ((object[])[new SedapProtocol(new(), log: null), new GenericCarrier(_hub), new FromAis(_hub), new FromRadar(_hub), new ToTargets(_hub)]).CopyTo(parts, 0);
    }

    [Theory]
    [InlineData("OWNUNIT;5E;0191C643A8AF;A;R;;;53.3;-8.1", """{"number":94,"time":"2024-09-06T07:36:48.559Z","lat":53.3,"lon":-8.1,"altitude":null}""")]
    [InlineData("CONTACT;;;A;;;;7;FALSE;;;;10;-20;0;;;;;;;;;Buoy;R;;211000001;;;SGk=", """{"id":"7","y":-20,"name":"Buoy","mmsi":211000001,"comment":"Hi"}""")]
    [InlineData("EMISSION;;;A;;;;e;;54;9;;;;;20;100#200;;;;;1E", """{"bearing":20,"frequencies":[100,200],"function":30}""")]
    [InlineData("METEO;;;A;;;;;;;;;10.2;;;1005;;999", """{"air_temperature":10.2,"pressure":1005,"wind_direction":null,"invalid":{"wind_direction":"999"}}""")]
    [InlineData("TEXT;;;A;;;;B;4;BASE64;YTtiw6Q=;7", """{"recipient":"B","text":"a;bä","reference":"7"}""")]
    [InlineData("GRAPHIC;;;A;;;;5;1;FF0000FF;;;NONE;Zone;100;53.4;9.4", """{"graphic_type":5,"annotation":"Zone","parameters":["100","53.4","9.4"]}""")]
    [InlineData("COMMAND;;;A;;TRUE;;B;0331;00;0B;1;ON", """{"acknowledgement":true,"command_id":817,"command_type":11,"parameters":["1","ON"]}""")]
    [InlineData("STATUS;;;A;;;;3;2;;;Main#50#Spare#7.5", """{"battery":[{"name":"Main","percent":50},{"name":"Spare","percent":7.5}]}""")]
    [InlineData("ACKNOWLEDGE;;;A;;;;B;TEXT;2B", """{"message_type":"TEXT","message_number":43}""")]
    [InlineData("RESEND;;;A;;;;B;TEXT;0A", """{"recipient":"B","message_number":10}""")]
    [InlineData("GENERIC;;;A;;;;ASCII;BASE64;YTti", """{"content":"a;b"}""")]
    [InlineData("HEARTBEAT;;;;;;;B#C", """{"recipients":["B","C"]}""")]
    [InlineData("HEARTBEAT", """{"number":null,"recipients":null}""")]
    [InlineData("TIMESYNC;;;A;;;;0000000003E8", """{"timestamp":"1970-01-01T00:00:01.000Z"}""")]
    [InlineData("KEYEXCHANGE;;;A;;;;B;1;0;256;;;;0F;AAAA", """{"algorithm":1,"key_bits":256,"iv":"0F","public_key":"AAAA"}""")]
    [InlineData("NOVEL;;;A;;;;x;y", """{"raw":["x","y"]}""")]
    public void A_message_decodes_to_its_fields_and_encodes_from_them(string line, string expected)
    {
        var record = Run("sedap", "json", line).Single();

        Assert.All(JsonNode.Parse(expected).AsObject(), field => Assert.Equal(field.Value?.ToJsonString(), JsonNode.Parse(record)["fields"][field.Key]?.ToJsonString()));
        Assert.Equal([line], Run("json", "sedap", record));
    }

    [Fact]
    public void Every_published_sample_decodes_and_means_the_same_once_encoded()
    {
        Assert.SkipWhen(Places.Corpus is null, "needs the corpus");
        foreach (var line in Directory.GetFiles(Path.Combine(Places.Corpus, "sedap"), "*.txt").SelectMany(File.ReadLines))
        {
            var record = Run("sedap", "json", line).Single();
            Assert.True(record[0] == '{', $"{record}: {line}");
            Assert.Equal([record], Run("sedap", "json", [.. Run("json", "sedap", record)]));
        }
    }

    [Theory]
    [InlineData("""{"type":"TEXT","fields":{"text":"a\nb"}}""", "TEXT;;;;;;;;;BASE64;YQpi")]
    [InlineData("""{"type":"OWNUNIT","fields":{"lat":1,"lon":2,"name":"a;b"}}""", "bad-character")]
    [InlineData("""{"type":"GENERIC","fields":{"content":"a;"}}""", "GENERIC;;;;;;;;BASE64;YTs=")]
    [InlineData("""{"type":"OWNUNIT","fields":{"lat":91,"lon":2}}""", "out-of-range")]
    [InlineData("""{"type":"CONTACT","fields":{"id":"1"}}""", "missing-field")]
    [InlineData("""{"type":"METEO","fields":{"rain":1}}""", "unknown-field")]
    public void A_record_cannot_bend_a_line(string record, string expected) => Assert.Equal([expected], Run("json", "sedap", record));

    [Fact]
    public void An_oversized_field_is_refused() => Assert.Equal(["too-long"], Run("sedap", "json", $"OWNUNIT;;;{new string('A', 257)};;;;1;2"));

    [Fact]
    public void Own_ship_weather_and_radar_become_messages() => Assert.Equal(
        [
            "CONTACT;;;ROUTER;;;;7;FALSE;;;;1852;0;0;5.14;180;;;;;;;TUG;R",
            "OWNUNIT;;;ROUTER;;;;0;10",
            "CONTACT;;;ROUTER;;;;7;TRUE;0;10.0166368;;;;;;;;;;;;;;R",
            "METEO;;;ROUTER;;;;;;;17.5",
        ],
        Run("nmea0183", "sedap", Sentences("RATTM,07,1.0,90,T,10,180,T,,,N,TUG,T,", "GPGLL,0000.00,N,01000.00,E,,A", "RATTM,07,1.0,90,T,10,180,R,,,N,,L,", "IIMTW,17.5,C")));

    [Fact]
    public void A_ship_goes_out_as_AIS_and_comes_back_with_its_name_until_it_falls_silent()
    {
        const string Ship = "CONTACT;;;ROUTER;;;;211000001;FALSE;53.5;8.25;;;;;5.14;275;270;;;;;;BAYERN;A;;211000001";
        var sentences = Run("sedap", "nmea0183", Ship);
        var other = Run("sedap", "nmea0183", Ship.Replace("211000001", "211000002", StringComparison.Ordinal))[0];

        var contacts = Run("nmea0183", "sedap", [.. sentences, sentences[0], "wait", other]);

        Assert.Equal([Ship, "CONTACT;;;ROUTER;;;;211000001;TRUE;53.5;8.25"], contacts[1..3]);
    }

    [Fact]
    public void A_relative_contact_is_placed_from_its_own_sender_and_can_be_deleted()
    {
        var sentences = Run("sedap", "nmea0183", "CONTACT;;;A;;;;x;;;;;0;-926;0", "OWNUNIT;;;US;;;;5;5", "OWNUNIT;;;A;;;;0;10", "CONTACT;;;A;;;;x;;;;;1855.3;0;0", "CONTACT;;;A;;;;x;TRUE", "wait", "CONTACT;;;A;;;;x;;;;;9;9;0");

        Assert.Equal(Wire.Sentence("RATTM,01,0.500,180.0,T,,,T,,,N,,T,,,R"), sentences[0]);
        Assert.Matches(@"^\$RATLL,02,0000\.0+,N,01000\.0+,E,,,T,\*", sentences[^5]);
        Assert.Matches(@"^\$RATLL,01,0000\.0+,N,0100(1\.000|0\.9999)\d*,E,,,T,\*", sentences[^4]);
        Assert.Equal([.. Sentences("RATLL,01,,,,,,,L,", "RATTM,01,,,T,,,T,,,N,,L,,,R"), "no-conversion"], sentences[^3..]);
    }

    [Fact]
    public void Weather_becomes_sentences_and_a_sentence_comes_out_of_GENERIC()
    {
        var sentence = Wire.Sentence("PXYZ,a;b");

        Assert.Equal([Wire.Sentence("IIMTW,17.5,C"), sentence], Run("sedap", "nmea0183", "METEO;;;A;;;;;;;17.5", $"GENERIC;;;A;;;;NMEA;NONE;{sentence}"));
    }

    [Theory]
    [InlineData("OWNUNIT;5E;;A;R;;53.32;8.11;0;5.5", "no-conversion")]
    [InlineData("METEO;;;A;;;;;;;;;10.2;72;20.3;;55;1005", "no-conversion")]
    [InlineData("CONTACT;60;;A;S;TRUE;102;TRUE;53.32;8.11;0", "malformed")]
    public void Fields_that_have_slipped_are_not_converted(string line, string reason) => Assert.Equal([reason], Run("sedap", "nmea0183", line));

    [Theory]
    [InlineData("0.5", "13")]
    [InlineData("-1.5", "12.5")]
    public void Water_depth_is_from_the_surface_if_the_offset_tells_where_that_is(string offset, string depth) =>
        Assert.Equal([$"METEO;;;ROUTER;;;;;;;;{depth}"], Run("nmea0183", "sedap", Sentences($"SDDPT,12.5,{offset}")));

    [Fact]
    public void The_weather_of_another_unit_is_not_ours() =>
        Assert.Equal("no-conversion", Run("sedap", "nmea0183", "OWNUNIT;;;US;;;;5;5", "METEO;;;A;;;;;;;;30")[^1]);

    private static string[] Sentences(params string[] bodies) => [.. bodies.Select(body => Wire.Sentence(body))];

    /// <summary>Converts lines, and gives a drop as its reason. The line <c>wait</c> lets eleven minutes pass.</summary>
    private List<string> Run(string from, string to, params string[] lines)
    {
        var converter = new Converter(new() { To = _hub.FindProtocol(to), Commands = true }, (IPlugins)_hub);
        var (source, now, results) = (new Source("test", "peer"), TimeSpan.Zero, new List<string>());
        foreach (var line in lines)
        {
            if (line == "wait")
            {
                now += TimeSpan.FromMinutes(11);
                continue;
            }

            var made = new MessageBatch();
            var message = new Message { Bytes = System.Text.Encoding.UTF8.GetBytes(line + "\r\n"), Protocol = _hub.FindProtocol(from), Source = source, Received = now };
            results.AddRange(converter.Apply(message, new Emitter(made)).Reason is { } reason ? [reason] : []);
            results.AddRange(System.Text.Encoding.UTF8.GetString(made.Bytes.Span).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        }

        return results;
    }
}
