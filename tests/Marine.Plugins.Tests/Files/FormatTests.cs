using System.Buffers;
using Marine.Plugins.Files.Recordings;
using Marine.Plugins.Files.Replaying;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Tests.Files;

// The fixture was put together from docs/recordings.md, apart from the writer. It must never change.
public class FormatTests
{
    private const string Heading = "$HEHDT,87.0,T*10\r\n";
    private const string Depth = "$SDDPT,12.5,0.3*62\r\n";

    private static readonly byte[] Fixture = File.ReadAllBytes(Recorded.Fixture);
    private static readonly string[] Frames = [Heading, "\x20\x01\xC0\0", Depth, "\x20\x01\xDB\0"];
    private static readonly DateTime Start = new(2023, 11, 14, 22, 13, 20, DateTimeKind.Utc);

    private readonly Hub _hub = new();

    [Fact]
    public void A_version_1_recording_opens_whole()
    {
        var recorded = Recorded.In(Recorded.Fixture);

        Assert.Equal(Frames, recorded.Frames);
        Assert.Equal(
            [
                "2023-11-14T22:13:20.0000000Z 5 compass /dev/ttyUSB0 nmea0183",
                "2023-11-14T22:13:20.2500000Z 5.25 bus /dev/ttyUSB1 seatalk",
                "2023-11-14T22:13:21.5000000Z 6.5 wifi 192.0.2.7:4000 nmea0183",
                "2023-11-14T22:13:22.0000000Z 7 bus /dev/ttyUSB1 seatalk",
            ],
            recorded.Origins);
        Assert.Empty(recorded.Skipped);
    }

    [Fact]
    public void The_writer_gives_the_documented_bytes()
    {
        var (compass, bus, wifi) = (new Source("compass", "/dev/ttyUSB0"), new Source("bus", "/dev/ttyUSB1"), new Source("wifi", "port").ForSender("192.0.2.7:4000"));
        var (bytes, tags) = (new ArrayBufferWriter<byte>(), new ArrayBufferWriter<byte>());
        Tags.Write(tags, Tags.Before, "mast\e[2J "u8);
        var writer = new RecordingWriter(bytes);

        writer.WriteHeader();
        writer.Write(At(0, compass, "nmea0183", Frames[0]));
        writer.Write(At(250, bus, "seatalk", Frames[1]));
        writer.Write(At(1500, wifi, "nmea0183", Frames[2]) with { Tags = new(tags.WrittenSpan) });
        writer.Write(At(2000, bus, "seatalk", Frames[3]));

        Assert.Equal(Fixture, bytes.WrittenSpan.ToArray());
    }

    [Fact]
    public void Cut_anywhere_it_gives_every_message_before_the_cut()
    {
        // The header and three sources are the other records. Each record has two edges, and is whole before its second.
        var edges = Fixture.Index().Where(item => item.Item == 0xC0).Select(item => item.Index).ToList();
        int[] ends = [edges[5], edges[9], edges[13], edges[15]];

        Assert.All(Enumerable.Range(0, Fixture.Length), length =>
            Assert.Equal(Frames.Take(ends.Count(end => end <= length)), Recorded.Of(Fixture[..length]).Frames));
    }

    [Fact]
    public void Any_one_damaged_byte_is_counted_and_costs_at_most_its_own_message()
    {
        foreach (var (at, value) in Enumerable.Range(0, Fixture.Length).SelectMany(at => new[] { 0, 0xC0, 0xDB, Fixture[at] ^ 1 }.Select(value => (at, (byte)value))))
        {
            var recorded = Recorded.Of([.. Fixture[..at], value, .. Fixture[(at + 1)..]]);

            Assert.Empty(recorded.Frames.Except(Frames));
            Assert.InRange(recorded.Frames.Count, 3, 4);
            Assert.True(recorded.Frames.Count == 4 || recorded.Skipped.Count > 0);
        }
    }

    [Fact]
    public void Recordings_joined_by_a_long_run_of_zeros_both_read() =>
        Assert.Equal([.. Frames, .. Frames], Recorded.Of([.. Fixture, .. new byte[3 << 20], .. Fixture]).Frames);

    [Fact]
    public void A_payload_that_holds_records_is_never_taken_for_them()
    {
        var bytes = new ArrayBufferWriter<byte>();
        new RecordingWriter(bytes).Write(At(0, new Source("a", "b"), "seatalk", Wire.Text(Fixture)));

        Assert.Empty(Recorded.Of(bytes.WrittenSpan[..^8].ToArray()).Frames);
    }

    [Fact]
    public void A_later_version_is_refused_by_its_number()
    {
        var refusal = Assert.Throws<PermanentFailureException>(() => Recorded.Of([.. Convert.FromHexString("C04D5245430D0A1A02001E4A8E0DC0"), .. Fixture[15..]]));

        Assert.Contains("version 2, and this router reads up to version 1", refusal.Message);
    }

    [Theory]
    [InlineData(SourceTraits.None, new[] { 0, 1, 3, 3, 4.0 })]
    [InlineData(SourceTraits.Batch, new[] { 0, 10, 10, 20, 30.0 })]
    internal void Live_messages_keep_their_pace_through_a_jump_of_the_date_and_a_restart(SourceTraits traits, double[] expected)
    {
        var pace = new RecordedPace();
        (int File, double Date, double Steady)[] messages = [(1, 0, 20), (1, 10, 21), (1, 1.7e9, 23), (2, 1.7e9 + 10, 9), (2, 1.7e9 + 20, 10)];

        var places = messages.Select(message => pace.TimeOf(
            new Entry
            {
                Time = DateTime.UnixEpoch.AddSeconds(message.Date),
                Received = TimeSpan.FromSeconds(message.Steady),
                Source = new(1, traits, "", ""),
                Protocol = "",
                Tags = default,
                Bytes = default,
            },
            message.File).TotalSeconds);

        Assert.Equal(expected, places.ToArray());
    }

    private Message At(int milliseconds, Source source, string protocol, string frame) => new()
    {
        Bytes = Wire.Bytes(frame),
        Protocol = _hub.FindProtocol(protocol),
        Source = source,
        Time = Start.AddMilliseconds(milliseconds),
        Received = TimeSpan.FromMilliseconds(5000 + milliseconds),
    };
}
