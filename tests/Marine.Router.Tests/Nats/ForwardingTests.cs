using System.Net.Sockets;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Nats;

public class ForwardingTests : NatsTest
{
    private static readonly string[] Lines = Wire.Numbered(30_000);

    [Fact]
    public async Task A_numbered_stream_arrives_complete_and_once_through_an_outage()
    {
        using var first = await StartServerAsync();
        using var reader = Start($"{Stream}, takeover: 1s", "type: stdio");
        using var writer = Start("type: stdio", $"{Stream}, spool: spool, compress: true");
        await writer.TypeAsync(Wire.Lines(Lines[..10_000]));
        await Wait.Until(() => reader.Output != "");

        await KillAsync(first);
        await writer.TypeAsync(Wire.Lines(Lines[10_000..20_000]));
        await writer.UntilAsync("up", "out", 0);
        using var second = await StartServerAsync();
        await writer.TypeAsync(Wire.Lines(Lines[20_000..]));

        await ExpectAsync(reader, Lines);
    }

    [Fact]
    public async Task What_a_killed_sender_had_spooled_arrives_once_even_if_the_stream_has_forgotten_its_ids()
    {
        Need("nats-server");
        using (var killed = Start("type: stdio", $"{Stream}, spool: spool"))
        {
            await killed.TypeAsync(Wire.Lines(Lines[..20_000]));
            await Wait.Until(() => Directory.Exists(Folder["spool"]) && Directory.GetFiles(Folder["spool"], "*.spool").Any(file => Folder.Read(file).Contains(Lines[19_999], StringComparison.Ordinal)));
            await KillAsync(killed);
        }

        // The copy is the spool as a crash would leave it after sending everything and hearing nothing.
        Array.ForEach(Directory.GetFiles(Folder["spool"], "*.spool"), file => Folder.Write($"copy/{Path.GetFileName(file)}", File.ReadAllBytes(file)));
        using var server = await StartServerAsync();
        const string Forgetful = """{"name":"fleet","subjects":["fleet.*"],"duplicate_window":100000000}""";
        using var admin = await SpeakAsync($"PUB $JS.API.STREAM.CREATE.fleet reply {Forgetful.Length}\r\n{Forgetful}\r\n");
        using var reader = Start(Stream, "type: stdio");
        using var restarted = Start("type: stdio", $"{Stream}, spool: spool");
        Assert.Equal(0, await restarted.FinishAsync());
        using var again = Start($"type: file, path: {Folder.Write("rest.log", Wire.Lines(Lines[20_000..]))}", $"{Stream}, spool: copy");

        Assert.Equal(0, await again.ExitAsync());
        await ExpectAsync(reader, Lines);
        Assert.Empty(Directory.GetFiles(Folder["copy"], "*.spool"));
    }

    [Fact]
    public async Task Vessels_with_subjects_of_their_own_share_a_stream_which_a_reader_takes_whole()
    {
        using var server = await StartServerAsync();
        var stream = $"type: nats, url: '127.0.0.1:{Port}', stream: fleet";
        foreach (var (subject, line) in new[] { ("fleet.aurora", Heading), ("'fleet.{type}'", Depth) })
        {
            using var job = Start($"type: file, path: {Folder.Write("one.log", line)}", $"{stream}, subject: {subject}");
            Assert.Equal(0, await job.ExitAsync());
        }

        using var reader = Start(stream, "type: stdio");
        await ExpectAsync(reader, [Heading.Trim(), Depth.Trim()]);
    }

    [Fact]
    public async Task A_reader_waits_for_an_output_that_is_down_and_goes_on_where_it_stopped()
    {
        using var server = await StartServerAsync();
        using var plotter = Peer.Bound(SocketType.Stream);
        using var writer = Start("type: stdio", Stream);
        using var reader = Start(Stream, $"type: tcp-client, host: 127.0.0.1, port: {plotter.Port}");
        await writer.TypeAsync(Heading);
        await reader.LoggedAsync("(?s)(?=.*out: down)(?=.*in: opened)");

        plotter.Socket.Listen();
        using var connection = await plotter.AcceptAsync();
        await connection.ExpectAsync(Heading);
        await reader.SignalAsync("TERM");
        Assert.Equal(0, await reader.ExitAsync());
        await writer.TypeAsync(Depth);

        using var next = Start(Stream, "type: stdio");
        await ExpectAsync(next, [Depth.Trim()]);
    }
}
