using System.Numerics;
using Marine.Plugins.Sedap;
using Marine.Plugins.Sedap.Conversion;
using Marine.Plugins.Sedap.Link;
using Marine.Plugins.Sedap.Messages;
using Marine.Plugins.Sedap.Security;
using Marine.Plugins.Sedap.Wire;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.Sedap;

/// <summary>The figures of docs/limits.md.</summary>
public class LimitTests
{
    [Fact]
    public void Eight_key_messages_may_wait()
    {
        var worker = new KeyWorker(null, Assert.Fail, new FakeTimeProvider(), null);

        var reasons = Enumerable.Range(0, 80).Select(_ => worker.Offer(new Line("KEYEXCHANGE;02;;HQ;;;;;0;2")).Reason);

        Assert.Equal([.. new string[8], .. Enumerable.Repeat("bad-key-exchange", 72)], reasons);
    }

    // Each is the prime nearest to its power of two.
    [Theory]
    [InlineData(1023, -361, false)]
    [InlineData(1023, 1155, true)]
    [InlineData(4096, 1761, false)]
    public void A_prime_has_1024_to_4096_bits(int power, int offset, bool isTaken)
    {
        var prime = Convert.ToHexString((BigInteger.Pow(2, power) + offset).ToByteArray(isUnsigned: true, isBigEndian: true));

        Assert.Equal(isTaken ? null : "its modulus is not a prime of 1024 to 4096 bits", Xunit.Record.Exception(() => KeyPairs.ForDh(prime, "02"))?.Message);
    }

    [Theory]
    [InlineData(61_000, 1)]
    [InlineData(61_001, 0)]
    public void A_message_is_kept_for_a_resend_for_61_seconds(int milliseconds, int count)
    {
        var (clock, resent) = (new FakeTimeProvider(), new List<Line>());
        using var outbox = new Outbox(3, resent.Add, Assert.Fail, clock);
        outbox.Add(new Line("METEO;01;;ORKA"));

        clock.Advance(TimeSpan.FromMilliseconds(milliseconds));
        outbox.Resend(new Line("RESEND;01;;HQ;;;;ORKA;METEO;01"));

        Assert.Equal(count, resent.Count);
    }

    [Fact]
    public void A_line_on_the_wire_may_have_192_KiB()
    {
        var (gauge, dropped) = (new Gauge(), new List<string>());
        var stream = new Deframer([gauge], new Source("link", "peer"), new MessageBatch(), dropped.Add);

        stream.Read(Wire.Bytes($"{new string('A', (192 * 1024) + 1)}\n{new string('A', 192 * 1024)}\n"));

        Assert.Equal([192 * 1024], gauge.Lengths);
        Assert.Equal(["too-long"], dropped);
    }

    [Fact]
    public void The_names_of_50000_ships_are_remembered()
    {
        var hub = new Hub(new SedapProtocol(new(), null));
        var (ships, contacts) = (new FromAis(hub), new MessageBatch());
        void Hear(int mmsi, bool isPosition)
        {
            var record = new Marine.Router.Sdk.Records.Record { Type = isPosition ? "1" : "5" };
            record.Fields.Add("mmsi", mmsi);
            record.Fields.Add("shipname", isPosition ? null : "ALPHA");
            record.Readings[Marine.Router.Sdk.Records.Reading.Position] = isPosition ? Marine.Router.Sdk.Records.Readings.Position(54, 10) : default;
            ships.Convert(record, new Message { Bytes = [], Protocol = hub.FindProtocol("ais"), Source = new Source("ais", "peer") }, new Emitter(contacts));
        }

        Enumerable.Range(1, 50_001).ToList().ForEach(mmsi => Hear(mmsi, isPosition: false));
        Hear(50_000, isPosition: true);
        Hear(50_001, isPosition: true);

        Assert.Equal([true, false], Wire.Text(contacts.Bytes.Span).TrimEnd().Split('\n').Select(line => line.Contains("ALPHA")));
    }

    /// <summary>Measures the lines that get as far as being deciphered.</summary>
    [Protocol("gauge", Framing = Framing.Text)]
    private sealed class Gauge : Protocol, IReceiver
    {
        public List<int> Lengths { get; } = [];

        public override IFramer CreateFramer() => new TextFramer(new Arrivals(this), isLive: false);

        public override Label TypeOf(ReadOnlySpan<byte> frame) => default;

        public Verdict Receive(Line wire, out Line plain)
        {
            Lengths.Add((plain = wire).Text.Length);
            return Verdict.Consumed;
        }
    }
}
