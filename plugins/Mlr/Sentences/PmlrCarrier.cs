using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Mlr.Sentences;

/// <summary>Lets <c>$PMLR</c> sentences be decoded and encoded among NMEA 0183's. Their bytes are the same in both protocols.</summary>
[Extension("pmlr")]
internal sealed class PmlrCarrier(IPlugins plugins) : ICarrier
{
    public Protocol Outer { get; } = plugins.FindProtocol(Sentence.ProtocolName)!;

    public Protocol Inner { get; } = plugins.FindProtocol(MlrProtocol.ProtocolName)!;

    public Label Type { get; } = Label.Of("PMLR"u8);

    public Role RoleOf(ReadOnlySpan<byte> frame) => Inner.RoleOf(frame);

    public Verdict Unwrap(in Message message, Emitter emitter) => Relabel(message, Inner, emitter);

    public Verdict Wrap(in Message message, Emitter emitter) => Relabel(message, Outer, emitter);

    private static Verdict Relabel(in Message message, Protocol protocol, Emitter emitter)
    {
        if (!message.Bytes.StartsWith(Command.Prefix))
        {
            return Verdict.Drop(DropReasons.NoConversion);
        }

        emitter.Emit(message with { Protocol = protocol });
        return Verdict.Consumed;
    }
}
