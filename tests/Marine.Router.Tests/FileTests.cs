using System.Net.Sockets;
using System.Text;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class FileTests : EndToEnd
{
    [Fact]
    public async Task Every_public_log_passes_with_each_well_formed_sentence_intact_and_in_order()
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is unset.");
        var logs = BoatLogs.All.Index().ToList();
        var endpoints = logs.Select(log => $"  in{log.Index}: {{ type: file, path: '{log.Item}' }}\n  out{log.Index}: {{ type: file, path: {log.Index}.out }}\n");
        var routes = logs.Select(log => $"  r{log.Index}: {{ from: in{log.Index}, to: out{log.Index} }}\n");

        using var router = RouterProcess.Run(Folder, $"endpoints:\n{string.Concat(endpoints)}routes:\n{string.Concat(routes)}");

        Assert.Equal(0, await router.ExitAsync());
        Assert.All(logs, log => Assert.Null(BoatLogs.FirstMissing(BoatLogs.WellFormedIn(Wire.Text(File.ReadAllBytes(log.Item))), Folder.Read($"{log.Index}.out").Split("\r\n"))));
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    public async Task A_log_is_appended_the_same_however_it_was_saved(string name, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        var log = "$IIMTW,14.5,C\r\n" + Wire.Lines(Wire.Numbered(5000));
        Folder.Write("log", [.. encoding.Preamble, .. encoding.GetBytes(log.Trim().ReplaceLineEndings(lineEnd))]);
        Folder.Write("out", Heading);

        using var router = Run("type: file, path: log", "type: file, path: out");

        Assert.Equal(0, await router.ExitAsync());
        Assert.Equal(Heading + log, Folder.Read("out"));
    }

    [Fact]
    public async Task Without_append_an_output_starts_empty()
    {
        Folder.Write("log", Heading);
        Folder.Write("out", Depth + Depth);

        using var router = Run("type: file, path: log", "type: file, path: out, append: false");

        Assert.Equal(0, await router.ExitAsync());
        Assert.Equal(Heading, Folder.Read("out"));
    }

    [Fact]
    public async Task A_file_far_larger_than_the_queue_reaches_a_late_peer_whole()
    {
        var log = Wire.Lines(Wire.Numbered(500_000));
        Folder.Write("log", log);
        using var server = Peer.Bound(SocketType.Stream);
        using var router = Run("type: file, path: log", $"type: tcp-client, host: 127.0.0.1, port: {server.Port}, queue: 4KiB");
        await router.LoggedAsync("out: down");

        server.Socket.Listen();
        using var connection = await server.AcceptAsync();

        Assert.Equal(log, await connection.ReadAsync(log.Length + 1));
        Assert.Equal(0, await router.ExitAsync());
    }

    [Theory]
    [InlineData("", false, false)]
    [InlineData("tags: keep", true, false)]
    [InlineData("tags: keep, keep-text: true", true, true)]
    public async Task Metadata_is_written_only_where_it_is_asked_for(string options, bool hasTags, bool hasText)
    {
        var block = Wire.Tag("s:shore,c:1700000000");
        using var router = Run("type: stdio", $"type: stdio, {options}");

        await router.TypeAsync($"{block}{Heading}1600000000 {Depth.Trim()},r1\n");

        Assert.Equal(0, await router.FinishAsync());
        Assert.Equal((hasTags ? block : "") + Heading + (hasText ? $"1600000000 {Depth.Trim()},r1\r\n" : Depth), router.Output);
    }

    [Fact]
    public async Task An_added_tag_block_names_the_source_and_its_time()
    {
        using var router = Run("type: stdio", "type: stdio, tags: add");

        await router.TypeAsync($"2023-11-14T22:13:20Z {Heading}");

        Assert.Equal(0, await router.FinishAsync());
        Assert.Equal(Wire.Tag("s:in,c:1700000000") + Heading, router.Output);
    }

    [Fact]
    public async Task A_replay_holds_back_what_is_not_yet_due()
    {
        Folder.Write("log", $"1700000000.000 {Heading}1700000000.001 {Depth}1700000050.000 {Heading}");

        using var router = Run("type: file, path: log, speed: 0.01", "type: stdio");
        await Wait.Until(() => router.Output.Contains(Depth, StringComparison.Ordinal));
        await router.SignalAsync("TERM");

        Assert.Equal(0, await router.ExitAsync());
        Assert.Equal(Heading + Depth, router.Output);
    }

    [Fact]
    public async Task The_router_ends_when_the_reader_of_its_only_output_goes()
    {
        var routes = Folder.Write("routes.yaml", "endpoints: { in: { type: simulator, every: 10ms }, out: { type: stdio } }\nroutes: { r: { from: in, to: out } }");

        using var pipeline = new Child("sh", "-c", "\"$0\" run \"$1\" | head -c 7", RouterProcess.Program, routes);

        Assert.Equal(0, await pipeline.FinishAsync());
        Assert.Equal("$GPRMC,", pipeline.Output);
    }

    [Fact]
    public async Task Batch_work_that_a_full_disk_spoils_is_a_failure()
    {
        Folder.Write("log", Heading);

        using var router = Run("type: file, path: log", "type: file, path: /dev/full");

        Assert.Equal(1, await router.ExitAsync());
        Assert.Contains("No space left", router.Errors);
    }

    [Fact]
    public async Task Batch_work_with_an_output_file_that_cannot_be_opened_is_a_failure()
    {
        Folder.Write("log", Heading);

        using var router = RouterProcess.Run(Folder, """
            endpoints: { in: { type: file, path: log }, bad: { type: file, path: log/x }, good: { type: file, path: out } }
            routes: { r: { from: in, to: [bad, good] } }
            """);

        Assert.Equal(1, await router.ExitAsync());
        Assert.Contains("bad: failed", router.Errors);
    }

    [Fact]
    public async Task Standard_input_that_cannot_be_read_is_a_failure()
    {
        var routes = Folder.Write("routes.yaml", "endpoints: { io: { type: stdio, echo: true } }\nroutes: { r: { from: io, to: io } }");

        using var router = new Child("sh", "-c", "exec \"$0\" run \"$1\" < \"$2\"", RouterProcess.Program, routes, Folder.Path);

        Assert.Equal(1, await router.ExitAsync());
        Assert.Contains("cannot read standard input", router.Errors);
    }

    [Fact]
    public async Task A_stalled_standard_output_does_not_silence_the_log()
    {
        Folder.Write("log", Wire.Lines(Wire.Numbered(200_000)));
        var routes = Folder.Write("routes.yaml", "endpoints: { in: { type: file, path: log }, out: { type: stdio } }\nroutes: { r: { from: in, to: out } }\nhttp: { port: 0 }");

        // Opened both ways, the pipe has a reader that never reads.
        using var router = new RouterProcess("sh", "-c", "mkfifo \"$2\"; exec \"$0\" run \"$1\" 1<> \"$2\"", RouterProcess.Program, routes, Folder["pipe"]);
        await Wait.Until(async () => await router.EndpointAsync("queue_bytes", "out") > 500_000);
        await router.SignalAsync("TERM");

        Assert.Equal(0, await router.ExitAsync());
        Assert.Contains("undelivered", router.Errors);
    }

    [Theory]
    [InlineData("nmea0183", "\r\n")]
    [InlineData("raw", "")]
    public async Task A_text_log_that_was_cut_goes_on_with_a_new_line(string protocol, string between)
    {
        Folder.Write("log", Heading);
        Folder.Write("out", "$SDDPT,1");

        using var router = Run($"type: file, path: log, protocol: {protocol}", $"type: file, path: out, protocol: {protocol}");

        Assert.Equal(0, await router.ExitAsync());
        Assert.Equal("$SDDPT,1" + between + Heading, Folder.Read("out"));
    }

    [Fact]
    public async Task A_peer_that_talks_while_it_reads_gets_the_end_of_a_file()
    {
        var log = Wire.Lines(Wire.Numbered(5000));
        Folder.Write("log", log);
        using var server = Peer.Bound(SocketType.Stream);
        server.Socket.ReceiveBufferSize = 4096;
        server.Socket.Listen();
        using var router = Run("type: file, path: log", $"type: tcp-client, host: 127.0.0.1, port: {server.Port}");
        using var connection = await server.AcceptAsync();
        await Wait.Until(async () => await router.MetricAsync("marine_route_messages_out_total") == 5000);

        // The router must be there for as long as more is unread than the peer's kernel holds.
        var pieces = log[..^20_000].Chunk(1000).Select(piece => new string(piece));
        foreach (var piece in pieces)
        {
            await connection.ExpectAsync(piece);
            await connection.SendAsync(Heading);
            Assert.Equal(1, await router.EndpointAsync("up", "out"));
        }

        await connection.ExpectAsync(log[^20_000..]);
        Assert.Equal(0, await router.ExitAsync());
    }
}
