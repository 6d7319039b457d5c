using System.Text;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class BridgeTests : EndToEnd
{
    [Fact]
    public async Task Instruments_reach_the_plotter_and_its_waypoint_reaches_the_pilot()
    {
        using var adapter = Peer.PlugIn(Folder["tty"]);
        using var router = RouterProcess.Run(Folder, $$"""
            endpoints: { bus: { type: serial, device: tty, protocol: seatalk }, wifi: { {{Server}} } }
            routes:
              instruments: { from: bus, steps: [{ convert: { to: nmea0183, only: [DPT, VHW] } }], to: wifi }
              steering: { from: wifi, steps: [{ convert: seatalk }], to: bus }
            """);
        using var plotter = await router.ConnectAsync("wifi");
        await router.UntilAsync("up", "bus", 1);

        await adapter.SendAsync(Hex("FF0000 02 00 FF0020 01 41 00 FF0000 02 00 FFFF 00"));
        await plotter.ExpectAsync(Wire.Lines(Wire.Sentence("IIVHW,,T,,M,6.5,N,12.04,K"), Wire.Sentence("IIDPT,7.77,")));
        await plotter.SendAsync(Wire.Lines(Wire.Sentence("STALK,86,11,08,F7"), Wire.Sentence("GPRMB,A,2.61,L,,WPT1,,,,,5.13,230.0,,V")));

        await adapter.ExpectAsync(Hex("FF0085 56 10 4A 16 20 17 00 E8 FF0082 05 27 D8 48 B7 06 F9"));
        Assert.Equal(1, await router.EndpointAsync("dropped_total", "bus", "collision"));
    }

    [Fact]
    public async Task A_switch_of_source_is_logged_and_counted()
    {
        using var router = RouterProcess.Run(Folder, $$"""
            endpoints: { mast: { {{Server}} }, puck: { type: simulator, every: 20ms }, out: { type: stdio } }
            routes:
              spare: { from: puck, steps: [{ filter: RMC }] }
              fix: { from: [mast, spare], steps: [{ failover: { prefer: [mast, spare], after: 200ms } }], to: out }
            """);

        await Wait.Until(() => router.Output.StartsWith("$GPRMC", StringComparison.Ordinal));

        await router.LoggedAsync("position now comes from spare, in place of mast");
        Assert.Equal(1, await router.MetricAsync("marine_route_events_total{route=\"fix\",event=\"failover-switch\"}"));
    }

    [Theory]
    [InlineData("utf-8", "00 02 40 7B 00\n")]
    [InlineData("utf-16", "# depth\r\n0x00, 0x02, 0x40, 0x7b, 0x0\r\n\r\n")]
    [InlineData("utf-8", "0002407b00")]
    public async Task Hex_text_converts_however_it_is_written(string name, string text)
    {
        var encoding = Encoding.GetEncoding(name);

        var (output, errors) = await RunAsync("", "convert", "--from", "seatalk", "--to", "nmea0183", "--hex", "--set", "only=DPT", Folder.Write("in", [.. encoding.Preamble, .. encoding.GetBytes(text)]));

        Assert.Equal((Wire.Lines(Wire.Sentence("IIDPT,3.75,")), "1 read, 1 written, 0 skipped\n"), (output, errors));
    }

    [Fact]
    public async Task Decode_sums_up_what_it_skipped_and_encode_is_its_reverse()
    {
        var carried = Wire.Lines(Wire.Sentence("STALK,86,11,08,F7"));

        var (records, errors) = await RunAsync(Heading + "noise\n$HEHDT,87.0,T*11\n$HEHDT,400,T\n" + carried, "decode", "--from", "nmea0183");

        Assert.Equal("4 read, 2 written, 3 skipped (noise 1, bad-checksum 1, out-of-range 1)\n", errors);
        Assert.Equal(Heading + carried, (await RunAsync(records, "encode", "--to", "nmea0183")).Output);
        Assert.Equal(Hex("FF0086 11 08 F7"), (await RunAsync(records.Split('\n')[1], "encode", "--to", "seatalk")).Output);
    }

    [Fact]
    public async Task Decode_streams()
    {
        using var decoder = new Child(RouterProcess.Program, "decode", "--from", "nmea0183");

        await decoder.TypeAsync(Heading);

        await Wait.Until(() => decoder.Output.EndsWith('\n'));
        Assert.Contains("\"heading\":87", decoder.Output);
    }

    [Theory]
    [InlineData("decode --from seatlak", "did you mean 'seatalk'?")]
    [InlineData("decode", "--from")]
    [InlineData("decode --from nmea0183 /no/such/file", "no such file")]
    [InlineData("convert --from seatalk --to nmea0183 --set only=XYZ", "no 'XYZ' is made")]
    [InlineData("convert --from seatalk --to nmea0183 --set markng=odd", "did you mean 'marking'?")]
    public async Task A_mistake_exits_2_and_names_itself(string arguments, string expected)
    {
        using var router = new Child([RouterProcess.Program, .. arguments.Split(' ')]);

        Assert.Equal(2, await router.FinishAsync());
        Assert.Contains(expected, router.Errors);
    }

    private static string Hex(string text) => Wire.Text(Convert.FromHexString(text.Replace(" ", "", StringComparison.Ordinal)));

    private static async Task<(string Output, string Errors)> RunAsync(string input, params string[] arguments)
    {
        using var router = new Child([RouterProcess.Program, .. arguments]);
        await router.TypeAsync(input);
        Assert.Equal(0, await router.FinishAsync());
        return (router.Output, router.Errors);
    }
}
