using System.Text;
using Marine.Nmea;
using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Sedap.Conversion;

/// <summary>Any sentence, in a GENERIC message.</summary>
[Extension("sedap-generic")]
internal sealed class GenericCarrier(IPlugins plugins) : ICarrier
{
    private const string ContentType = "NMEA";

    // Every route that has NMEA 0183 makes all the carriers, and should not pay for a protocol that it never uses.
    public Protocol Outer => field ??= plugins.FindProtocol(SedapProtocol.ProtocolName)!;

    public Protocol Inner => field ??= plugins.FindProtocol(Sentence.ProtocolName)!;

    public Label Type { get; } = Label.Of("GENERIC"u8);

    public Verdict Wrap(in Message message, Emitter emitter) =>
        emitter.Emit(Outer, "GENERIC", new() { { "content_type", ContentType }, { "encoding", "NONE" }, { "content", Line.TextOf(new Sentence(message.Bytes).Text) } }, message);

    public Verdict Unwrap(in Message message, Emitter emitter)
    {
        var record = new Record();
        if (Codec.Decode(Line.Of(message.Bytes), record) is { IsPass: false } refused)
        {
            return refused;
        }

        if (!ContentType.Equals(record.Fields["content_type"].Text, StringComparison.OrdinalIgnoreCase))
        {
            return Verdict.Drop(DropReasons.NoConversion);
        }

        var sentences = new MessageBatch();
        var stream = new Deframer([Inner], message.Source, sentences, _ => { }) { Received = message.Received, Time = message.Time };
        stream.Read(Encoding.UTF8.GetBytes($"{record.Fields["content"].Text}\r\n"), Boundary.EndOfFile);
        foreach (var sentence in sentences)
        {
            emitter.Emit(sentence);
        }

        return sentences.Count > 0 ? Verdict.Consumed : Verdict.Drop(DropReasons.Malformed);
    }
}
