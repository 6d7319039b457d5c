using Marine.Nmea;
using Marine.Plugins.SeaTalk.Datagrams;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.SeaTalk;

/// <summary>A datagram as a sentence with one hex field for each byte.</summary>
internal abstract class HexCarrier(string address, IPlugins plugins) : ICarrier
{
    private readonly SentenceWriter _writer = new();

    public Protocol Outer { get; } = plugins.FindProtocol(Sentence.ProtocolName)!;

    public Protocol Inner { get; } = plugins.FindProtocol(SeaTalkProtocol.ProtocolName)!;

    public Label Type { get; } = Label.Of(System.Text.Encoding.ASCII.GetBytes(address));

    /// <summary>The field that goes before the bytes, if any.</summary>
    protected virtual string? Flag => null;

    public Role RoleOf(ReadOnlySpan<byte> frame) => DatagramIn(frame) is { } datagram ? Inner.RoleOf(datagram) : Role.Event;

    public Label VariantOf(ReadOnlySpan<byte> frame) =>
        DatagramIn(frame) is { } datagram
            ? Label.Join(Inner.TypeOf(datagram).WriteTo(stackalloc byte[Label.MaxLength]), Inner.VariantOf(datagram).WriteTo(stackalloc byte[Label.MaxLength]))
            : default;

    public Verdict Unwrap(in Message message, Emitter emitter)
    {
        if (DatagramIn(message.Bytes) is not { } datagram)
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        emitter.Emit(message with { Bytes = datagram, Protocol = Inner });
        return Verdict.Consumed;
    }

    public Verdict Wrap(in Message message, Emitter emitter)
    {
        _writer.Clear();
        _writer.Begin(address);
        if (Flag is not null)
        {
            _writer.Text(Flag);
        }

        foreach (var value in message.Bytes)
        {
            _writer.Text(Convert.ToHexString([value]));
        }

        _writer.End();
        emitter.Emit(message with { Bytes = _writer.Written.Span, Protocol = Outer });
        return Verdict.Consumed;
    }

    private byte[]? DatagramIn(ReadOnlySpan<byte> frame)
    {
        var fields = new Sentence(frame).GetTexts();
        while (fields is [.., null])
        {
            fields.RemoveAt(fields.Count - 1);
        }

        // C is also a hex digit, but no datagram has the command 0C.
        var bytes = Flag is not null && fields is ["R" or "C", ..] ? fields[1..] : fields;
        return bytes.TrueForAll(field => field is { Length: 1 or 2 } && field.All(char.IsAsciiHexDigit))
            && bytes.Select(field => Convert.ToByte(field, 16)).ToArray() is var datagram && DatagramTable.IsWhole(datagram)
                ? datagram
                : null;
    }
}

/// <summary>The form that most gateways and programs know. It comes first, and so is the usual one.</summary>
[Extension("stalk")]
internal sealed class StalkCarrier(IPlugins plugins) : HexCarrier("STALK", plugins);

/// <summary>ShipModul's form. Its multiplexers flag what they report with R, and send what is flagged C.</summary>
[Extension("psmdst")]
internal sealed class PsmdstCarrier(IPlugins plugins) : HexCarrier("PSMDST", plugins)
{
    protected override string Flag => "C";
}
