using System.Buffers;
using System.IO.Compression;
using Marine.Plugins.Nats;
using Marine.Plugins.Nats.Parcels;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Tests.Nats;

public class ParcelTests
{
    private const string Heading = "$HEHDT,87.0,T*10\r\n";
    private const string Depth = "$SDDPT,12.5,0.3*62\r\n";

    private static readonly DateTime Noon = new(2025, 6, 15, 12, 0, 0, DateTimeKind.Utc);
    private static readonly NatsOptions Aurora = new() { Url = ["localhost"], Vessel = "aurora" };
    private static readonly Source Gps = new("gps", "/dev/ttyUSB0");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Sources_times_and_tags_survive_and_vessels_stay_apart(bool compress)
    {
        var radio = new Source("radio", "UDP port 1");
        (string, Source)[] sent = [(Heading, Gps), (Depth, radio.ForSender("10.0.0.1:5")), (Depth, radio.ForSender("10.0.0.1:6")), (Heading, Gps)];

        var got = new Shore().Take(Pack(Aurora with { Compress = compress }, sent)).Take(Pack(Aurora with { Vessel = "borealis" }, sent)).Messages;

        Assert.Equal([Heading, Depth, Depth, Heading], got[..4].Select(message => message.Frame));
        Assert.Equal([Noon, Noon.AddSeconds(-1), Noon.AddSeconds(-2), Noon.AddSeconds(-3)], got[..4].Select(message => message.Time));
        Assert.Equal(["0", "1", "2", "3"], got[..4].Select(message => message.After));
        Assert.Equal(("aurora/gps: /dev/ttyUSB0", "aurora", "borealis"), (got[0].Source.Peer, got[1].Source.Vessel, got[5].Source.Vessel));
        Assert.Equal(6, got.Select(message => message.Source).Distinct().Count());
        Assert.Same(got[1].Source.Machine, got[2].Source.Machine);
    }

    [Fact]
    public void A_change_of_subject_ends_a_batch_so_that_order_is_kept()
    {
        var parcels = Pack(Aurora with { Subject = NameTemplate.Parse("f.{vessel}.{type}", null) }, (Heading, Gps), (Heading, Gps), (Depth, Gps), (Heading, Gps.Aboard("a.*>")));

        Assert.Equal([("f.aurora.HDT", Heading + Heading), ("f.aurora.DPT", Depth), ("f.a___.HDT", Heading)], parcels.Select(parcel => (parcel.Subject, Wire.Text(parcel.Payload))));
    }

    [Fact]
    public void A_ships_reports_keep_to_one_partition_and_its_fragments_to_one_batch()
    {
        var options = Aurora with { Subject = NameTemplate.Parse("f.{partition}", null), Partitions = 4, PartitionBy = PartitionKey.Mmsi, Batch = 2 };
        var ships = Enumerable.Range(211000001, 4).Select(mmsi => (string[])[Radio.Sentence(Radio.Position(mmsi)), .. Radio.Sentences(Radio.Named(mmsi, "A"))]).ToList();

        var parcels = Pack(options, [.. ships.SelectMany(lines => lines).Select(line => (line + "\r\n", Gps))]);

        Assert.Equal(ships.Select(lines => Wire.Lines(lines)).Order(), parcels.Select(parcel => Wire.Text(parcel.Payload)).Order());
        Assert.Equal(4, parcels.DistinctBy(parcel => parcel.Subject).Count());
    }

    [Fact]
    public void Partitions_follow_the_published_FNV_vector() => Assert.Equal((int)(0xBF9CF968 % 251), Packer.PartitionOf("foobar"u8, 251));

    [Fact]
    public void A_sentence_cannot_hide_behind_another() =>
        Assert.Equal([Heading, Depth], new Shore().Take(Pack(Aurora, (Heading + Depth, Gps))).Messages.Select(message => message.Frame));

    [Fact]
    public void A_bomb_and_an_oversized_payload_are_refused_and_counted()
    {
        var bomb = new byte[4096];
        Assert.True(BrotliEncoder.TryCompress(new byte[32 << 20], bomb, out var length, quality: 4, window: 24));

        var shore = new Shore().Take(new Parcel("s", 1, [], bomb[..length])).Take(null, new byte[(1 << 20) + 1]).Take(new() { ["Marine-Index"] = "%%" }, [1]).Take(Pack(Aurora, (Depth, Gps)));

        Assert.Equal(["too-long", "too-long", "malformed"], shore.Dropped);
        Assert.Equal(Depth, shore.Messages.Single().Frame);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_mangled_parcel_is_delivered_or_counted(bool compress)
    {
        var (random, shore) = (new Random(1), new Shore());
        var sound = Pack(Aurora with { Compress = compress }, (Heading, Gps), (Depth, Gps)).Single();
        for (var i = 0; i < 3000; i++)
        {
            var bytes = (compress ? sound.Payload : sound.Index)[..^random.Next(2)];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var before = shore.Messages.Count + shore.Dropped.Count;

            shore.Take(compress ? sound with { Payload = bytes } : sound with { Index = bytes });

            Assert.True(shore.Messages.Count + shore.Dropped.Count > before);
        }
    }

    private static List<Parcel> Pack(NatsOptions options, params (string Frame, Source Source)[] messages)
    {
        List<Parcel> parcels = [];
        var (packer, protocol) = (new Packer(options, parcels.Add, (reason, _) => Assert.Fail(reason)), new Hub().FindProtocol("nmea0183"));
        foreach (var (i, (frame, source)) in messages.Index())
        {
            var tags = new ArrayBufferWriter<byte>();
            Tags.Write(tags, Tags.After, Wire.Bytes($"{i}"));
            packer.Add(new Message { Bytes = Wire.Bytes(frame), Protocol = protocol, Source = source, Time = Noon.AddSeconds(-i), Tags = new(tags.WrittenSpan) });
        }

        packer.Flush();
        return parcels;
    }
}
