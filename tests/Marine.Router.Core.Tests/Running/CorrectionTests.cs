using static Marine.Testing.Corrections;

namespace Marine.Router.Core.Tests.Running;

public class CorrectionTests
{
    private const int MoscowAhead = (3 * 3600 * 1000) - 18_000;

    private static readonly byte[] Last = Rtcm3(4095, "");

    [Theory]
    [InlineData("", true, 1077, 1087, 1097)]
    [InlineData("", false, 1077, 1087, 1097)]
    [InlineData("filter: { deny: 1077 },", true, 1087, 1097)]
    public async Task A_rate_limit_passes_whole_epochs(string before, bool saysMore, params int[] types)
    {
        await using var rig = Route("rtcm3", $"{before} rate-limit: 2s", "rtcm3");
        byte[] Observation(int type, int second) => Msm(type, (1000 * second) + (type == 1087 ? MoscowAhead : 0), saysMore && type != 1097);

        // The epoch's first message is not yet due at 1.6 s, though its last would be.
        foreach (var (second, pause) in new[] { (0, 0.0), (1, 1.3), (2, 0.0) })
        {
            rig.Advance(TimeSpan.FromSeconds(pause));
            foreach (var type in new[] { 1077, 1087, 1097 })
            {
                await SendAsync(rig, Observation(type, second));
                rig.Advance(TimeSpan.FromSeconds(second == 0 ? 0.1 : 0.3));
            }
        }

        await SendAsync(rig, Last);
        await ExpectAsync(rig, [.. types.SelectMany(type => Observation(type, 0)), .. types.SelectMany(type => Observation(type, 2)), .. Last]);
    }

    [Theory]
    [InlineData("[1077, 4095]", 0, 1)]
    [InlineData("['*@7', 4095]", 0, 2)]
    [InlineData("['1077@8', 4095]", 1)]
    [InlineData("['*7', 4095]", 0, 1)]
    public async Task Filters_by_type_and_station(string allowed, params int[] passing)
    {
        await using var rig = Route("[nmea0183, rtcm3]", $"filter: {allowed}", "rtcm3");
        byte[][] frames = [Msm(1077, 0), Msm(1077, 0, station: 8), Msm(1074, 0)];

        await SendAsync(rig, [.. frames.SelectMany(frame => frame), .. "$HEHDT,87.0,T*10\r\n"u8, .. Last]);

        await ExpectAsync(rig, [.. passing.SelectMany(i => frames[i]), .. Last]);
    }

    [Theory]
    [InlineData("", "rtcm2")]
    [InlineData("", "raw")]
    [InlineData(", convert: raw", "raw")]
    public async Task Parity_is_chained_again_after_a_filter(string more, string output)
    {
        await using var rig = Route("rtcm2", $"filter: {{ deny: 6 }}{more}", output);
        var messages = Enumerable.Range(0, 20).Select(i => Rtcm2(i % 2 == 0 ? 6 : 14, Radio.Bits((24, i)), count: i)).ToList();

        await SendAsync(rig, SixOfEight("101" + Chained(string.Concat(messages), before: "01")));

        await ExpectAsync(rig, SixOfEight(Chained(string.Concat(messages.Where((_, i) => i % 2 == 1)))));
    }

    [Fact]
    public async Task A_rate_limit_keeps_every_part_and_subtype_of_a_state_space_epoch()
    {
        await using var rig = Route("rtcm3", "rate-limit: 1s", "rtcm3");
        static byte[] Epoch(int second) =>
        [
            .. Rtcm3(1060, Radio.Bits((20, second), (5, 1))), .. Rtcm3(1060, Radio.Bits((20, second), (5, 0))),
            .. Rtcm3(4076, Radio.Bits((11, 23), (20, second))), .. Rtcm3(4076, Radio.Bits((11, 63), (20, second))),
        ];

        await SendAsync(rig, [.. Epoch(1), .. Epoch(2), .. Last]);

        await ExpectAsync(rig, [.. Epoch(1), .. Last]);
    }

    [Theory]
    [InlineData("D303FF", 1)]
    [InlineData("B5620102FFFF", 6)]
    public async Task A_false_start_holds_up_sentences_for_about_a_second(string start, int count)
    {
        await using var station = new Station("filter: MTW", input: "protocol: [nmea0183, rtcm3]");

        await SendAsync(station.Rig, Convert.FromHexString(start));
        for (var i = 0; i < 6; i++, station.Advance(count > 1 ? 0.2 : 0.25))
        {
            await station.A.SendAsync([.. Wire.Numbered(count).Skip(i).Take(1)]);
        }

        await Station.ExpectAsync(Wire.Numbered(count), station.OutputAsync());
    }

    [Theory]
    [InlineData("PIRTA,2,0000", "PIRTA,0,0000")]
    [InlineData("GPDTM,999,,0.08,N,0.07,E,-47.7,W84", "GPDTM,W84,,0,N,0,E,0,W84")]
    public async Task Another_datum_is_still_known_after_a_filter(string other, string usual)
    {
        await using var rig = Route("nmea0183", "filter: GLL, convert: json", "json");
        var position = Wire.Sentence("GPGLL,5400.00,N,01000.00,E,120000,A");

        await rig["a"].SendAsync(Wire.Sentence(other), position, Wire.Sentence(usual), position);

        await Wait.Until(() => rig["b"].Received is [_]);
        Assert.Equal([false, true], rig["b"].Received[0].TrimEnd().Split('\n').Select(record => record.Contains("navigation.position", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_mixed_stream_must_be_narrowed_for_a_plain_output()
    {
        static string File(string steps) => $"endpoints: {{ a: {{ type: fake, protocol: [nmea0183, rtcm3] }}, b: {{ type: fake }} }}\nroutes: {{ r: {{ from: a, steps: [{steps}], to: b }} }}";

        Assert.Contains("convert: nmea0183", Compiler.Findings(File("")).Single());
        Assert.Empty(Compiler.Findings(File("filter: [GGA, 'GN*']")));
    }

    private static Rig Route(string input, string steps, string output) =>
        new($"endpoints: {{ a: {{ type: fake, protocol: {input} }}, b: {{ type: fake, protocol: {output} }} }}\nroutes: {{ r: {{ from: a, steps: [{steps}], to: b }} }}");

    private static async Task SendAsync(Rig rig, byte[] bytes) => await (await rig["a"].Intake).WriteAsync(bytes);

    private static async Task ExpectAsync(Rig rig, byte[] bytes)
    {
        string Received() => string.Join("\r\n", rig["b"].Received);
        await Wait.Until(() => Received().Length >= bytes.Length || Received().EndsWith(Wire.Text(Last), StringComparison.Ordinal));
        Assert.Equal(bytes, Wire.Bytes(Received()));
    }
}
