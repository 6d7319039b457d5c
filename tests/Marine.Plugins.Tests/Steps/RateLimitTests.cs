using Marine.Plugins.Steps;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Tests.Steps;

public class RateLimitTests
{
    private const string Limited = "rate-limited";

    private static readonly string Heading = Wire.Sentence("HEHDT,87.0,T");

    private readonly RateLimitStep _step = new(new() { Every = TimeSpan.FromSeconds(1) });
    private readonly NmeaStream _source = new();

    [Fact]
    public void A_one_hertz_source_with_jitter_is_not_halved()
    {
        var random = new Random(1);

        var results = Enumerable.Range(1, 500)
            .SelectMany(second => _source.Through(_step, second + (random.Next(2) == 0 ? 0.05 : -0.05), Heading));

        Assert.Equal(Enumerable.Repeat(Heading, 500), results);
    }

    [Fact]
    public void A_fast_source_is_held_to_the_period_on_average() =>
        Assert.Equal(100, Enumerable.Range(0, 1990).SelectMany(tick => _source.Through(_step, tick * 0.05, Heading)).Count(result => result != Limited));

    [Fact]
    public void Silence_earns_no_burst()
    {
        _source.Through(_step, 0, Heading);

        Assert.Equal([Heading, Limited], _source.Through(_step, 60, Heading, Heading));
    }

    [Fact]
    public void Sources_types_and_the_two_winds_are_limited_apart()
    {
        string[] lines = [Heading, Wire.Sentence("WIMWV,40,R,8,N,A"), Wire.Sentence("WIMWV,60,T,6,N,A")];

        Assert.Equal([.. lines, Limited, Limited, Limited], _source.Through(_step, 0, [.. lines, .. lines]));
        Assert.Equal(lines, new NmeaStream().Through(_step, 0, lines));
    }

    [Fact]
    public void Each_constellations_satellites_pass_or_drop_whole()
    {
        var gps = Group("GPGSV,3,{0},09", 3);
        var glonass = Group("GLGSV,2,{0},05", 2);

        Assert.Equal([.. gps, .. glonass], _source.Through(_step, 0, [.. gps, .. glonass]));
        Assert.Equal([Limited], _source.Through(_step, 0.8, gps[0]));
        Assert.Equal([Limited, Limited, .. gps], _source.Through(_step, 1.1, [gps[1], gps[2], .. gps]));
    }

    [Fact]
    public void Interleaved_ais_fragments_follow_their_own_first()
    {
        var (a, b) = (Group("AIVDM,2,{0},3,A,0,0", 2), Group("AIVDM,2,{0},3,B,0,0", 2));

        Assert.Equal([a[0], Limited, Limited, a[1]], _source.Through(_step, 0, a[0], b[0], b[1], a[1]));
    }

    [Fact]
    public void A_tag_group_holds_sentences_of_different_types_together()
    {
        string[] pair = [Wire.Sentence("AIVDM,1,1,,A,0,0"), Wire.Sentence("ARVSI,1")];

        var results = _source.Through(_step, 0, Wire.Tag("g:1-2-7") + pair[0], Wire.Tag("g:1-2-8") + pair[0], Wire.Tag("g:2-2-8") + pair[1], Wire.Tag("g:2-2-7") + pair[1]);

        Assert.Equal([pair[0], Limited, Limited, pair[1]], results);
    }

    [Fact]
    public void Senders_on_one_port_are_told_apart_by_address_alone()
    {
        var port = new Source("net", "UDP port 10110");
        var message = _source.Read(Wire.Lines(Heading)).Messages.First;
        List<bool> passed = [];

        foreach (var sender in new[] { "10.0.0.1:5000", "10.0.0.2:5000", "10.0.0.1:5001", "[fd00::1]:1", "[fd00::1]:2" })
        {
            passed.Add(_step.Judge(message with { Source = port.ForSender(sender) }).IsPass);
        }

        Assert.Equal([true, true, false, true, false], passed);
    }

    private static string[] Group(string body, int count) =>
        [.. Enumerable.Range(1, count).Select(part => Wire.Sentence(body.Replace("{0}", $"{part}", StringComparison.Ordinal)))];
}
