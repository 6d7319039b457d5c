using System.Buffers;
using Marine.Plugins.Files.Recordings;
using Marine.Plugins.Nats;
using Marine.Plugins.Nats.Parcels;
using Marine.Plugins.Nats.Reading;
using Marine.Plugins.Nats.Writing;
using Marine.Plugins.Sedap.Rest;
using Marine.Plugins.SignalK.Deltas;
using Marine.Plugins.SignalK.Link;
using Marine.Plugins.Steps;
using Marine.Plugins.Techsas.Publishing;
using Marine.Plugins.Tests.Files;
using Marine.Plugins.Tests.Nats;
using Marine.Plugins.Tests.Rtcm;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Http;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Tools;
using Microsoft.Extensions.Time.Testing;
using NATS.Client.JetStream;

namespace Marine.Plugins.Tests;

/// <summary>The figures of docs/limits.md that are quickest to reach in a plugin's own parts.</summary>
public class LimitTests
{
    private static readonly Protocol Nmea = new Hub().FindProtocol("nmea0183");
    private static readonly Source Gps = new("gps", "peer");

    /// <summary>Whether the first of its kind is still known after so many others.</summary>
    private static readonly Dictionary<string, Func<int, bool>> Tables = new()
    {
        ["readings"] = others =>
        {
            var (known, readings) = (new RecentReadings(), new Readings());
            foreach (var i in Enumerable.Range(0, others + 1))
            {
                readings[new Reading($"a.b{i}")] = 1;
            }

            known.Update(readings, default);
            return !known[new Reading("a.b0")].IsNull;
        },
        ["decoders"] = others =>
        {
            var hub = new Hub();
            var converter = new Converter(new() { To = hub.FindProtocol("json") }, hub);
            List<Hub.Feed> sources = [.. Enumerable.Range(0, others + 1).Select(i => new Hub.Feed(hub.FindProtocol("seatalk"), converter, $"e{i}"))];
            sources.ForEach(source => source.Send("50 02 21 05 94"));
            return sources[0].Send("51 02 97 E2 84")[0].Contains("navigation.position");
        },
        ["epochs"] = others =>
        {
            var port = new Port("rtcm3").Read(string.Concat(Enumerable.Range(0, others + 1).Append(0).Select(station => Wire.Text(Corrections.Msm(1077, 1000, more: true, station)))));
            List<Label> epochs = [];
            foreach (var message in port.Batch)
            {
                epochs.Add(message.Protocol.EpochOf(message));
            }

            return epochs[0] == epochs[^1];
        },
        ["recorded sources"] = others =>
        {
            var bytes = new ArrayBufferWriter<byte>();
            var writer = new RecordingWriter(bytes);
            writer.WriteHeader();
            List<Source> sources = [.. Enumerable.Range(0, others + 1).Select(i => new Source("gps", i == 0 ? "first" : "other"))];
            foreach (var source in sources.Append(sources[0]))
            {
                writer.Write(Sentence(source));
            }

            Assert.Equal(others + 2, Recorded.Of(bytes.WrittenSpan.ToArray()).Frames.Count);
            return bytes.WrittenSpan.Count("first"u8) == 1;
        },
        ["nats sources"] = others =>
        {
            var shore = new Shore();
            var packer = new Packer(new NatsOptions { Url = ["localhost"] }, parcel => shore.Take(parcel), (reason, _) => Assert.Fail(reason));
            foreach (var i in Enumerable.Range(0, others + 1).Append(0))
            {
                packer.Add(Sentence(new Source("gps", $"{i}")));
            }

            packer.Flush();
            return shore.Messages[0].Source == shore.Messages[others + 1].Source;
        },
        ["nats subjects"] = others =>
        {
            var shore = new Shore();
            foreach (var i in Enumerable.Range(0, others + 1).Append(0))
            {
                shore.Take(null, "$HEHDT,87.0,T*10"u8.ToArray(), $"fleet.{i}");
            }

            return shore.Messages[0].Source == shore.Messages[others + 1].Source;
        },
        ["nats batches delivered"] = others =>
        {
            static INatsJSMsg<byte[]> Stored(int sequence) => new NatsJSMsg<byte[]>(new() { ReplyTo = $"$JS.ACK.s.c.1.{sequence}.1.1700000000000000000.0" }, null);
            var ledger = new Ledger();
            Enumerable.Range(1, others + 1).ToList().ForEach(sequence => ledger.Add(Stored(sequence)));
            return ledger.Has(Stored(1));
        },
        ["signalk series spaced out"] = others =>
        {
            var pacer = new Pacer();
            bool IsDue(int i) => pacer.IsDue(null, "gps", $"a.b{i}", TimeSpan.FromSeconds(1), TimeSpan.Zero);

            // Series are known by a hash, so now and then two count as one.
            for (var (i, known) = (0, 0); known <= others; i++)
            {
                known += IsDue(i) ? 1 : 0;
            }

            return !IsDue(0);
        },
        ["signalk series checked"] = others =>
        {
            var cached = new CachedValues(new DateTime(2030, 1, 1, 0, 0, 0, DateTimeKind.Utc));
            bool IsFirst(int i) => cached.RemoveFrom(new Delta(OldDepth(i)));
            for (var (i, known) = (0, 0); known <= others; i++)
            {
                known += IsFirst(i) ? 1 : 0;
            }

            return !IsFirst(0);
        },
        ["techsas frames"] = others =>
        {
            var sampler = new Sampler(null, Assert.Fail);
            List<Sample> samples = [.. Enumerable.Range(0, others + 1).Append(0).Select(i => sampler.Take(Sentence(new Source($"e{i}", "peer"))))];
            return ReferenceEquals(samples[0].Description, samples[^1].Description);
        },
        ["rest clients"] = others =>
        {
            using var mailbox = new Mailbox(Assert.Fail, new FakeTimeProvider());
            Assert.True(mailbox.WriteAsync(Batch(1), CancellationToken.None).AsTask().IsCompletedSuccessfully);
            Assert.All(Enumerable.Range(0, others + 1), client => Assert.Single(mailbox.Fetch($"{client}")));
            return mailbox.Fetch("0") is [];
        },
    };

    [Theory]
    [InlineData("readings", 1024)]
    [InlineData("decoders", 256)]
    [InlineData("epochs", 64)]
    [InlineData("recorded sources", 1024)]
    [InlineData("nats sources", 65_536)]
    [InlineData("nats subjects", 16_384)]
    [InlineData("nats batches delivered", 65_536)]
    [InlineData("signalk series spaced out", 16_384)]
    [InlineData("signalk series checked", 16_384)]
    [InlineData("techsas frames", 512)]
    [InlineData("rest clients", 256)]
    public void The_latest_are_remembered_and_no_more_than_twice_as_many(string what, int latest) =>
        Assert.Equal((true, false), (Tables[what](latest - 1), Tables[what](2 * latest)));

    [Fact]
    public async Task What_no_rest_client_fetches_is_kept_for_a_mebibyte_and_a_minute()
    {
        var (clock, dropped) = (new FakeTimeProvider(), new List<string>());
        using var mailbox = new Mailbox(dropped.Add, clock);

        await mailbox.WriteAsync(Batch(100, size: 100_000), CancellationToken.None);
        Assert.Equal(90, dropped.Count);
        clock.Advance(TimeSpan.FromSeconds(61));

        Assert.Empty(mailbox.Fetch("client"));
        Assert.Equal(Enumerable.Repeat("not-fetched", 100), dropped);
    }

    [Fact]
    public void Without_a_spool_16_MiB_wait_for_a_stream()
    {
        var lost = 0;
        using var backlog = new MemoryBacklog((_, count) => lost += count);
        var parcel = new Parcel("s", 1, [], new byte[1_000_000]);

        Enumerable.Repeat(parcel, 160).ToList().ForEach(backlog.Force);

        Assert.Equal(160 - 16, lost);
    }

    [Theory]
    [InlineData(1000, 18, 1000)]
    [InlineData(1000, 1024, 60)]
    [InlineData(4096, 2, 4096)]
    public void A_nats_batch_ends_at_its_count_or_at_60_KiB(int batch, int size, int count)
    {
        List<Parcel> parcels = [];
        var packer = new Packer(new NatsOptions { Url = ["localhost"], Batch = batch }, parcels.Add, (reason, _) => Assert.Fail(reason));

        foreach (var message in Batch((10 * count) + 1, size))
        {
            packer.Add(message);
        }

        Assert.Equal(Enumerable.Repeat(count, 10), parcels.Select(parcel => parcel.Count));
    }

    [Theory]
    [InlineData(256 * 1024, 12 * 1024, null)]
    [InlineData((256 * 1024) + 1, 0, "too-long")]
    [InlineData(1, (12 * 1024) + 1, "too-long")]
    public void A_nats_message_and_its_tags_have_a_largest_size(int bytes, int tags, string expected)
    {
        string dropped = null;

        new Packer(new NatsOptions { Url = ["localhost"] }, _ => { }, (reason, _) => dropped = reason).Add(Sentence(Gps) with { Bytes = new byte[bytes], Tags = new(new byte[tags]) });

        Assert.Equal(expected, dropped);
    }

    // A message is forgotten when four later ones share its slots, of 65,536 such fours. By Poisson, that is 4.0 and 127 in 100,000.
    [Theory]
    [InlineData(12_000, 0, 10)]
    [InlineData(30_000, 50, 150)]
    public void A_dedupe_misses_a_copy_as_seldom_as_stated(int between, int least, int most)
    {
        const int Rounds = 2;
        var prints = Enumerable.Range(0, between + (Rounds * 100_000)).Select(i => Fingerprint.Of(Wire.Bytes($"13u?etPv2;0n:dDPwUM1U{i:D7}"))).ToArray();
        var (deliveries, missed) = (new Deliveries(TimeSpan.FromDays(1)), 0);

        for (var i = 0; i < prints.Length; i++)
        {
            var now = TimeSpan.FromTicks(i);
            deliveries.SlotFor(prints[i], now) = new Delivery(prints[i], 0, new Moment(now, default));
            missed += i >= between && deliveries.SlotFor(prints[i - between], now).Fingerprint != prints[i - between] ? 1 : 0;
        }

        Assert.InRange(missed, Rounds * least, Rounds * most);
    }

    [Fact]
    public void The_largest_message_that_is_recorded_reads_back()
    {
        const int Largest = (1 << 20) - 510;
        var bytes = new ArrayBufferWriter<byte>();
        var writer = new RecordingWriter(bytes);

        writer.WriteHeader();
        writer.Write(Batch(1, Largest).First);

        Assert.Equal((true, false), (RecordingWriter.Fits(Batch(1, Largest).First), RecordingWriter.Fits(Batch(1, Largest + 1).First)));
        Assert.Equal(Largest, Assert.Single(Recorded.Of(bytes.WrittenSpan.ToArray()).Frames).Length);
    }

    [Theory]
    [InlineData(1, 8192, null)]
    [InlineData(1, 8193, "peer sent a line that is too long")]
    [InlineData(16, 1024, null)]
    [InlineData(29, 565, "peer sent too many headers")]
    public async Task A_header_has_8_KiB_and_all_have_16(int lines, int size, string failure)
    {
        using var stream = new MemoryStream(Wire.Bytes(string.Concat(Enumerable.Repeat("A: ".PadRight(size - 2, 'b') + "\r\n", lines)) + "\r\n"));

        var thrown = await Xunit.Record.ExceptionAsync(() => Headers.ReadAsync(new WireReader(stream, "peer"), TestContext.Current.CancellationToken));

        Assert.Equal(failure, thrown?.Message);
    }

    private static byte[] OldDepth(int vessel) => Wire.Bytes(
        $$"""{"context":"vessels.{{vessel}}","updates":[{"timestamp":"2020-01-01T00:00:00Z","values":[{"path":"environment.depth.belowTransducer","value":1}]}]}""");

    private static Message Sentence(Source source) => new() { Bytes = "$HEHDT,87.0,T*10\r\n"u8, Protocol = Nmea, Source = source };

    private static MessageBatch Batch(int count, int size = 18)
    {
        var (batch, bytes) = (new MessageBatch(), Wire.Bytes(new string('x', size)));
        for (var i = 0; i < count; i++)
        {
            batch.Add(Sentence(Gps) with { Bytes = bytes });
        }

        return batch;
    }
}
