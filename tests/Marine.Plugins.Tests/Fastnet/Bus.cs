using System.Buffers;
using Marine.Plugins.Fastnet;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Record = Marine.Router.Sdk.Records.Record;

namespace Marine.Plugins.Tests.Fastnet;

/// <summary>One source's bytes, framed as Fastnet, and ways to make and read single frames. Bytes are written as hex.</summary>
internal sealed class Bus
{
    private readonly Deframer _deframer;

    public Bus(params Protocol[] others) => _deframer = new Deframer([Protocol, .. others], Source, Messages, Drops.Add);

    public static FastnetProtocol Protocol { get; } = new();

    public static Source Source { get; } = new("bus", "test");

    public MessageBatch Messages { get; } = new();

    public List<string> Drops { get; } = [];

    public List<string> Frames => HexOf(Messages);

    public static List<string> HexOf(MessageBatch messages)
    {
        List<string> frames = [];
        foreach (var message in messages)
        {
            frames.Add(Convert.ToHexString(message.Bytes));
        }

        return frames;
    }

    public static byte[] Bytes(string hex) => Convert.FromHexString(string.Concat(hex.Where(character => !char.IsWhiteSpace(character))));

    /// <summary>A frame, with its sums worked out apart from the plugin.</summary>
    public static string Frame(string payload, int command = 1, int from = 1, int to = 0xFF) =>
        Summed($"{to:X2}{from:X2}{Bytes(payload).Length:X2}{command:X2}") + Summed(payload);

    public static Message Message(string frame) => new() { Bytes = Bytes(frame), Protocol = Protocol, Source = Source };

    public static string TryDecode(string frame, out Record record) => new Decoders().Decode(Message(frame), record = new Record()).Reason;

    public static Record Decode(string frame)
    {
        Assert.Null(TryDecode(frame, out var record));
        return record;
    }

    public static Fields Channel(Record record, int index = 0) => record.Fields["channels"].List[index].Map;

    /// <summary>The frame, or the reason why there is none.</summary>
    public static string Encode(Record record)
    {
        var frame = new ArrayBufferWriter<byte>();
        return Protocol.Encode(record, frame).Reason ?? Convert.ToHexString(frame.WrittenSpan);
    }

    public Bus Read(string hex, Boundary end = Boundary.None) => Read(Bytes(hex), end);

    public Bus Read(ReadOnlySpan<byte> bytes, Boundary end = Boundary.None)
    {
        _deframer.Read(bytes, end);
        return this;
    }

    public Bus ReadInPieces(ReadOnlySpan<byte> bytes, Random random, int longest)
    {
        while (!bytes.IsEmpty)
        {
            var length = Math.Min(bytes.Length, random.Next(1, longest + 1));
            Read(bytes[..length], random.Next(2) == 0 ? Boundary.None : Boundary.Datagram);
            bytes = bytes[length..];
        }

        return Read("", Boundary.EndOfFile);
    }

    private static string Summed(string hex) => $"{Convert.ToHexString(Bytes(hex))}{(256 - (Bytes(hex).Sum(next => next) % 256)) % 256:X2}";
}
