using System.Text;
using Marine.Plugins.Ntrip;
using Marine.Plugins.Ntrip.Calling;
using Marine.Plugins.Ntrip.Casting;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Http;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Ntrip;

public class ReplyTests
{
    /// <summary>Sixteen bytes that start as RTCM 3 does, and hold all that a careless parser would trip on.</summary>
    private const string Data = "\u00D3\0\r\n\r\n0\r\nA: b\r\n\u00FF";

    private const string Chunked = "HTTP/1.1 200 OK\r\ntransfer-encoding:Chunked\r\n\r\n";
    private const string Table = "STR;A;;RTCM 3\r\nENDSOURCETABLE\r\n";

    private static readonly NtripClient.Options Options = new() { Host = "caster", Mountpoint = "BASE1", User = "Aladdin", Password = new("open sesame") };

    [Theory]
    [InlineData("ICY 200 OK\r\n" + Data, Data)]
    [InlineData("ICY 200 OK\r\n\r\n" + Data, Data)]
    [InlineData("ICY 200 OK\n\n" + Data, Data)]
    [InlineData("ICY 200 OK" + Data, Data)]
    [InlineData("ICY 200 OK\r" + Data, Data)]
    [InlineData("ICY 200 OK go ahead\r\nServer: x\r\n\r\n" + Data, Data)]
    [InlineData("HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\n\r\n" + Data, Data)]
    [InlineData("HTTP/1.1 100 Continue\r\nVia: proxy\r\n\r\nICY 200 OK\r\n" + Data, Data)]
    [InlineData("ICY 200 OK\r\nServer: x\r\nDate: Mon, 1 Jan 2024 00:00:00 GMT\r\n\r\n" + Data, Data)]
    [InlineData("ICY 200 OK\r\nServer: x\r\n" + Data, Data)]
    [InlineData("ICY 200 OK\r\n\r\n\r\n" + Data, "\r\n" + Data)]
    [InlineData("ICY 200 OK\r\nfAB}x~Yq\r\n", "fAB}x~Yq\r\n")] // RTCM 2 looks like text.
    [InlineData("ICY 200 OK\r\nSTRaYq\r\n", "STRaYq\r\n")]
    [InlineData("ICY 200 OK\r\na:\u0001" + Data, "a:\u0001" + Data)] // A relay may start within a frame.
    [InlineData("ICY 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n10\r\n" + Data + "\r\n", Data)]
    [InlineData("HTTP/1.0 200 OK\r\nContent-Type: gnss/data\r\n\r\n" + Data, Data)]
    [InlineData("HTTP/1.1 200\r\n\r\n" + Data, Data)]
    [InlineData(Chunked + "10\r\n" + Data + "\r\n00a;name=value\r\n0123456789\r\n1 \r\n\n\r\n0\r\nTrailer: x\r\n\r\n", Data + "0123456789\n")]
    [InlineData(Chunked + "7FFFFFFF\r\n" + Data, Data)]
    public async Task Exactly_the_stream_comes_through_wherever_the_reply_is_cut(string reply, string expected)
    {
        foreach (var pieces in Cuts(reply))
        {
            var (data, failure) = await ReadAsync(pieces);

            Assert.Equal((expected, "caster:2101 closed the connection"), (data, failure.Message));
        }
    }

    [Theory]
    [InlineData("HTTP/1.0 401 Unauthorized\r\n", "refused the login", true)]
    [InlineData("HTTP/1.1 401 open sesame\r\nEcho: QWxhZGRpbjpvcGVuIHNlc2FtZQ==\r\n\r\nopen sesame", "refused the login", true)]
    [InlineData("HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 401 Unauthorized\r\n", "refused the login", true)]
    [InlineData("HTTP/1.1 403 Forbidden\r\n\r\n", "refused the login", true)]
    [InlineData("ERROR - Bad Password open sesame", "refused the login", true)]
    [InlineData("ERROR - Mount Point Taken or Invalid\r\n", "BASE1 is taken or invalid", false)]
    [InlineData("ERROR - open sesame\r\n", "with an error", false)]
    [InlineData("HTTP/1.1 404 Not Found\r\n\r\n", "has no mountpoint BASE1 (404", false)]
    [InlineData("HTTP/1.1 409 Conflict\r\n\r\n", "already has a server", false)]
    [InlineData("HTTP/1.1 302 Found\r\nLocation: /open sesame\r\n\r\n", "redirects", false)]
    [InlineData("HTTP/1.1 503 Busy\r\n\r\n", "status 503", false)]
    [InlineData("SOURCETABLE 200 OK\r\n\r\n" + Table, "source table", false)]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Type: gnss/sourcetable\r\n\r\n", "source table", false)]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n\r\n" + Table, "source table", false)]
    [InlineData("ICY 200 OK\r\nENDSOURCETABLE\r\n", "source table", false)]
    [InlineData(Chunked + "2\r\nCA\r\n3\r\nS;x\r\n", "source table", false)]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Type: text/html; charset=utf-8\r\n\r\n<p>Sign in", "web page", false)]
    [InlineData("open sesame\r\n" + Data, "does not answer in NTRIP", false)]
    public async Task A_refusal_is_named_in_our_own_words_and_is_never_data(string reply, string words, bool isLogin)
    {
        foreach (var pieces in Cuts(reply))
        {
            var (data, failure) = await ReadAsync(pieces);

            Assert.Equal(("", isLogin), (data, Assert.IsType<RefusedException>(failure).IsLogin));
            Assert.Contains(words, failure.Message);
            Assert.DoesNotMatch("(?i)sesame|QWxh", failure.ToString());
        }
    }

    [Theory]
    [InlineData("zz\r\n", 1, "no valid size")]
    [InlineData("FFFFFFFF\r\n", 1, "no valid size")]
    [InlineData("100000000\r\n", 1, "no valid size")]
    [InlineData("1\r\nab\r\n", 1, "longer than it said")]
    [InlineData("0", 9000, "too long")]
    public async Task A_broken_chunk_ends_the_connection(string body, int times, string words) =>
        Assert.Contains(words, Assert.IsType<InvalidDataException>((await ReadAsync([Chunked, .. Enumerable.Repeat(body, times)])).Failure).Message);

    [Theory]
    [InlineData("ICY 200 OK\r\n")]
    [InlineData("HTTP/1.1 200 OK\r\n")]
    public async Task Endless_headers_end_the_connection(string status) =>
        Assert.Contains("too many headers", (await ReadAsync([status, .. Enumerable.Repeat("A: b\r\n", 3000)])).Failure.Message);

    [Fact]
    public void No_record_prints_a_password()
    {
        object[] records =
        [
            Options,
            new NtripServer.Options { Host = "caster", Mountpoint = "BASE1", Password = Options.Password },
            new CasterOptions { Mountpoint = "BASE1", Logins = [new Password("Aladdin:open sesame")] },
        ];

        Assert.All(records, record => Assert.DoesNotMatch("sesame|Basic", record.ToString()));
    }

    private static IEnumerable<string[]> Cuts(string text) =>
        [[text], [.. text.Select(c => $"{c}")], .. Enumerable.Range(1, text.Length - 1).Select(at => new[] { text[..at], text[at..] })];

    private static async Task<(string Data, Exception Failure)> ReadAsync(string[] pieces)
    {
        var intake = new Collector();
        var failure = await Record.ExceptionAsync(async () =>
        {
            var reply = await Reply.ReadAsync(new WireReader(new Pieces(new(pieces)), Options.Caster), Options, CancellationToken.None);
            await new Downlink(reply, Options).ReadAsync(intake, CancellationToken.None);
        });
        return (intake.Text.ToString(), failure);
    }

    private sealed class Pieces(Queue<string> pieces) : MemoryStream
    {
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(Encoding.Latin1.GetBytes(pieces.TryDequeue(out var piece) ? piece : "", buffer.Span));
    }

    private sealed class Collector : Intake
    {
        public StringBuilder Text { get; } = new();

        public override IReadOnlyList<Protocol> Protocols => [];

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> bytes)
        {
            Text.Append(Wire.Text(bytes.Span));
            return ValueTask.CompletedTask;
        }

        public override ValueTask WriteDatagramAsync(ReadOnlyMemory<byte> datagram, string sender) => throw new NotSupportedException();

        public override ValueTask WriteAsync(MessageBatch messages) => throw new NotSupportedException();
    }
}
