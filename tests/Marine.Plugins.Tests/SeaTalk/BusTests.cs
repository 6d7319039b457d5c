using System.Collections.Concurrent;
using Marine.Plugins.SeaTalk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.SeaTalk;

public class BusTests
{
    [Theory]
    [InlineData(Parity.Space)]
    [InlineData(Parity.Odd)]
    public async Task Only_the_command_byte_has_the_ninth_bit_and_the_echo_is_not_routed(Parity marking)
    {
        var bus = new SimulatedBus(marking);

        await bus.SendAsync();

        Assert.Equal(["*86 11 00 FF"], bus.Sent);
        Assert.Empty(bus.Framed);
        Assert.Empty(bus.Drops);
    }

    [Fact]
    public async Task A_collision_is_followed_by_the_whole_datagram_again()
    {
        var bus = new SimulatedBus();
        await bus.SendAsync();

        bus.Collisions = 2;
        await bus.SendAsync();

        Assert.Equal(Enumerable.Repeat("*86 11 00 FF", 1 + 3), bus.Sent);
        Assert.Empty(bus.Framed);
        Assert.Equal(["collision", "collision"], bus.Drops);
    }

    [Fact]
    public async Task Resending_has_a_bound()
    {
        var bus = new SimulatedBus { Collisions = 100 };

        await bus.SendAsync(datagrams: ["8556104216201700E8", "820527D848B706F9"]);

        // The name is of no use without its guidance, and could turn the boat to the old bearing.
        Assert.Equal(Enumerable.Repeat("*85", 5), bus.Sent.Select(sent => sent[..3]));
        Assert.Contains("too-many-collisions", bus.Drops);
    }

    [Fact]
    public async Task Late_bytes_of_another_talker_do_not_make_a_keystroke_go_twice()
    {
        var bus = new SimulatedBus { Late = [0x41, 0x00] };

        await bus.SendAsync();

        Assert.Single(bus.Sent);
    }

    [Fact]
    public async Task An_interface_that_has_never_echoed_sends_a_keystroke_once_and_framing_resumes_at_a_command()
    {
        var bus = new SimulatedBus { Echoes = false, Late = [0xFF, 0, 0x20, 0x01] };

        await bus.SendAsync();
        bus.Hear(0x41, 0x00, 0xFF, 0, 0x99, 0, 3);

        Assert.Single(bus.Sent);
        Assert.Equal(new byte[] { 0xFF, 0, 0x99, 0, 3 }, bus.Framed.ToArray());
    }

    [Fact]
    public async Task With_no_echo_a_keystroke_is_not_sent_twice()
    {
        var bus = new SimulatedBus { Echoes = false };

        await bus.SendAsync();

        Assert.Single(bus.Sent);
        Assert.Equal(["no-echo"], bus.Drops);
    }

    [Fact]
    public async Task Another_talker_is_heard_out_even_across_an_adapters_delay()
    {
        var bus = new SimulatedBus();
        bus.Hear(0xFF, 0, 0x20, 0x01);

        await bus.SendAsync(elapsed =>
        {
            if (elapsed == 20)
            {
                bus.Hear(0x41, 0);
            }
        });

        Assert.InRange(bus.SentAt.Single(), 20 + 4.5, double.MaxValue);
        Assert.Equal(new byte[] { 0xFF, 0, 0x20, 0x01, 0x41, 0 }, bus.Framed.ToArray());
    }

    [Fact]
    public async Task A_bus_that_never_falls_idle_is_given_up_on()
    {
        var bus = new SimulatedBus();

        await bus.SendAsync(_ => bus.Hear(0));

        Assert.Empty(bus.Sent);
        Assert.Equal(["bus-busy"], bus.Drops);
    }

    /// <summary>A wire on which every talker pulls down, and a UART that marks what it hears by whatever parity it has at the time.</summary>
    private sealed class SimulatedBus : ISerialLine
    {
        private readonly FakeTimeProvider _clock = new();
        private readonly SeaTalkProtocol _protocol;
        private readonly Session _session;

        public SimulatedBus(Parity marking = Parity.Space)
        {
            _protocol = new SeaTalkProtocol(new() { Marking = marking }, _clock);
            _session = _protocol.CreateSession(new SessionContext("bus", output: null) { Line = this, Drop = Drops.Enqueue });
        }

        public LineSettings Settings => _protocol.UsualLine;

        public int Collisions { get; set; }

        /// <summary>What the adapter delivers just as a send starts.</summary>
        public byte[] Late { get; init; } = [];

        public bool Echoes { get; init; } = true;

        public List<string> Sent { get; } = [];

        public List<double> SentAt { get; } = [];

        public ConcurrentQueue<byte> Framed { get; } = new();

        public ConcurrentQueue<string> Drops { get; } = new();

        public void Hear(params byte[] bytes) => Array.ForEach(_session.Receive(bytes).ToArray(), Framed.Enqueue);

        /// <summary>Sends a keystroke, and lets time pass a millisecond at a go until that is over.</summary>
        public async Task SendAsync(Action<int> eachMillisecond = null, string[] datagrams = null)
        {
            var messages = new MessageBatch();
            foreach (var datagram in datagrams ?? ["861100FF"])
            {
                messages.Add(new Message { Bytes = Convert.FromHexString(datagram), Protocol = _protocol, Source = new Source("plotter", "test") });
            }

            // With no synchronization context, each timer's continuation runs inside Advance, so time cannot run ahead of the session.
            await Task.Run(async () =>
            {
                var sending = _session.WriteAsync(messages, CancellationToken.None).AsTask();
                for (var elapsed = 1; !sending.IsCompleted && elapsed < 5000; elapsed++)
                {
                    _clock.Advance(TimeSpan.FromMilliseconds(1));
                    eachMillisecond?.Invoke(elapsed);
                }

                await sending.WaitAsync(Wait.Deadline);
            });
        }

        Task ISerialLine.SendAsync(IReadOnlyList<(ReadOnlyMemory<byte> Bytes, LineSettings Settings)> pieces, CancellationToken cancellationToken)
        {
            var characters = pieces.SelectMany(piece => piece.Bytes.ToArray().Select(value => (Value: value, Ninth: piece.Settings.Parity switch
            {
                Parity.Odd => int.IsEvenInteger(byte.PopCount(value)),
                Parity.Even => int.IsOddInteger(byte.PopCount(value)),
                var stuck => stuck == Parity.Mark,
            }))).ToList();
            Sent.Add(string.Join(' ', characters.Select(character => $"{(character.Ninth ? "*" : "")}{character.Value:X2}")));
            SentAt.Add((_clock.GetUtcNow() - _clock.Start).TotalMilliseconds);
            var collides = Collisions-- > 0;
            if (Late is [_, ..])
            {
                Hear(Late);
            }

            foreach (var (value, _) in Echoes ? characters : [])
            {
                var heard = (byte)(collides ? value & 0xFE : value);
                Hear(heard == 0xFF ? [0xFF, 0xFF] : [heard]);
            }

            return Task.CompletedTask;
        }
    }
}
