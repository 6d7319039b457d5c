using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.Probe;

/// <summary>A wire with a talker on it, and a UART that samples it bit by bit at whatever it is set to. Reading moves the clock.</summary>
/// <param name="baud">The talker's rate.</param>
/// <param name="burst">The levels that the talker sends in a given second, from its start. The line then idles high.</param>
internal sealed class Uart(int baud, Func<int, bool[]> burst) : ISerialPorts, ISerialPort
{
    private const double Step = 0.02;

    private readonly Dictionary<int, bool[]> _seconds = [];
    private readonly Queue<byte> _received = [];
    private LineSettings _line;
    private double _now = 0.013;
    private double _next = 0.013;

    public FakeTimeProvider Clock { get; } = new();

    public bool LacksSpaceParity { get; init; }

    /// <summary>Characters with a start bit, eight data bits, the given further bits, and a stop bit.</summary>
    public static bool[] Levels(IEnumerable<byte> bytes, Func<byte, int, bool[]> further = null) =>
        [.. bytes.SelectMany(IEnumerable<bool> (value, index) => [false, .. Enumerable.Range(0, 8).Select(bit => ((value >> bit) & 1) == 1), .. further?.Invoke(value, index) ?? [], true])];

    public ISerialPort Open(FileInfo device, LineSettings line)
    {
        _line = line;
        return this;
    }

    // What has been received stays, as it does in an adapter.
    public Task ChangeAsync(LineSettings line, CancellationToken cancellationToken)
    {
        _line = LacksSpaceParity && line.Parity == Parity.Space ? throw new IOException("no space parity") : line;
        return Task.CompletedTask;
    }

    public ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
    {
        do
        {
            Receive(_now += Step);
            Clock.Advance(TimeSpan.FromSeconds(Step));
            cancellationToken.ThrowIfCancellationRequested();
        }
        while (_received.Count == 0);

        var count = 0;
        while (count < buffer.Length && _received.TryDequeue(out var value))
        {
            buffer.Span[count++] = value;
        }

        return ValueTask.FromResult(count);
    }

    public ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken) => throw new InvalidOperationException("A probe must not write.");

    public void Dispose() => _received.Clear();

    private bool LevelAt(double time)
    {
        var levels = _seconds.GetValueOrDefault((int)time) ?? (_seconds[(int)time] = burst((int)time));
        return (int)(time % 1 * baud) is var bit && (bit >= levels.Length || levels[bit]);
    }

    private void Receive(double until)
    {
        var (bit, talkersBit) = (1.0 / _line.Baud, 1.0 / baud);
        while (_next < until)
        {
            // A character starts at a falling edge, if the line is still low half a bit later.
            var edge = (Math.Floor((_next * baud) + 1e-6) + 1) / baud;
            _next = edge;
            if (!LevelAt(edge - (talkersBit / 2)) || LevelAt(edge + (talkersBit / 2)) || LevelAt(edge + (bit / 2)))
            {
                continue;
            }

            var bits = Enumerable.Range(1, _line.Parity == Parity.None ? 9 : 10).Select(index => LevelAt(edge + ((index + 0.5) * bit))).ToArray();
            var value = (byte)Enumerable.Range(0, 8).Sum(index => bits[index] ? 1 << index : 0);
            var isRight = bits[^1] && _line.Parity switch
            {
                Parity.Space => !bits[8],
                Parity.Odd => bits[..9].Count(one => one) % 2 == 1,
                _ => true,
            };
            byte[] delivered = !_line.MarksErrors ? [isRight ? value : (byte)0] : !isRight ? [0xFF, 0, value] : value == 0xFF ? [0xFF, 0xFF] : [value];
            Array.ForEach(delivered, _received.Enqueue);
            _next = edge + ((bits.Length + 0.5) * bit);
        }
    }
}
