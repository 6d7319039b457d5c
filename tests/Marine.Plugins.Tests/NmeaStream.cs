using Marine.Plugins.Nmea0183;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Tests;

/// <summary>One source's bytes, framed as NMEA 0183.</summary>
internal sealed class NmeaStream
{
    private readonly Deframer _deframer;

    public NmeaStream(int maxLength = 1024) =>
        _deframer = new Deframer([new Nmea0183Protocol(new() { MaxLength = maxLength }, new Hub())], new Source("mast", "test"), Messages, Drops.Add);

    public MessageBatch Messages { get; } = new();

    public List<string> Drops { get; } = [];

    public bool IsHolding => _deframer.IsHolding;

    /// <summary>The messages so far, each of which must end in one CR LF, without it.</summary>
    public List<string> Sentences => TextsOf(Messages);

    public static List<string> TextsOf(MessageBatch messages)
    {
        List<string> texts = [];
        foreach (var message in messages)
        {
            Assert.Equal(message.Bytes.Length - 2, message.Bytes.IndexOf("\r\n"u8));
            texts.Add(Wire.Text(message.Bytes[..^2]));
        }

        return texts;
    }

    public NmeaStream Read(string text, Boundary end = Boundary.None) => Read(Wire.Bytes(text), end);

    public NmeaStream Read(ReadOnlySpan<byte> bytes, Boundary end = Boundary.None)
    {
        _deframer.Read(bytes, end);
        return this;
    }

    /// <summary>Reads a whole file, cut where the dice say.</summary>
    public NmeaStream ReadInPieces(ReadOnlySpan<byte> bytes, Random random, int longest)
    {
        while (!bytes.IsEmpty)
        {
            var length = Math.Min(bytes.Length, random.Next(1, longest + 1));
            Read(bytes[..length]);
            bytes = bytes[length..];
        }

        return Read("", Boundary.EndOfFile);
    }

    /// <summary>Gives a step these lines at this time. The result has what it passed or emitted, and the reason for each drop.</summary>
    public List<string> Through(object step, double seconds, params string[] lines)
    {
        Messages.Clear();
        _deframer.Received = TimeSpan.FromSeconds(seconds);
        Read(Wire.Lines(lines));
        List<string> results = [];
        foreach (var message in Messages)
        {
            var emitted = new MessageBatch();
            var verdict = step is IFilter filter ? filter.Judge(message) : ((ITransform)step).Apply(message, new Emitter(emitted));
            results.AddRange(verdict.IsPass ? [Wire.Text(message.Bytes[..^2])] : verdict.Reason is { } reason ? [reason] : []);
            results.AddRange(TextsOf(emitted));
        }

        return results;
    }
}
