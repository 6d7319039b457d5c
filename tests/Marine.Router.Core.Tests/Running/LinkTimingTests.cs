using Marine.Router.Core.Cases;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Yaml;
using Microsoft.Extensions.Logging.Abstractions;

namespace Marine.Router.Core.Tests.Running;

/// <summary>Steps and link rules that go by the clock.</summary>
public class LinkTimingTests
{
    private const string Windlass = "endpoints: { in: { type: fake }, out: { type: fake, rules: autoanchor } }\nroutes: { r: { from: in, to: out } }";
    private const string Status = "PAAN,STAT,10.1,C,0,13.5,0,0,0";
    private const string Clear = "PAAN,CLR,0";

    [Theory]
    [InlineData(1, "0s in", "900ms status")]
    [InlineData(1, "0s status", "250ms in")]
    [InlineData(3, "0s status", "250ms in", "500ms in", "750ms in")] // Each command keeps the window open.
    [InlineData(0, "0s status", "450ms in")]
    [InlineData(0, "0s status", "100ms version", "200ms in")]
    [InlineData(0, "0s in", "2100ms status")]
    [InlineData(1, "0s in", "1500ms in", "2100ms status")]
    public async Task A_windlass_command_goes_only_in_the_window_after_a_status_and_never_late(int sent, params string[] events)
    {
        var result = await RunAsync(Windlass, [.. events.Select(text => text.Split(' ')).Select(words => words[1] switch
        {
            "in" => (words[0], "in", Clear),
            "status" => (words[0], "out", Status),
            _ => (words[0], "out", "PAAN,VERSION,1,100206,B,1"),
        })]);

        Assert.Equal(Enumerable.Repeat(Wire.Sentence(Clear), sent), result.Sent["out"]);
        Assert.Equal(events.Count(text => text.EndsWith(" in", StringComparison.Ordinal)) - sent, result.Dropped.GetValueOrDefault("expired"));
    }

    [Fact]
    public async Task A_silent_light_panel_is_a_fault_each_second_until_it_is_heard_again()
    {
        const string Good = "PLPL,S,1,NL,B,B,:,0";
        string[] fault = ["PLPL,S,1,NL,C," + new string(',', 32), "NLALR,1C,A,A,NL-silent"];

        var result = await RunAsync(Through("lopolight-watch"), ("1s", "in", Good), ("2s", "in", "NLALR,105,A,A,NL105-fault"), ("3400ms", "in", Good), ("6s", "in", Good));

        // Silent at 4.9 s and 5.9 s, and again at 7.5 s, within the two seconds that a case runs on.
        string[] expected = [Good, "NLALR,105,A,A,NL105-fault", Good, .. fault, .. fault, Good, "NLALR,1C,V,V,NL-silent", .. fault];
        Assert.Equal(expected.Select(body => Wire.Sentence(body)), result.Sent["out"]);
    }

    [Fact]
    public async Task The_heartbeat_keeps_its_second_in_Hawaii_time_and_never_repeats_a_stale_position()
    {
        var result = await RunAsync(
            Through("robotx: AUVSI"),
            ("900ms", "in", "GPRMC,021229,A,2118.7188,N,15753.3832,W,0.0,0.0,111218,,,A"),
            ("1500ms", "in", "RXHRB,,,,,,,,2,2"),
            ("1600ms", "in", "SDDPT,12.5,0.3"));

        string[] expected =
        [
            "RXHRB,101218,161229,21.31198,N,157.88972,W,AUVSI,1,1",
            "RXHRB,101218,161230,21.31198,N,157.88972,W,AUVSI,2,2",
            "RXHRB,101218,161231,,,,,AUVSI,2,2",
        ];
        Assert.Equal(expected.Select(body => Wire.Sentence(body)), result.Sent["out"]);
    }

    [Fact]
    public async Task A_report_that_comes_too_soon_waits_its_second_and_the_latest_wins()
    {
        static string Code(string pattern) => $"RXCOD,101218,161229,AUVSI,{pattern}";
        const string Dock = "RXDOK,101218,161229,AUVSI,R,TRIAN";

        var result = await RunAsync(Through("robotx: AUVSI"), ("100ms", "in", Code("RGB")), ("200ms", "in", Code("RBG")), ("300ms", "in", Dock), ("400ms", "in", Code("GBR")));

        Assert.Equal([Code("RGB"), Dock, "RXHRB,010125,020001,,,,,AUVSI,1,1", Code("GBR"), "RXHRB,010125,020002,,,,,AUVSI,1,1"], result.Sent["out"].Select(line => line[1..^3]));
        Assert.Equal(1, result.Dropped["superseded"]);
    }

    [Fact]
    public async Task A_step_that_a_reload_adds_is_woken_and_one_that_it_takes_out_is_not()
    {
        await using var rig = new Rig(Through(""));
        await rig.Graph.Started;

        await rig.ReloadAsync(Through("robotx: AUVSI"));
        rig.Advance(TimeSpan.FromSeconds(1));
        await rig.ReloadAsync(Through(""));
        rig.Advance(TimeSpan.FromSeconds(5));

        Assert.Equal(1, rig.Route("r").MessagesOut);
    }

    private static string Through(string step) => $"endpoints: {{ in: {{ type: fake }}, out: {{ type: fake }} }}\nroutes: {{ r: {{ from: in, steps: [{step}], to: out }} }}";

    private static Task<TrialResult> RunAsync(string yaml, params (string At, string Endpoint, string Body)[] sent)
    {
        static TimeSpan Parse(string time) => (TimeSpan)Options.Scalars.FormOf(typeof(TimeSpan), "").Parse(time);
        var arrivals = sent.Select(line => new Arrival(Parse(line.At), line.Endpoint, Wire.Bytes(Wire.Lines(Wire.Sentence(line.Body)))));
        return new Trial(services => new RouteFile(services, new Variables(_ => null, true)).Compile(yaml, Path.GetTempPath(), new Findings()), Compiler.Catalog, NullLogger.Instance).RunAsync(new Case("", Place.Start, [.. arrivals], [], new Dictionary<string, long>()));
    }
}
