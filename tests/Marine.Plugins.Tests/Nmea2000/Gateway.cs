using System.Buffers;
using Marine.Plugins.Nmea2000;
using Marine.Plugins.Nmea2000.Formats;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Nmea2000;

/// <summary>One stream from a gateway. What comes of it is each message as the router carries it, and each drop as its reason.</summary>
internal sealed class Gateway
{
    /// <summary>12.5 m, with the transducer 0.3 m down, from address 35.</summary>
    public const string Depth = "3,128267,35,255,8,ff,e2,04,00,00,2c,01,ff";

    /// <summary>A log of 12,964,000 m and a trip of 1,319,254 m, which takes three frames.</summary>
    public const string Log = "6,128275,35,255,14,ff,ff,ff,ff,ff,ff,a0,d0,c5,00,56,21,14,00";

    private readonly MessageBatch _messages = new();
    private readonly List<string> _drops = [];
    private readonly Deframer _stream;

    public Gateway(bool isLive = false, Nmea2000Protocol.Options options = null) =>
        _stream = new Deframer([new Nmea2000Protocol(options ?? new())], new Source("gateway", "peer") { CanWait = !isLive }, _messages, _drops.Add);

    public double Seconds { get; set; }

    public DateTime LastTime { get; private set; }

    public static List<string> Read(params string[] lines) => new Gateway().Send(Wire.Bytes(Wire.Lines(lines)), Boundary.EndOfFile);

    public static string Write(string message, Format format, bool isToSend = false)
    {
        var written = new ArrayBufferWriter<byte>();
        return new GatewayWriter(format, isToSend).Write(Wire.Bytes(message + "\n"), new DateTime(2025, 6, 15, 12, 0, 1, 250), written).Reason ?? Wire.Text(written.WrittenSpan);
    }

    public List<string> Send(params string[] lines) => Send(Wire.Bytes(Wire.Lines(lines)));

    public List<string> Send(ReadOnlySpan<byte> bytes, Boundary end = Boundary.None)
    {
        _messages.Clear();
        _drops.Clear();
        _stream.Received = TimeSpan.FromSeconds(Seconds);
        _stream.Read(bytes, end);
        List<string> results = [.. _drops];
        foreach (var message in _messages)
        {
            results.Add(Wire.Text(message.Bytes).TrimEnd());
            LastTime = message.Time;
        }

        return results;
    }
}
