using System.IO.Compression;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class RecorderTests : EndToEnd
{
    private const string Speeds = "\xFF\0\x20\x01\xC0\0\xFF\0\x20\x01\xDB\0";

    private static readonly string Fixture = Path.Combine(Places.Repository, "tests", "Fixtures", "Recordings", "version-1.mrec");

    [Fact]
    public async Task Two_protocols_are_recorded_with_no_step_and_replayed_with_their_tags_and_times()
    {
        var tagged = Wire.Tag("s:shore,c:1700000000") + Heading;
        Folder.Write("nmea", $"{tagged}1700000005 {Depth}");
        Folder.Write("bus", Speeds);
        using var recorder = RouterProcess.Run(Folder, """
            endpoints: { nmea: { type: file, path: nmea }, bus: { type: file, path: bus, protocol: seatalk }, box: { type: recorder, path: box } }
            routes: { r: { from: [nmea, bus], to: box } }
            """);
        Assert.Equal(0, await recorder.ExitAsync());

        using var player = RouterProcess.Run(Folder, """
            endpoints:
              nmea: { type: file, path: box/ }
              bus: { type: file, path: box, protocol: raw, sources: bus }
              text: { type: stdio, tags: add }
              bytes: { type: file, path: bytes, protocol: raw }
            routes: { a: { from: nmea, to: text }, b: { from: bus, to: bytes } }
            """);

        Assert.Equal(0, await player.ExitAsync());
        Assert.Equal(tagged + Wire.Tag("s:nmea,c:1700000005") + Depth, player.Output);
        Assert.Equal(Speeds, Folder.Read("bytes"));
        Assert.Contains("seatalk messages are left out; to play them too, set `protocol: [nmea0183, seatalk]`", player.Errors);
    }

    [Fact]
    public async Task Replayed_sources_stay_apart_for_a_step()
    {
        Folder.Write("log", $"1700000000 {Heading}");
        using var recorder = RouterProcess.Run(Folder, """
            endpoints: { a: { type: file, path: log }, b: { type: file, path: log }, box: { type: recorder, path: box } }
            routes: { r: { from: [a, b], to: box } }
            """);
        Assert.Equal(0, await recorder.ExitAsync());

        // One source that repeats itself would pass twice.
        using var player = Run("type: file, path: box", "type: stdio", "dedupe: 1min");

        Assert.Equal((0, Heading), (await player.ExitAsync(), player.Output));
    }

    [Fact]
    public async Task What_was_written_before_a_kill_reads_back_and_raw_bytes_play_as_sentences()
    {
        var log = Wire.Lines(Wire.Numbered(3000));
        using var recorder = Run("type: stdio, protocol: raw", "type: recorder, path: box");
        await recorder.TypeAsync(log);
        await Wait.Until(() => Directory.Exists(Folder["box"]) && Directory.GetFiles(Folder["box"], "*.mrec").Any(path => Folder.Read(path).Contains(log[^12..], StringComparison.Ordinal)));
        await recorder.SignalAsync("KILL");
        await recorder.ExitAsync();

        using var player = Run("type: file, path: box", "type: stdio");

        Assert.Equal((0, log), (await player.ExitAsync(), player.Output));
    }

    [Fact]
    public async Task A_full_disk_is_reported_while_routing_goes_on_and_recording_resumes_when_there_is_room()
    {
        using (var trial = new Child(Need("unshare"), "-rm", "mount", "-t", "tmpfs", "none", Folder.Path))
        {
            Assert.SkipWhen(await trial.FinishAsync() != 0, "A mount namespace is not allowed here.");
        }

        Directory.CreateDirectory(Folder["disk"]);
        var routes = Folder.Write("routes.yaml", """
            endpoints: { in: { type: stdio, wait: false, echo: true }, box: { type: recorder, path: disk/box } }
            routes: { r: { from: in, to: [in, box] } }
            """);
        var log = Wire.Lines(Wire.Numbered(2000));
        const string Script = "mount -t tmpfs -o size=64k none \"$2\" && head -c 40k /dev/zero > \"$2/other\" && exec \"$0\" run \"$1\"";
        using var router = new RouterProcess("unshare", "-rm", "sh", "-c", Script, RouterProcess.Program, routes, Folder["disk"]);

        await router.TypeAsync(log);
        await router.LoggedAsync("box: down, and retrying: cannot write in .*: No space left");
        await router.TypeAsync(Heading);
        await Wait.Until(() => router.Output == log + Heading);
        File.Delete($"/proc/{router.Id}/root{Folder["disk/other"]}");

        await router.LoggedAsync(@"No space left[\s\S]*box: opened");
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData(", loop: true, speed: 1000", 3)]
    public async Task A_gzipped_log_plays_once_or_in_a_loop_whose_laps_do_not_run_together(string options, int laps)
    {
        using (var packed = new GZipStream(File.Create(Folder["log.gz"]), CompressionLevel.Fastest))
        {
            packed.Write(Wire.Bytes(Heading + "$IIMTW,14.5,C"));
        }

        var expected = string.Concat(Enumerable.Repeat(Heading + "$IIMTW,14.5,C\r\n", laps));
        using var player = Run($"type: file, path: log.gz{options}", "type: stdio");
        await Wait.Until(() => player.Output.Length >= expected.Length);

        Assert.StartsWith(expected, player.Output);
    }

    [Fact]
    public async Task A_loop_with_nothing_in_it_ends()
    {
        Folder.Write("log", "no sentences");

        using var player = Run("type: file, path: log, loop: true", "type: stdio");

        Assert.Equal(0, await player.ExitAsync());
        Assert.Contains("nothing to play", player.Errors);
    }

    [Fact]
    public async Task A_recording_at_its_own_pace_holds_back_what_is_not_yet_due()
    {
        using var player = Run($"type: file, path: '{Fixture}', speed: 0.001", "type: stdio");
        await Wait.Until(() => player.Output != "");
        await player.SignalAsync("TERM");

        Assert.Equal((0, Heading), (await player.ExitAsync(), player.Output));
    }

    [Theory]
    [InlineData("FIXTURE --source wifi", 0, "2023-11-14T22:13:21.500Z\twifi\t192.0.2.7:4000\tnmea0183\t$SDDPT,12.5,0.3*62\tbefore=mast\\x1B[2J \n")]
    [InlineData("FIXTURE --extract seatalk", 0, Speeds)]
    [InlineData("/no/such/recording", 2, "")]
    [InlineData("--extrct", 2, "")]
    [InlineData("", 2, "")]
    public async Task The_command_shows_what_a_recording_holds(string arguments, int status, string output)
    {
        var words = arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "FIXTURE" ? Fixture : word);

        using var command = new Child([RouterProcess.Program, "recording", .. words]);

        Assert.Equal((status, output), (await command.FinishAsync(), command.Output));
    }
}
