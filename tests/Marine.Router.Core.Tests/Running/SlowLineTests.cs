using Marine.Router.Core.Metrics;
using Marine.Router.Core.Running.Queues;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Router.Core.Tests.Running;

public class SlowLineTests
{
    private const double BytesPerSecond = 480;

    private readonly FakeTimeProvider _clock = new();
    private readonly Tallies _dropped = new();
    private readonly List<(string Text, double Age)> _sent = [];
    private int _offered;

    [Fact]
    public void A_line_that_keeps_up_sends_everything_in_order()
    {
        string[] burst = [.. Enumerable.Range(0, 8).Select(i => $"HEHDT,{i},T"), "GPAPB,A,A", "IIALR,,1,A,V"];

        Run(tick => tick % 100 == 0 ? burst : []);

        Assert.Equal(Enumerable.Repeat(burst, 60).SelectMany(lines => lines).Select(body => Wire.Sentence(body)), _sent.Select(message => message.Text));
    }

    [Fact]
    public void At_twice_the_line_rate_nothing_is_old_steering_never_starves_and_groups_stay_whole()
    {
        Run(Overload);

        Assert.All(_sent, message => Assert.InRange(message.Age, 0, 2));
        Assert.InRange(Count("GPAPB"), 59, 60);
        Assert.All(["GPRMC", "SDDPT", "HEHDT", "GPGSV", "AIVDM"], address => Assert.InRange(Count(address), 15, int.MaxValue));
        Assert.Matches("^(123)+$", string.Concat(_sent.Where(message => message.Text.Contains("GSV")).Select(message => message.Text[9])));
        Assert.InRange(_sent.Sum(message => message.Text.Length + 2), 0.97 * 60 * BytesPerSecond, 62 * BytesPerSecond);
        Assert.Equal(_offered, _sent.Count + _dropped["superseded"] + _dropped["stale"]);
    }

    [Fact]
    public void Alarms_and_waypoints_all_arrive_in_order_through_an_overload()
    {
        string[] alarms = [.. Enumerable.Range(0, 30).Select(i => $"IIALR,120000,{i},A,V,Something is wrong")];
        string[] route = [.. Enumerable.Range(0, 10).Select(i => $"GPWPL,5436.0,N,01021.0,E,{i}"), "GPRTE,1,1,c,0,1"];

        Run(tick => tick == 500 ? [.. route, .. alarms] : Overload(tick));

        Assert.Equal(60, Count("GPAPB"));
        Assert.Equal(alarms.Select(body => Wire.Sentence(body)), _sent.Select(message => message.Text).Where(text => text.Contains("ALR")));
        Assert.Equal(route.Select(body => Wire.Sentence(body)), _sent.Select(message => message.Text).Where(text => text.Contains("WPL") || text.Contains("RTE")));
    }

    [Fact]
    public void One_ship_never_replaces_another()
    {
        Run(tick => [$"AIVDM,1,1,,A,{tick:0000000000000000000000000000},0"]);

        Assert.Equal(0, _dropped["superseded"]);
        Assert.All(_sent, message => Assert.InRange(message.Age, 0, 2));
    }

    [Fact]
    public void The_route_file_can_say_what_goes_first()
    {
        Run(Overload, first: "RMC");

        Assert.InRange(Count("GPRMC"), 110, 120);
    }

    [Fact]
    public void A_waypoints_name_never_overtakes_its_guidance()
    {
        const string Guidance = "8556104216201700E8", Name = "820527D848B706F9";

        Run(tick => [.. Enumerable.Range(0, 12).Select(i => "20014100"), .. tick % 50 == 7 ? new[] { Guidance, Name, Guidance, "A2440030393939" } : []], protocol: "seatalk");

        Assert.Matches("^(G+NG?){120}$", string.Concat(_sent.Select(message => message.Text switch { Guidance => "G", Name => "N", _ => "" })));
    }

    [Fact]
    public async Task Writes_are_paced_so_that_the_kernel_hides_no_backlog()
    {
        await using var rig = new Rig("endpoints: { in: { type: fake }, out: { type: fake, line-rate: 4800 } }\nroutes: { r: { from: in, to: out } }");
        var lines = Enumerable.Range(0, 20).Select(i => Wire.Sentence($"GPWPL,5436.0000,N,01021.0000,E,{i:00000000000}")).ToArray();

        // Each is 48 bytes, a tenth of a second, and no time passes by itself.
        await rig["in"].SendAsync(lines);
        await Wait.Until(() => rig["out"].Received.Length > 0);
        Assert.Single(rig["out"].Received);

        await rig.AdvanceUntil(() => rig["out"].Received.Length == 20);
        Assert.Equal(lines, rig["out"].Received);
    }

    /// <summary>About 900 bytes a second, a tick being 10 ms. A group's parts come one at a time.</summary>
    private static string[] Overload(int tick) => (tick % 100) switch
    {
        3 => ["GPAPB,A,A,0.10,R,N,V,V,011.0,M,DEST,011.0,M,011.0,M,A"],
        11 or 21 or 31 => [$"GPGSV,3,{tick % 100 / 10},12,01,40,083,46,02,17,308,41,12,07,344,39,14,22,228,45"],
        7 or 57 => ["GPRMC,123519,A,4807.038,N,01131.000,E,022.4,084.4,230394,003.1,W"],
        9 or 39 or 69 or 89 => [$"AIVDM,1,1,,A,{tick:0000000000000000000000000000},0"],
        var at when at % 20 == 4 => ["SDDPT,12.5,0.3"],
        var at when at % 10 == 0 => ["HEHDT,187.0,T"],
        _ => [],
    };

    private int Count(string address) => _sent.Count(message => message.Text[1..6] == address);

    /// <summary>Offers messages for a minute to a line that takes the next whenever it is free, and lets it run dry.</summary>
    private void Run(Func<int, string[]> offer, string first = null, string protocol = "nmea0183")
    {
        var spoken = new Services(Compiler.Catalog, _clock, NullLogger.Instance).FindProtocol(protocol);
        var triage = new Triage(BytesPerSecond, TimeSpan.FromSeconds(2), first is null ? null : [TypePattern.Parse(first, null)], _dropped, _clock);
        var (waiting, taken, source, start, freeAt) = (new MessageBatch(), new MessageBatch(), new Source("in", "peer"), _clock.GetUptime(), 0.0);
        for (var tick = 0; tick < 6000 || waiting.Count > 0; tick++, _clock.Advance(TimeSpan.FromMilliseconds(10)))
        {
            foreach (var body in tick < 6000 ? offer(tick) : [])
            {
                var bytes = spoken.Framing == Framing.Text ? Wire.Bytes(Wire.Lines(Wire.Sentence(body))) : Convert.FromHexString(body);
                waiting.Add(new Message { Bytes = bytes, Protocol = spoken, Source = source, Received = _clock.GetUptime() });
                _offered++;
            }

            for (taken.Clear(); tick / 100.0 >= freeAt - 0.04 && taken.Count == 0 && waiting.Count > 0;)
            {
                triage.Choose(waiting, taken);
            }

            foreach (var message in taken)
            {
                freeAt = Math.Max(freeAt, tick / 100.0) + (message.Bytes.Length / BytesPerSecond);
                _sent.Add((spoken.Framing == Framing.Text ? Wire.Text(message.Bytes).Trim() : Convert.ToHexString(message.Bytes), freeAt - (message.Received - start).TotalSeconds));
            }
        }
    }
}
