using Marine.Plugins.Kplex.Components;
using Marine.Plugins.Steps;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Steps;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.Kplex;

public sealed class StepTests : ILog, IEvents
{
    private readonly List<string> _told = [];
    private readonly FakeTimeProvider _clock = new();

    [Theory]
    [InlineData("**RMC", "GPRMC PGRMC")]
    [InlineData("*RMC", "")]
    [InlineData("GP", "GPRMC GPGGA")]
    [InlineData("gp", "")]
    [InlineData("PUBX,", "PUBX")]
    [InlineData("all", "GPRMC GPGGA PGRMC PUBX")]
    public void A_pattern_is_positional_and_minds_case(string pattern, string expected)
    {
        var step = new FirstMatchStep(new() { Rules = [new() { Pass = Pattern(pattern) }, new() { Drop = Pattern("all") }] });

        Assert.Equal(expected, string.Join(' ', "GPRMC GPGGA PGRMC PUBX".Split(' ').Where(address => Judge(step, address, "mast", 0) is null)));
    }

    [Fact]
    public void A_period_runs_from_the_last_sentence_that_passed_and_no_later_rule_is_asked()
    {
        var step = new FirstMatchStep(new() { Rules = [new() { Pass = Pattern("GP"), Every = TimeSpan.FromSeconds(10) }, new() { Pass = Pattern("all") }] });

        Assert.Equal(
            [null, "rate-limited", null, "rate-limited", null],
            new[] { ("GPRMC", 0), ("GPGGA", 4), ("GPRMC", 10), ("GPRMC", 19.9), ("GPGGA", 20) }.Select(sent => Judge(step, sent.Item1, "mast", sent.Item2)));
    }

    [Fact]
    public void A_period_passes_an_AIS_message_whole()
    {
        var step = new FirstMatchStep(new() { Rules = [new() { Pass = Pattern("AI"), Every = TimeSpan.FromSeconds(10) }] });
        string[] alpha = ["!AIVDM,2,1,3,A,539>Jh@00001@E=@0004i0P4000000000000000T104225Wd052jAC00,0*0D", "!AIVDM,2,2,3,A,000000000000000,2*27"];

        Assert.Equal([.. alpha, "rate-limited", "rate-limited"], new NmeaStream().Through(step, 0, [.. alpha, .. alpha]));
    }

    [Fact]
    public void A_spare_passes_strictly_after_its_delay_and_yields_at_once()
    {
        var step = Failover(("a", 0), ("b", 15));

        Assert.Equal(
            ["standby", null, "standby", null, null, "standby", "unlisted-source"],
            new[] { ("b", 15), ("a", 100.9), ("b", 115.9), ("b", 116), ("a", 117), ("b", 117), ("c", 500) }.Select(sent => Judge(step, "GPRMC", sent.Item1, sent.Item2)));
        Assert.Null(Judge(step, "IIMWV", "c", 500));
        Assert.Equal(["failover-switch", "GP now comes from b, in place of a", "failover-switch", "GP now comes from a, in place of b"], _told);
    }

    [Fact]
    public void A_source_on_standby_still_holds_back_a_worse_one()
    {
        var step = Failover(("a", 0), ("b", 5), ("c", 10));

        Assert.Equal(["standby", "standby", null], new[] { ("b", 4), ("c", 14), ("c", 15) }.Select(sent => Judge(step, "GPGGA", sent.Item1, sent.Item2)));
    }

    [Fact]
    public void Add_only_seals_a_bare_sentence_and_leaves_a_wrong_sum_wrong() => Assert.Equal(
        ["$HEHDT,87.0,T*10", "$HEHDT,87.0,T*11"],
        new NmeaStream().Through(new ChecksumStep(new() { Mode = ChecksumStep.Mode.AddOnly }), 0, "$HEHDT,87.0,T", "$HEHDT,87.0,T*11"));

    void ILog.Info(string text) => _told.Add(text);

    void ILog.Warn(string text) => _told.Add(text);

    void IEvents.Add(string name) => _told.Add(name);

    void IEvents.Expect(string name)
    {
    }

    private static AddressPattern Pattern(string text) => AddressPattern.Parse(text, null);

    private KplexFailoverStep Failover(params (string Name, int Delay)[] sources)
    {
        var candidates = sources.Select(source => new KplexFailoverStep.Candidate { From = new Origin(source.Name, [source.Name]), After = TimeSpan.FromSeconds(source.Delay) });
        return new(new() { Rules = [new() { Match = Pattern("GP"), Sources = [.. candidates] }] }, _clock, this, this);
    }

    private string Judge(IFilter step, string address, string source, double seconds) => step.Judge(
        new NmeaStream().Read(Wire.Lines(Wire.Sentence($"{address},1"))).Messages.First with
        {
            Source = new Source(source, "test"),
            Received = _clock.GetUptime() + TimeSpan.FromSeconds(seconds),
        }).Reason;
}
