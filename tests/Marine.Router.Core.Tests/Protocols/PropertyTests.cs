using Marine.Router.Fuzz;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Tests.Protocols;

/// <summary>What holds of every protocol in the catalogue, in each of its forms.</summary>
public class PropertyTests
{
    public static TheoryData<string> Protocols => [.. Host.Protocols.Select(protocol => protocol.Name)];

    public static TheoryData<string> Targets => [.. Target.All.Select(target => target.Name)];

    [Theory]
    [MemberData(nameof(Protocols))]
    public void Any_cutting_of_sound_or_damaged_bytes_gives_the_same_messages(string name)
    {
        var random = new Random(1);
        foreach (var (form, stream) in StreamsOf(name))
        {
            Assert.Equal(Samples.Of(Host.Find(name)).Count, Laws.CuttingChangesNothing(form, stream, random).Count);
            for (var round = 0; round < 20; round++)
            {
                Laws.TraitsAreAnswered(Laws.CuttingChangesNothing(form, Damage(stream, random), random));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void The_framer_finds_the_next_good_frame_after_any_noise(string name)
    {
        var random = new Random(2);
        foreach (var (form, stream) in StreamsOf(name))
        {
            // Noise may run into the first frame. A text protocol's is ended by the end of its line.
            var good = Reception.Of(form, stream).Frames[1..];
            foreach (var noise in Noise.StartsOf(form).Select(start => Noise.RunOf(start, random.Next(1, 300))).Concat(Enumerable.Range(0, 20).Select(_ => RandomBytes(random, 300))))
            {
                Assert.Equal(good, Reception.Of(form, [.. noise, .. stream]).Frames.TakeLast(good.Count));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void Noise_leaves_no_more_than_a_bounded_amount_behind(string name)
    {
        var (random, protocol, record) = (new Random(3), Host.Find(name), new Sdk.Records.Record());
        var (reception, decoders, stream) = (new Reception(protocol), new Decoders(), StreamsOf(name).First().Stream);
        var starts = Noise.StartsOf(protocol);
        for (var sent = 0; sent < 3_000_000; reception.Messages.Clear())
        {
            var noise = random.Next(3) switch { 0 => RandomBytes(random, 20_000), 1 => Noise.RunOf(starts[random.Next(starts.Count)], 20_000), _ => Damage(stream, random) };
            reception.Stream.Read(noise);
            sent += noise.Length;
            foreach (var message in reception.Messages)
            {
                decoders.Decode(message, record);
            }
        }

        Assert.InRange(Footprint.Of([reception, decoders], except: typeof(Protocol)), 1, 2_000_000);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void Decode_and_encode_agree_and_every_conversion_is_well_formed(string name)
    {
        var samples = Samples.Of(Host.Find(name));

        Laws.ConversionsAreWellFormed(samples);
        Assert.InRange(Laws.DecodeAndEncodeAgree(samples), samples.Count / 2, samples.Count);
    }

    [Theory]
    [MemberData(nameof(Targets))]
    public void What_the_fuzzer_starts_from_and_has_found_breaks_no_law(string name)
    {
        var (target, finds) = (Target.All.Single(target => target.Name == name), Path.Combine(Samples.Folder, "Finds", name));
        var seeds = target.Seeds().ToList();

        Assert.NotEmpty(seeds);
        Assert.All(seeds.Where((_, i) => i % (1 + (seeds.Count / 20)) == 0), target.Try);
        Assert.All(Directory.Exists(finds) ? Directory.GetFiles(finds) : [], find => target.Try(File.ReadAllBytes(find)));
    }

    private static IEnumerable<(Protocol Form, byte[] Stream)> StreamsOf(string name)
    {
        Assert.True(Samples.Of(Host.Find(name)).Count > 1, $"Nothing converts to {name}; put a few of its messages in {Samples.Folder}/Seeds/{name}.txt.");
        return Form.AllOf(Host.Find(name)).Where(form => form.IsMarked).Select(form => (form.Protocol, Transmission.Of(form.Protocol, Samples.Of(Host.Find(name)))));
    }

    private static byte[] RandomBytes(Random random, int most)
    {
        var bytes = new byte[random.Next(1, most)];
        random.NextBytes(bytes);
        return bytes;
    }

    /// <summary>Loses, changes and repeats about one byte in a hundred.</summary>
    private static byte[] Damage(byte[] stream, Random random) =>
        [.. stream.SelectMany(value => random.Next(300) switch { 0 => [], 1 => [(byte)random.Next(256)], 2 => [value, stream[random.Next(stream.Length)]], _ => new[] { value } })];
}
