using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Nmea0183;

public class FramerPropertyTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_cutting_of_any_bytes_gives_the_same_messages_and_counts(int seed)
    {
        var random = new Random(seed);
        string[] pieces = ["$", "!", "\\", "*", ",", "\r", "\n", "\r\n", "\0", "\u00FF", "#", " ", "GPRMC", "$GPGGA,", "!AIVDM,", "1", "A", "1F", "ABCDEF12", "s:x"];
        var bytes = Wire.Bytes(string.Concat(Enumerable.Range(0, 6000).Select(_ => random.Next(40) switch
        {
            0 or 1 or 2 => AnySentence(random),
            3 => Wire.Tag("s:x,c:1700000000"),
            4 when random.Next(20) == 0 => new string('x', random.Next(1500)),
            _ => pieces[random.Next(pieces.Length)],
        })));
        var maxLength = seed % 2 == 0 ? 1024 : 40;
        var whole = new NmeaStream(maxLength).Read(bytes).Read("", Boundary.EndOfFile);

        foreach (var longest in new[] { 1, 7, 300 })
        {
            var cut = new NmeaStream(maxLength).ReadInPieces(bytes, random, longest);

            Assert.Equal(whole.Sentences, cut.Sentences);
            Assert.Equal(whole.Drops, cut.Drops);
        }

        Assert.DoesNotContain("plugin-error", whole.Drops);
        Assert.NotEmpty(whole.Sentences);
    }

    [Fact]
    public void A_protocol_that_borrows_the_framer_judges_the_sums_itself()
    {
        var messages = new MessageBatch();

        new Deframer([new Borrower()], new Source("test", "peer"), messages, _ => { }).Read("$HEHDT,87.0,T*10\r\n"u8);

        Assert.Equal(Integrity.Wrong, messages.First.Integrity);
    }

    [Fact]
    public void Any_one_changed_byte_at_any_length_leaves_no_sentence_with_a_right_sum()
    {
        var protocol = new Hub().FindProtocol("nmea0183");
        var messages = new MessageBatch();
        for (var length = 1; length < 70; length++)
        {
            var good = Wire.Bytes(Wire.Lines(Wire.Sentence("GPTXT," + string.Concat(Enumerable.Range(0, length).Select(i => (char)('0' + (i * 7 % 43)))))));
            for (var at = 0; at < 7 + length; at++)
            {
                byte[] stream = [.. good, .. good, .. good];
                stream[good.Length + at] ^= (byte)(1 << ((at + length) % 8));
                messages.Clear();
                new Deframer([protocol], new Source("test", "peer"), messages, _ => { }).Read(stream);

                var right = 0;
                foreach (var message in messages)
                {
                    right += message.Integrity == Integrity.Right && message.Bytes[0] == '$' ? 1 : 0;
                    Assert.NotEqual(Integrity.Right, (message with { Bytes = "$GPTXT,1*00\r\n"u8 }).Integrity);
                }

                Assert.Equal(2, right);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_good_sentence_arrives_through_noise_and_scraps_and_nothing_else_does(int seed)
    {
        var random = new Random(seed);
        var good = Enumerable.Range(0, 1000).Select(_ => AnySentence(random)).ToList();
        var stream = string.Concat(good.Select(sentence => random.Next(3) switch
        {
            0 => Noise(random),
            1 => AnySentence(random) is var scrap ? scrap[..random.Next(scrap.Length - 1)] : "",
            _ => "",
        } + sentence + "\r\n"));

        var framed = new NmeaStream().ReadInPieces(Wire.Bytes(stream), random, 200);

        // A sum cut after its first digit is right one time in 256, and then the sentence is whole anyway.
        Assert.Equal(good, framed.Sentences.Where(sentence => sentence[^2] != '*'));
        Assert.False(framed.IsHolding);
    }

    [Fact]
    public void Every_public_log_passes_whole_and_in_order_however_it_is_cut()
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is unset.");
        var total = 0;
        foreach (var file in BoatLogs.All)
        {
            var bytes = File.ReadAllBytes(file);
            var log = Wire.Text(bytes);
            var whole = new NmeaStream().Read(bytes).Read("", Boundary.EndOfFile).Sentences;
            var wellFormed = BoatLogs.WellFormedIn(log);

            Assert.Equal((file, null), (file, BoatLogs.FirstMissing(wellFormed, whole)));
            Assert.All(whole.Except(wellFormed), other => Assert.Contains(other, log, StringComparison.Ordinal));
            Assert.All([1, 13, 4096], longest => Assert.Equal(whole, new NmeaStream().ReadInPieces(bytes, new Random(longest), longest).Sentences));
            total += wellFormed.Count;
        }

        Assert.InRange(total, 15_000, int.MaxValue);
    }

    private static string AnySentence(Random random)
    {
        var fields = Enumerable.Range(0, random.Next(1, 12)).Select(_ => random.GetString("0123456789.-NSEW", random.Next(7)));
        return Wire.Sentence($"{random.GetString("ABCDGHIMNPRSVW", 5)},{string.Join(',', fields)}", random.Next(5) == 0 ? '!' : '$');
    }

    private static string Noise(Random random)
    {
        var bytes = new byte[random.Next(300)];
        random.NextBytes(bytes);
        return Wire.Text(bytes);
    }

    [Protocol("borrower")]
    private sealed class Borrower : Protocol
    {
        public override IFramer CreateFramer() => new Hub().FindProtocol("nmea0183").CreateFramer();

        public override Integrity Verify(ReadOnlySpan<byte> frame) => Integrity.Wrong;
    }
}
