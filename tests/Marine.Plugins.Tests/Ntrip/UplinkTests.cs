using System.Threading.Channels;
using Marine.Plugins.Ntrip.Calling;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.Ntrip;

public sealed class UplinkTests : IDisposable
{
    private readonly FakeTimeProvider _clock = new();
    private readonly CancellationTokenSource _over = new();
    private readonly List<string> _drops = [];
    private readonly Channel<string> _sent = Channel.CreateUnbounded<string>();
    private Uplink _uplink;

    public UplinkTests() => _uplink = new Uplink(TimeSpan.FromSeconds(5), TimeSpan.FromMinutes(1), _clock, _drops.Add);

    [Fact]
    public async Task Only_a_sound_gga_with_a_fix_replaces_the_position()
    {
        Offer(
            Gga(1),
            "$HEHDT,87.0,T*10",
            Gga(2).Replace("4807", "4808"),
            Wire.Sentence("GPGGA,120003,,,,,0,00,,,M,,M,,"),
            Wire.Sentence("GPGGA,120004,0000.000,N,00000.000,E,0,00,,,M,,M,,"),
            Wire.Sentence("GPGGA,120005,,,,,1,00,,,M,,M,,"));

        Connect(Task.CompletedTask);

        await ExpectAsync(Gga(1));
        Assert.Equal(["not-gga", "bad-checksum", "no-fix", "no-fix", "no-fix"], _drops);
    }

    [Fact]
    public async Task Of_the_positions_that_come_too_soon_the_latest_goes_when_the_time_is_up()
    {
        Connect(Task.CompletedTask);
        Offer(Gga(1));
        await ExpectAsync(Gga(1));

        Offer(Gga(2));
        _clock.Advance(TimeSpan.FromMilliseconds(4999));
        Offer(Gga(3));
        Assert.Equal(0, _sent.Reader.Count);
        _clock.Advance(TimeSpan.FromMilliseconds(1));

        await ExpectAsync(Gga(3));
        Assert.Equal(["superseded"], _drops);
    }

    [Fact]
    public async Task The_answer_and_a_new_connection_each_get_the_position_with_no_wait()
    {
        var answer = new TaskCompletionSource();
        Connect(answer.Task);
        Offer(Gga(1));
        await ExpectAsync(Gga(1));

        answer.SetResult();
        await ExpectAsync(Gga(1));

        Connect(Task.CompletedTask);
        await ExpectAsync(Gga(1));
    }

    [Fact]
    public async Task A_position_from_before_an_outage_is_not_sent_after_it()
    {
        Offer(Gga(1));
        _clock.Advance(TimeSpan.FromSeconds(61));

        Connect(Task.CompletedTask);
        Offer(Gga(2));

        await ExpectAsync(Gga(2));
        Assert.Equal(["stale"], _drops);
    }

    [Fact]
    public async Task By_default_a_position_that_was_given_once_is_still_sent_days_later()
    {
        var defaults = new Plugins.Ntrip.NtripClient.Options { Host = "caster.example.org", Mountpoint = "BASE1" };
        _uplink = new Uplink(defaults.GgaEvery, defaults.GgaMaxAge, _clock, _drops.Add);
        Offer(Gga(1));
        _clock.Advance(TimeSpan.FromDays(3));

        Connect(Task.CompletedTask);

        await ExpectAsync(Gga(1));
    }

    public void Dispose()
    {
        _over.Cancel();
        _over.Dispose();
    }

    private static string Gga(int second) => Wire.Sentence($"GNGGA,12000{second},4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,");

    private void Offer(params string[] lines) => _uplink.Offer(new NmeaStream().Read(Wire.Lines(lines)).Messages);

    private void Connect(Task answered) => _ = _uplink.ReportAsync(new Caster(_sent), answered, _over.Token);

    private async Task ExpectAsync(string line) => Assert.Equal(line + "\r\n", await _sent.Reader.ReadAsync().AsTask().WaitAsync(Wait.Deadline));

    private sealed class Caster(ChannelWriter<string> sent) : MemoryStream
    {
        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
            sent.WriteAsync(Wire.Text(buffer.Span), cancellationToken);
    }
}
