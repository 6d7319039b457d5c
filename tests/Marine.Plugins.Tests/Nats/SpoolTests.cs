using System.Buffers;
using Marine.Plugins.Nats.Parcels;
using Marine.Plugins.Nats.Writing;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Storage;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.Nats;

public sealed class SpoolTests : IDisposable
{
    private const int Limit = 1 << 20;

    private readonly TempFolder _folder = new();
    private readonly Shore _log = new();
    private readonly List<(string Reason, int Count)> _dropped = [];

    private string[] Segments => [.. Directory.GetFiles(_folder.Path, "*.spool").Order(StringComparer.Ordinal)];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_spool_of_version_1_is_read_from_where_it_left_off()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Places.Repository, "tests", "Fixtures", "Spools", "version-1")))
        {
            _folder.Write(Path.GetFileName(file), File.ReadAllBytes(file));
        }

        using var spool = Open();
        var parcel = Assert.Single(Drain(spool));

        var noon = new DateTime(2025, 6, 15, 12, 0, 0, DateTimeKind.Utc);
        Assert.Equal(("fleet.aurora", "0123456789abcdef-2", 2), (parcel.Subject, parcel.Id, parcel.Count));
        Assert.Equal(
            [("$HEHDT,87.0,T*10\r\n", "aurora/gps: /dev/ttyUSB0", noon, ""), ("$SDDPT,12.5,0.3*62\r\n", "aurora/gps: /dev/ttyUSB0", noon.AddSeconds(0.5), "ok")],
            new Shore().Take(parcel).Messages.Select(message => (message.Frame, message.Source.Peer, message.Time, message.After)));
    }

    [Fact]
    public void What_is_not_confirmed_comes_again_after_a_restart_with_the_same_ids()
    {
        List<string> ids;
        using (var spool = Open())
        {
            Fill(spool, 0, 50);
            ids = [.. Drain(spool).Select(parcel => parcel.Id)];
            spool.Confirm(ids[19]);
        }

        using (var spool = Open())
        {
            Fill(spool, 50, 1);
            var rest = Drain(spool);

            Assert.Equal(ids[20..], rest[..^1].Select(parcel => parcel.Id));
            Assert.Equal(Enumerable.Range(20, 31), rest.Select(NumberOf));
            Assert.DoesNotContain(rest[^1].Id, ids);
            Assert.NotEqual(0, spool.Bytes);
            spool.Confirm(rest[^1].Id);
            Assert.Equal(0, spool.Bytes);
        }

        Assert.Empty(Segments);
    }

    [Fact]
    public void A_full_spool_refuses_batch_work_and_gives_up_its_oldest_for_live_data()
    {
        using var spool = Open();
        var taken = Enumerable.Range(0, 300).TakeWhile(number => spool.TryAdd(Numbered(number))).Count();
        Assert.InRange(taken, 100, 104);
        Assert.Equal(0, NumberOf(spool.Next()));

        Fill(spool, taken, 300 - taken);

        var lost = _dropped.Sum(drop => drop.Reason == "spool-full" ? drop.Count : 0);
        Assert.Equal(Enumerable.Range(lost, 300 - lost), Drain(spool).Select(NumberOf));
        Assert.InRange(Segments.Sum(file => new FileInfo(file).Length), Limit * 3 / 4, Limit);
    }

    [Fact]
    public void Damage_is_reported_once_and_costs_only_the_parcels_that_it_touches()
    {
        using (var first = Open())
        {
            Fill(first, 0, 30);
        }

        var bytes = File.ReadAllBytes(Segments[0]);
        bytes[25_000] ^= 1;
        File.WriteAllBytes(Segments[0], bytes);
        File.WriteAllBytes(Segments[^1], File.ReadAllBytes(Segments[^1])[..^100]);
        using var spool = Open();
        Drain(spool);
        spool.Rewind();

        Assert.Equal(Enumerable.Range(0, 29).Except([2]), Drain(spool).Select(NumberOf));
        Assert.Equal([("spool-damaged", 1), ("spool-damaged", 1)], _dropped);
        Assert.StartsWith($"{Segments[0]} is damaged", _log.Warnings[0]);
    }

    [Fact]
    public void A_segment_that_a_power_cut_left_empty_is_reported()
    {
        _folder.Write("0000000001-0123456789abcdef.spool", "");

        using var spool = Open();

        Assert.Equal([("spool-damaged", 1)], _dropped);
    }

    [Fact]
    public void A_refusal_is_remembered_over_a_restart()
    {
        using (var first = Open())
        {
            Assert.False(first.WasRefused);
            first.WasRefused = true;
        }

        using var spool = Open();
        Assert.True(spool.WasRefused);
    }

    [Fact]
    public void A_later_version_is_refused_and_left_alone()
    {
        var (record, file) = (new ArrayBufferWriter<byte>(), new ArrayBufferWriter<byte>());
        record.Write("MSPL\r\n\u001A\u0002\0"u8);
        RecordFraming.End(record, file);
        _folder.Write("0000000001-0123456789abcdef.spool", file.WrittenSpan.ToArray());

        Assert.Contains("version 2", Assert.Throws<PermanentFailureException>(Open).Message);
        Assert.Single(Segments);
    }

    [Fact]
    public void Two_routers_cannot_share_a_folder()
    {
        using var spool = Open();

        Assert.Throws<IOException>(Open);
    }

    private static Parcel Numbered(int number) => new($"{number}", 1, [1], new byte[10_000]);

    private static int NumberOf(Parcel parcel) => int.Parse(parcel.Subject, null);

    private static void Fill(Spool spool, int first, int count) => Enumerable.Range(first, count).Select(Numbered).ToList().ForEach(spool.Force);

    private static List<Parcel> Drain(Spool spool) => [.. Enumerable.Repeat(spool, 1000).Select(same => same.Next()).TakeWhile(parcel => parcel is not null)];

    private Spool Open() => new(_folder.Path, Limit, new FakeTimeProvider(), _log, (reason, count) => _dropped.Add((reason, count)));
}
