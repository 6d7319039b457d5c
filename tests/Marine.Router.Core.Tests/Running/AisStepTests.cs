using System.Globalization;

namespace Marine.Router.Core.Tests.Running;

public class AisStepTests
{
    private const int Ship = 211000001;
    private const int Other = 244000002;

    private static readonly string Heading = Wire.Sentence("HEHDT,87.0,T");

    [Theory]
    [InlineData("mmsi: 211000001", true, false)]
    [InlineData("mmsi: [244*]", false, true)]
    [InlineData("mmsi: 2*, deny-mmsi: 244000002", true, false)]
    [InlineData("types: [1, 2, 3]", true, false)]
    [InlineData("deny-types: 1", false, true)]
    [InlineData("channel: b", false, true)]
    public async Task Filters_by_sender_type_and_channel(string options, bool first, bool second)
    {
        await using var station = new Station($"ais-filter: {{ {options} }}");
        var named = Radio.Sentences(Radio.Named(Other, "BRAVO"), channel: "B");

        var output = await station.ThroughAsync([At(Ship), .. named, Heading]);

        Assert.Equal([.. first ? [At(Ship)] : Array.Empty<string>(), .. second ? named : [], Heading], output);
    }

    // A minute of latitude is a mile, and at 60° north so are two of longitude.
    [Theory]
    [InlineData("box: { south: 53, west: 9, north: 55, east: 11 }", 54, 10, 54, 11.1)]
    [InlineData("box: { south: -20, west: 178, north: -15, east: -178 }", -17, -179, -17, 0)]
    [InlineData("polygon: [[50, 0], [50, 4], [54, 0]]", 51, 1, 53, 3)]
    [InlineData("polygon: [[0, 179], [0, -179], [2, -179], [2, 179]]", 1, -179.5, 1, 170)]
    [InlineData("polygon: [[60, -180], [60, 180], [80, 180], [80, -180]]", 70, 10, 59, 10)]
    [InlineData("within: 12nm, of: [60, 179.9]", 60, -179.71, 60, -179.69)]
    [InlineData("within: 20km, of: [0, 0]", 0.179, 0, 0.181, 0)]
    public async Task Static_data_follows_its_vessel_into_and_out_of_an_area(string area, double north, double east, double outNorth, double outEast)
    {
        await using var station = new Station($"ais-filter: {{ {area} }}");
        var named = Radio.Sentences(Radio.Named(Ship, "ALPHA"));

        Assert.Empty(await station.ThroughAsync(named));
        await Station.ExpectAsync([At(Ship, north, east), .. named], station.ThroughAsync([At(Ship, north, east), .. named]));
        Assert.Empty(await station.ThroughAsync([At(Ship, outNorth, outEast), .. named]));
        Assert.Equal((2, 3), (station.Dropped("position-unknown"), station.Dropped("outside-area")));
    }

    [Fact]
    public async Task A_vessels_position_expires_and_a_beacon_needs_none()
    {
        await using var station = new Station("ais-filter: { within: 5nm, of: [54, 10] }");
        await station.ThroughAsync(At(Ship));

        station.Advance(31 * 60);

        Assert.Equal([At(972000001, 91, 181)], await station.ThroughAsync([.. Radio.Sentences(Radio.Named(Ship, "ALPHA")), At(972000001, 91, 181)]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Distance_is_from_own_ship_and_nothing_is_hidden_without_a_fix(bool byGps)
    {
        await using var station = new Station("ais-filter: { within: 6nm }");
        var own = byGps ? Wire.Sentence("GPGLL,5400.00,N,01000.00,E,120000,A") : Radio.Sentence(Radio.Position(200000001), address: "AIVDO");
        var (near, far) = (At(Ship, 54.09), At(Other, 54.11));

        Assert.Equal([far, own, near], await station.ThroughAsync(far, own, near, far));
        station.Advance(301);
        Assert.Equal([far], await station.ThroughAsync(far));
        Assert.Equal(2, station.Rig.Route("r").Events["no-own-position"]);
    }

    [Fact]
    public async Task Thins_each_vessels_positions_apart()
    {
        await using var station = new Station("ais-thin: 60s");
        for (var second = 0; second < 130; second += 10, station.Advance(10))
        {
            await station.A.SendAsync(At(Ship, 50 + (second / 10)), At(Other));
        }

        Assert.Equal([At(Ship, 50), At(Other), At(Ship, 56), At(Other), At(Ship, 62), At(Other)], await station.OutputAsync());
    }

    [Fact]
    public async Task Static_safety_and_distress_messages_are_never_thinned()
    {
        await using var station = new Station("ais-thin: 1h");
        string[] lines =
        [
            .. Radio.Sentences(Radio.Named(Ship, "ALPHA")),
            Radio.Sentence(Radio.Head(14, Ship) + "00" + Radio.Text("MAYDAY", 6)),
            Radio.Sentence(Radio.Position(Ship, status: 14)),
            At(970010001), At(972010001), At(974010001), Heading,
        ];

        await Station.ExpectAsync([.. lines, .. lines], station.ThroughAsync([.. lines, .. lines]));
    }

    [Fact]
    public async Task A_report_without_a_fix_does_not_use_up_the_turn()
    {
        await using var station = new Station("ais-thin: 1h");

        Assert.Equal([At(Ship, 91, 181), At(Ship)], await station.ThroughAsync(At(Ship, 91, 181), At(Ship), At(Ship, 91, 181), At(Ship)));
    }

    [Fact]
    public async Task A_log_is_thinned_by_its_time_stamps()
    {
        await using var station = new Station("ais-thin: 60s", input: "batch: true");

        var output = await station.ThroughAsync([.. Enumerable.Range(0, 13).Select(i => Wire.Tag($"c:{1700000000 + (10 * i)}") + At(Ship, 50 + i))]);

        Assert.Equal([At(Ship, 50), At(Ship, 56), At(Ship, 62)], output);
    }

    [Theory]
    [InlineData(599, 1)]
    [InlineData(600, 2)]
    public async Task A_stamp_that_goes_back_is_another_station_s_clock_for_ten_minutes_and_then_another_log(int seconds, int passed)
    {
        await using var station = new Station("ais-thin: 30s", input: "batch: true");

        var output = await station.ThroughAsync([Wire.Tag("c:1700000000") + At(Ship, 50), Wire.Tag($"c:{1700000000 - seconds}") + At(Ship, 51)]);

        Assert.Equal(passed, output.Length);
    }

    [Fact]
    public async Task The_table_of_vessels_forgets_the_oldest()
    {
        await using var station = new Station("ais-thin: 1h");
        var rest = Radio.Position(0)[42..];
        station.Rig["out"].Discards = true;

        foreach (var mmsis in Enumerable.Range(1, 300_000).Append(1).Append(300_000).Chunk(1000))
        {
            await station.A.SendAsync([.. mmsis.Select(mmsi => Radio.Sentence(Radio.Head(1, mmsi) + "0000" + rest[..6]))]);
        }

        Assert.Equal(1, station.Dropped("thinned"));
    }

    [Theory]
    [InlineData("AIVDM,1,1,,A,13u?etPv2;0n:dDPwUM1U1Cb0x9D,0", "bad-character")]
    [InlineData("AIVDM,0,1,,A,13u?etPv2;0n:dDPwUM1U1Cb069D,0", "bad-fragment-count")]
    [InlineData("AIVDM,2,3,1,A,13u?etPv2;0n:dDPwUM1U1Cb069D,0", "bad-fragment-count")]
    [InlineData("AIVDM,99,1,1,A,13u?etPv2;0n:dDPwUM1U1Cb069D,0", "bad-fragment-count")]
    [InlineData("AIVDM,1,1,,A,13u?e,0", "cut")]
    [InlineData("AIVDM,1,1,,A,,0", "cut")]
    [InlineData("AIVDM,", "cut")]
    public async Task Bad_ais_is_counted_and_the_stream_goes_on(string body, string reason)
    {
        await using var station = new Station("dedupe, ais-thin: 1s");

        Assert.Equal([At(Ship)], await station.ThroughAsync(Wire.Sentence(body, '!'), At(Ship)));
        Assert.Equal(1, station.Dropped(reason));
    }

    [Theory]
    [InlineData("vdo-to-vdm", "AIVDO", "AIVDM")]
    [InlineData("vdm-to-vdo: 211000001", "AIVDM", "AIVDO")]
    public async Task Own_ship_changes_between_vdo_and_vdm_and_others_stay(string step, string from, string to)
    {
        await using var station = new Station(step);
        static string[] Traffic(string own) =>
            [Radio.Sentence(Radio.Position(Ship), address: own), .. Radio.Sentences(Radio.Named(Ship, "ALPHA"), address: own), .. Radio.Sentences(Radio.Named(Other, "BRAVO"))];

        Assert.Equal(Traffic(to), await station.ThroughAsync(Traffic(from)));
    }

    [Fact]
    public async Task Raw_payloads_are_armored_as_bytes_or_as_lines_of_hex()
    {
        var bits = Radio.Named(Ship, "ALPHA");
        await using var binary = new Station("armor", input: "protocol: raw");
        await using var hex = new Station("armor: { form: hex, channel: b, own: true }", input: "protocol: raw");

        await (await binary.A.Intake).WriteAsync(BytesOf(bits));
        await (await hex.A.Intake).WriteAsync(Wire.Bytes("423:" + Convert.ToHexString(BytesOf(bits))[..50]));

        Assert.Equal(Radio.Sentences(bits, sequence: "0"), await binary.OutputAsync());
        Assert.Equal(Radio.Sentences(bits[..423], "B", "0", "AIVDO"), await hex.ThroughAsync(Convert.ToHexString(BytesOf(bits))[50..], "no hex", "zz"));
        Assert.Equal(2, hex.Dropped("malformed"));
    }

    [Fact]
    public async Task Sentences_are_dearmored()
    {
        var bits = Radio.Named(Ship, "ALPHA");
        await using var station = new Station("dearmor: hex", output: "protocol: raw");

        await station.A.SendAsync([Heading, .. Radio.Sentences(bits)]);

        await Wait.Until(() => station.Rig["out"].Received is [_]);
        Assert.Equal(string.Create(CultureInfo.InvariantCulture, $"424:{Convert.ToHexStringLower(BytesOf(bits))}\n"), station.Rig["out"].Received[0]);
    }

    [Theory]
    [InlineData("ais-filter", "needs something to go by")]
    [InlineData("ais-filter: { within: 12 }", "with its unit")]
    [InlineData("ais-filter: { polygon: [[1, 2], [3, 4], [95, 6]] }", "a corner is")]
    [InlineData("ais-filter: { box: { south: 5, north: 4, west: 1, east: 2 } }", "`south` must be less")]
    [InlineData("ais-filter: { mmsi: 2110000011 }", "nine digits")]
    [InlineData("armor", "protocol: raw")]
    public void Mistakes_are_named(string step, string advice) => Assert.Contains(
        advice,
        Compiler.Findings($"endpoints: {{ a: {{ type: fake }}, b: {{ type: fake }} }}\nroutes: {{ r: {{ from: a, steps: [{step}], to: b }} }}").Single());

    private static string At(int mmsi, double latitude = 54, double longitude = 10) => Radio.Sentence(Radio.Position(mmsi, latitude, longitude));

    private static byte[] BytesOf(string bits) => [.. bits.Chunk(8).Select(eight => Convert.ToByte(new string(eight), 2))];
}
