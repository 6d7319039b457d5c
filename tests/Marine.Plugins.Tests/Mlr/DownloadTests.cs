using Marine.Plugins.Mlr.Download;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;
using Microsoft.Extensions.Time.Testing;
using static Marine.Testing.MlrTrack;

namespace Marine.Plugins.Tests.Mlr;

public class DownloadTests
{
    [Theory]
    [InlineData(19200, "$PMLR,24,02,0100,0398\r\n")]
    [InlineData(38400, "$PMLR,24,02,0101,0399\r\n")]
    public async Task Commands_go_at_4800_and_the_track_comes_at_the_rate_asked_for(int baud, string request)
    {
        var port = new ScriptedPort(Example);

        Assert.True((await FetchAsync(port, baud)).IsComplete);
        Assert.Equal([(4800, request), (baud, "read"), (4800, "$PMLR,06,00,02A9\r\n")], port.Events);
    }

    [Fact]
    public async Task A_lost_frame_an_impossible_point_and_a_new_recording_each_start_a_segment()
    {
        var transfer = await FetchAsync(new ScriptedPort(
            Start, Points(2, 1, 2), Points(3, 3, 1), Points(4, 4, 27)[..^9], Points(5, 31, 2),
            Points(6, 33, 1, "00000000 00000000 000000 01"), Points(7, 34, 1, "50000000 00000000 000000 00"), Points(8, 35, 1), Frame(9, "FIN")));

        Assert.Equal([[1, 2, 3], [31, 32], [33], [35]], transfer.Segments.Select(points => points.Select(point => point.Number)));
        Assert.Equal((true, 1, 1), (transfer.IsComplete, transfer.LostFrames, transfer.ImpossiblePoints));
    }

    [Fact]
    public async Task A_full_log_comes_whole_although_its_frame_numbers_wrap()
    {
        var frames = Enumerable.Range(0, 2427).Select(i => Points(2 + i, 1 + (27 * i), 27));

        var transfer = await FetchAsync(new ScriptedPort([Start, .. frames, Frame(2429, "FIN")]));

        Assert.Equal((true, 0, 2427 * 27), (transfer.IsComplete, transfer.LostFrames, Assert.Single(transfer.Segments).Count));
    }

    [Fact]
    public async Task A_receiver_that_repeats_its_log_gives_one_pass_from_the_start()
    {
        var transfer = await FetchAsync(new ScriptedPort(Points(9, 100, 5), Frame(10, "FIN"), Start, TwoPoints, Start, Points(2, 1, 5)));

        Assert.Equal((true, 2, 1), (transfer.IsComplete, transfer.Points, transfer.LostFrames));
    }

    [Fact]
    public async Task A_receiver_that_falls_silent_is_still_told_to_stop()
    {
        var port = new ScriptedPort(Start, TwoPoints);

        Assert.False((await FetchAsync(port)).IsComplete);
        Assert.Equal((4800, "$PMLR,06,00,02A9\r\n"), port.Events[^1]);
    }

    private static async Task<Transfer> FetchAsync(ScriptedPort port, int baud = 38400)
    {
        // The clock creeps while the port has more to say, so only real silence can outlast a day.
        var clock = new FakeTimeProvider();
        var fetching = new Receiver(port, clock).FetchTrackAsync(baud, TimeSpan.FromDays(1), CancellationToken.None);
        await Wait.Until(() =>
        {
            clock.Advance(port.IsSilent ? TimeSpan.FromDays(1) : TimeSpan.FromSeconds(1));
            return fetching.IsCompleted;
        });
        return await fetching;
    }

    private sealed class ScriptedPort(params string[] reads) : ISerialPort
    {
        private readonly Queue<string> _reads = new(reads);
        private int _baud = 4800;

        public List<(int Baud, string What)> Events { get; } = [];

        public bool IsSilent { get; private set; }

        public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
        {
            Events.Add((_baud, "read"));
            IsSilent = _reads.Count == 0;
            await Task.Delay(IsSilent ? Timeout.Infinite : 0, cancellationToken);
            var bytes = Wire.Bytes(_reads.Dequeue());
            bytes.CopyTo(buffer);
            return bytes.Length;
        }

        public ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken)
        {
            Events.Add((_baud, Wire.Text(bytes.Span)));
            return ValueTask.CompletedTask;
        }

        public Task ChangeAsync(LineSettings line, CancellationToken cancellationToken) => Task.FromResult(_baud = line.Baud);

        public void Dispose()
        {
        }
    }
}
