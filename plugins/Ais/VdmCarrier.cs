using Marine.Nmea;
using Marine.Nmea.Ais;
using Marine.Plugins.Ais.Payloads;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Ais;

/// <summary>AIS payloads in VDM and VDO sentences.</summary>
[Extension("vdm")]
internal sealed class VdmCarrier(IPlugins plugins) : ICarrier
{
    private static readonly Label Own = Label.Of("VDO"u8);

    private readonly Assembler _assembler = new();
    private Fragmenter? _fragmenter;

    public Protocol Outer { get; } = plugins.FindProtocol(Sentence.ProtocolName)!;

    public Protocol Inner { get; } = plugins.FindProtocol(AisProtocol.ProtocolName)!;

    public Label Type { get; } = Label.Of("VDM"u8);

    public bool Carries(Label type) => type == Type || type == Own;

    public Role RoleOf(ReadOnlySpan<byte> frame) =>
        AisSentence.Is(frame) && new AisSentence(frame).Sender is var (type, mmsi) && (type is 12 or 14 || Stations.IsBeacon(mmsi)) ? Role.Alarm : Role.Event;

    public Verdict Unwrap(in Message message, Emitter emitter)
    {
        var verdict = AisSentence.Is(message.Bytes) ? _assembler.Add(new AisSentence(message.Bytes)) : Verdict.Drop(DropReasons.Malformed);
        if (!verdict.IsPass)
        {
            return verdict;
        }

        emitter.Emit(message with { Bytes = _assembler.Whole.Frame, Protocol = Inner });
        return Verdict.Consumed;
    }

    public Verdict Wrap(in Message message, Emitter emitter)
    {
        // One record may stand for both parts of a type 24.
        var verdict = Verdict.Consumed;
        for (var frames = message.Bytes; !frames.IsEmpty && verdict == Verdict.Consumed;)
        {
            var transmission = new Transmission(frames);
            verdict = (_fragmenter ??= new Fragmenter(Outer)).Emit(transmission.Envelope, transmission.Bits, message, emitter);
            frames = frames[transmission.Frame.Length..];
        }

        return verdict;
    }
}
