using Marine.Plugins.Files.Recorder;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.Files;

public sealed class TapeTests : IDisposable
{
    private static readonly string[] Sentences = [.. Wire.Numbered(6000).Select(sentence => sentence + "\r\n")];

    private readonly TempFolder _folder = new();
    private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2025, 6, 15, 12, 0, 0, TimeSpan.Zero));
    private readonly Recorded _log = new();
    private readonly Source _source = new("gps", "peer");
    private readonly Hub _hub = new();

    private RecorderEndpoint.Options Plain => new() { Path = new(_folder.Path), Compress = false };

    private List<FileInfo> Files => [.. new DirectoryInfo(_folder.Path).GetFiles("0*").OrderBy(file => file.Name, StringComparer.Ordinal)];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Files_rotate_by_the_steady_clock_and_stay_in_order_when_the_date_goes_back()
    {
        using (var tape = await OpenAsync(Plain))
        {
            Write(tape, 0..1);
            _clock.Advance(TimeSpan.FromMinutes(59));
            Write(tape, 1..2);
            _clock.Advance(TimeSpan.FromMinutes(1));
            Write(tape, 2..3);
        }

        using var afterBoot = new Tape(Plain, new FakeTimeProvider(DateTimeOffset.UnixEpoch), _log, Assert.Fail);
        await afterBoot.OpenAsync(TestContext.Current.CancellationToken);
        Write(afterBoot, 3..4);

        Assert.Equal(["00000001-20250615T120000Z.mrec", "00000002-20250615T130000Z.mrec", "00000003-19700101T000000Z.mrec"], Files.Select(file => file.Name));
        Assert.Equal(Sentences[..4], Recorded.In(_folder.Path).Frames);
        Assert.Contains("gps peer", Recorded.In(Files[1].FullName).Origins.Single());
    }

    [Fact]
    public async Task Files_rotate_by_size_and_the_finished_ones_are_packed()
    {
        using var tape = await OpenAsync(Plain with { RotateSize = ByteSize.FromKibibytes(64), Compress = true });

        Write(tape, ..);
        await Wait.Until(() => Files.Count(file => file.Extension != ".gz") == 1);

        Assert.InRange(Files.Count, 5, 7);
        Assert.Equal(Sentences, Recorded.In(_folder.Path).Frames);
        Assert.Empty(_log.Warnings);
    }

    [Fact]
    public async Task The_cap_takes_the_oldest_recordings_and_nothing_else()
    {
        string[] others = [_folder.Write("race.mrec", ""), _folder.Write("notes.txt", new byte[100_000]), _folder.Write("old/00000001-20200101T000000Z.mrec", "x")];
        using var tape = await OpenAsync(Plain with { Keep = ByteSize.FromKibibytes(64) });

        for (var at = 0; at < Sentences.Length; at += 100)
        {
            Write(tape, at..(at + 100));
            Assert.InRange(Files.Sum(file => file.Length), 1, 65536);
        }

        var kept = Recorded.In(_folder.Path).Frames;
        Assert.InRange(kept.Count, 800, 1200);
        Assert.Equal(Sentences[^kept.Count..], kept);
        Assert.All(others, path => Assert.True(File.Exists(path)));
    }

    [Fact]
    public async Task A_packing_that_was_interrupted_repeats_nothing_and_is_done_again()
    {
        var name = _folder.Write("00000007-20200101T000000Z.mrec", File.ReadAllBytes(Recorded.Fixture));
        File.Copy(name, name + ".gz");
        File.Copy(name, name + ".gz.part");
        Assert.Equal(4, Recorded.In(_folder.Path).Frames.Count);

        using (await OpenAsync(Plain with { Compress = true }))
        {
            await Wait.Until(() => !File.Exists(name));
        }

        Assert.Equal([name + ".gz"], Files.Select(file => file.FullName));
        Assert.Equal(4, Recorded.In(_folder.Path).Frames.Count);
    }

    [Fact]
    public async Task A_second_recorder_takes_over_when_the_first_closes_and_a_third_is_refused()
    {
        using var second = new Tape(Plain, _clock, _log, Assert.Fail);
        using var third = new Tape(Plain, _clock, _log, Assert.Fail);
        Task opening;
        using (var first = await OpenAsync(Plain))
        {
            opening = second.OpenAsync(TestContext.Current.CancellationToken);
            Write(first, 0..1);
            Assert.False(opening.IsCompleted);
        }

        _clock.Advance(TimeSpan.FromSeconds(1));
        await opening;
        Write(second, 1..2);
        var refused = third.OpenAsync(TestContext.Current.CancellationToken);
        _clock.Advance(TimeSpan.FromSeconds(10));

        Assert.Contains("another recorder", (await Assert.ThrowsAsync<IOException>(() => refused)).Message);
        Assert.Equal(Sentences[..2], Recorded.In(_folder.Path).Frames);
    }

    [Fact]
    public void A_damaged_packed_file_is_named_and_the_next_is_read()
    {
        _folder.Write("1.mrec.gz", [0x1F, 0x8B, 8, .. new byte[7], 0xFF, 0xFF, 0xFF]);
        _folder.Write("2.mrec", File.ReadAllBytes(Recorded.Fixture));

        var recorded = Recorded.In(_folder.Path);

        Assert.Equal(4, recorded.Frames.Count);
        Assert.Contains("1.mrec.gz is skipped", recorded.Warnings.Single());
    }

    private async Task<Tape> OpenAsync(RecorderEndpoint.Options options)
    {
        var tape = new Tape(options, _clock, _log, Assert.Fail);
        await tape.OpenAsync(TestContext.Current.CancellationToken);
        return tape;
    }

    private void Write(Tape tape, Range range)
    {
        var batch = new MessageBatch();
        foreach (var sentence in Sentences[range])
        {
            batch.Add(new Message { Bytes = Wire.Bytes(sentence), Protocol = _hub.FindProtocol("nmea0183"), Source = _source });
        }

        tape.Write(batch);
    }
}
