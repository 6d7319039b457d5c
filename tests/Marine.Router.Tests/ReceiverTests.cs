using System.Xml.Linq;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class ReceiverTests : EndToEnd
{
    private const string Request = "$PMLR,24,02,0101,0399\r\n";
    private const string Stop = "$PMLR,06,00,02A9\r\n";

    private static readonly XNamespace Gpx = "http://www.topografix.com/GPX/1/1";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_track_is_downloaded_at_its_own_baud_rate_and_written_as_gpx(bool toFile)
    {
        var stty = Need("stty");
        using var receiver = Peer.PlugIn(Folder["tty"]);
        using var router = Download(["--timeout", "1min", .. toFile ? ["--output", Folder["track.gpx"]] : Array.Empty<string>()]);

        await receiver.ExpectAsync(Request);
        await Wait.Until(async () => await BaudAsync(stty) == "38400");
        await receiver.SendAsync("\u00FF\0noise" + MlrTrack.Example);
        await receiver.ExpectAsync(Stop);

        Assert.Equal((0, "4800"), (await router.FinishAsync(), await BaudAsync(stty)));
        var gpx = XDocument.Parse(toFile ? Folder.Read("track.gpx") : router.Output).Root;
        var points = gpx.Element(Gpx + "trk").Element(Gpx + "trkseg").Elements(Gpx + "trkpt");
        Assert.Equal((Gpx + "gpx", "1.1"), (gpx.Name, (string)gpx.Attribute("version")));
        Assert.Equal(
            [(47, -1, "80.0", "2000-06-21T14:00:00Z"), (47.000167, -1.000133, "80.5", "2000-06-21T14:00:05Z")],
            points.Select(point => (Degrees(point, "lat"), Degrees(point, "lon"), point.Element(Gpx + "ele").Value, point.Element(Gpx + "time").Value)));
    }

    [Fact]
    public async Task An_interrupted_download_stops_the_receiver_and_keeps_the_old_file()
    {
        using var receiver = Peer.PlugIn(Folder["tty"]);
        using var router = Download("--timeout", "1min", "--output", Folder.Write("track.gpx", "old"));
        await receiver.ExpectAsync(Request);

        await router.SignalAsync("TERM");

        await receiver.ExpectAsync(Stop);
        Assert.Equal((1, "old"), (await router.FinishAsync(), Folder.Read("track.gpx")));
        Assert.EndsWith("marine-router: stopped before the end\n", router.Errors);
    }

    [Fact]
    public async Task An_adapter_that_is_pulled_fails_the_download()
    {
        using var receiver = Peer.PlugIn(Folder["tty"]);
        using var router = Download("--timeout", "1min");
        await receiver.ExpectAsync(Request);

        receiver.Dispose();

        Assert.Equal((1, ""), (await router.FinishAsync(), router.Output));
        Assert.Contains(Folder["tty"], router.Errors.Split('\n')[^2]);
    }

    [Theory]
    [InlineData("--baud 38400", 1, "is it plugged in?")]
    [InlineData("--baud 9600", 2, "`baud` must be 19200 or 38400")]
    [InlineData("--timeout 5", 2, "a duration with a unit")]
    [InlineData("--output /no/such/folder/track.gpx", 2, "a folder that exists")]
    public async Task A_mistake_is_named(string arguments, int status, string advice)
    {
        using var router = Download(arguments.Split(' '));

        Assert.Equal((status, ""), (await router.FinishAsync(), router.Output));
        Assert.Contains(advice, router.Errors);
    }

    [Theory]
    [InlineData("{ checksum: fix }, { checksum: require }", Stop + Heading)]
    [InlineData("{ convert: json }, { convert: { to: nmea0183, wrap: true, commands: true } }", Stop + Heading)]
    [InlineData("{ convert: json }, { convert: { to: nmea0183, wrap: true } }", Heading)]
    public async Task A_pmlr_command_keeps_its_own_sum_on_an_nmea0183_route_and_is_made_only_if_allowed(string steps, string expected)
    {
        using var router = Run($"type: file, path: {Folder.Write("in.nmea", Stop + Heading)}", "type: stdio", steps);

        Assert.Equal((0, expected), (await router.FinishAsync(), router.Output));
    }

    [Theory]
    [InlineData("nmea0183, novatel")]
    [InlineData("novatel, nmea0183")]
    public async Task A_heading_log_among_sentences_becomes_hdt(string protocols)
    {
        const string Log = "#HEADINGA,COM3,0,0.0,FINESTEERING,1975,394129.000,00000000,0000,113;SOL_COMPUTED,NARROW_INT,1.328605294,296.248487535,-71.075350314,0,0.200,0.500,\"0000\",29,24,29,7,00,00,10,01*e40d26ee\r\n";
        var file = Folder.Write("in.log", Depth + Log + Depth);

        using var router = Run($"type: file, path: {file}, protocol: [{protocols}]", "type: stdio", "{ convert: { to: nmea0183, only: [HDT] } }");

        Assert.Equal((0, Depth + Wire.Lines(Wire.Sentence("IIHDT,296.2,T")) + Depth), (await router.FinishAsync(), router.Output));
    }

    private static double Degrees(XElement point, string name) => Math.Round((double)point.Attribute(name), 6);

    private Child Download(params string[] more) => new([RouterProcess.Program, "mlr-track", "--device", Folder["tty"], .. more]);

    private async Task<string> BaudAsync(string stty)
    {
        using var child = new Child(stty, "-F", Folder["tty"], "speed");
        await child.FinishAsync();
        return child.Output.Trim();
    }
}
