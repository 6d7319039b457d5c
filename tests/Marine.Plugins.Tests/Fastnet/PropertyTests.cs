using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Fastnet;

public class PropertyTests
{
    [Fact]
    public void Any_cutting_of_frames_and_noise_gives_the_same_frames_and_drops()
    {
        var random = new Random(1);
        var sent = Enumerable.Range(0, 3000).Select(_ => Bus.Frame(Items(random, random.Next(1, 6)))).ToList();
        var stream = Bus.Bytes(string.Concat(sent.Select(frame => frame + (random.Next(4) switch { 0 => frame[^2..], 1 => Noise(random, random.Next(30)), _ => "" }))));

        var whole = new Bus().Read(stream, Boundary.EndOfFile);

        Assert.Null(BoatLogs.FirstMissing(sent, whole.Frames));
        Assert.All([1, 7, 300], longest =>
        {
            var cut = new Bus().ReadInPieces(stream, random, longest);
            Assert.Equal(whole.Frames, cut.Frames);
            Assert.Equal(whole.Drops, cut.Drops);
        });
    }

    [Fact]
    public void Noise_never_throws_and_gives_only_frames_whose_sums_hold()
    {
        var random = new Random(2);
        var bus = new Bus();
        for (var i = 0; i < 5000; i++)
        {
            var noise = i % 2 == 0 ? Bus.Bytes(Noise(random, 100)) : random.GetItems<byte>([0, 1, 0xFF, 0xFE], 100);
            bus.Read(noise, (Boundary)random.Next(5));
            _ = (Bus.Protocol.TypeOf(noise.AsSpan(0, i % 12)), Bus.Protocol.VariantOf(noise), Bus.Protocol.SubjectOf(noise), Bus.Protocol.RoleOf(noise.AsSpan(0, i % 12)));
        }

        Assert.DoesNotContain("plugin-error", bus.Drops);
        Assert.All(bus.Frames, frame => Assert.Equal(Integrity.Right, Bus.Protocol.Verify(Bus.Bytes(frame))));
    }

    [Fact]
    public void A_random_payload_is_dropped_with_no_reading_or_else_decodes()
    {
        var random = new Random(3);
        for (var i = 0; i < 20_000; i++)
        {
            var frame = Bus.Frame((i % 4 == 0 ? "47" : "") + Noise(random, random.Next(24)), i % 2 == 0 ? 3 : 1);
            Assert.True(Bus.TryDecode(frame, out var record) is null || record.Readings.Span.IsEmpty, frame);
        }
    }

    [Fact]
    public void Any_channel_in_any_format_that_decodes_goes_back_to_its_bytes()
    {
        var random = new Random(4);
        var decoded = 0;
        for (var i = 0; i < 50_000; i++)
        {
            var frame = Bus.Frame(Items(random, 1));
            if (Bus.TryDecode(frame, out var record) is null)
            {
                Assert.Equal(frame, Bus.Encode(record));
                decoded++;
            }
        }

        Assert.InRange(decoded, 40_000, 50_000);
    }

    private static string Noise(Random random, int length) => random.GetHexString(2 * length);

    private static string Items(Random random, int count) => string.Concat(Enumerable.Range(0, count).Select(_ =>
    {
        var format = random.Next(256);
        return $"{random.Next(0xFD):X2}{format:X2}{Noise(random, (format & 15) is 1 or 2 or 3 or 8 ? 2 : 4)}";
    }));
}
